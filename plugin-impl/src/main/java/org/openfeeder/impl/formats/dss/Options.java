// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.base.Splitter;
import org.openfeeder.LoadShapes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What {@code Set} and {@code Solve} have said. */
final class Options {

    /** In OpenDSS's order, on which abbreviations depend. Those that {@link #set} does not name steer a run, a report or a plot. */
    private static final List<String> NAMES = Splitter.on(' ').splitToList("type element hour sec year frequency stepsize mode random number time class object circuit editor tolerance "
            + "maxiterations h loadmodel loadmult normvminpu normvmaxpu emergvminpu emergvmaxpu %mean %stddev ldcurve %growth genkw genpf capkvar addtype "
            + "allowduplicates zonelock ueweight lossweight ueregs lossregs voltagebases algorithm trapezoidal autobuslist controlmode "
            + "tracecontrol genmult defaultdaily defaultyearly allocationfactors cktmodel pricesignal pricecurve terminal basefrequency harmonics "
            + "maxcontroliter bus datapath keeplist reduceoption demandinterval %normal diverbose casename markercode nodewidth log recorder "
            + "overloadreport voltexceptionreport cfactors showexport numallociterations defaultbasefrequency markswitches switchmarkercode "
            + "daisysize marktransformers transmarkercode transmarkersize loadshapeclass earthmodel "
            + "longlinecorrection");
    private static final Pattern LATER_WITHOUT_EFFECT = Pattern.compile(".*mark.*|(query|neglect|registry|process|total|step|sample|miniter|dssvis|keep|zmag|season|linetypes|eventlog|show"
            + "|num|active|cpu|actor|parallel|concat).*");

    double frequency;
    double loadMultiplier = 1;
    double generationMultiplier = 1;
    String earthModel = "deri";
    LoadShapes mode = LoadShapes.NONE;
    double hour;
    /** Of the mode; 0 unless the script states it. */
    double stepHours;
    boolean controlsOn = true;
    /** The commands at which OpenDSS builds its matrices. */
    final NavigableSet<Integer> builds = new TreeSet<>();
    /** Line to line, in kV. */
    double[] voltageBases = {0.208, 0.48, 12.47, 13.8, 24.9, 34.5, 115, 230};
    final Map<String, Double> kvByBus = new HashMap<>();

    Options(double frequency) {
        this.frequency = frequency;
    }

    /** The option's whole name. */
    static String nameOf(Argument option) {
        int index = ElementClass.indexOf(NAMES, option.name());
        require(option, index >= 0 || LATER_WITHOUT_EFFECT.matcher(option.name()).matches());
        return index < 0 ? "" : NAMES.get(index);
    }

    void set(Argument option) {
        switch (nameOf(option)) {
            case "controlmode" -> controlsOn = !option.word().startsWith("o");
            case "loadmult" -> loadMultiplier = option.number();
            case "genmult" -> generationMultiplier = option.number();
            case "voltagebases" -> voltageBases = option.items().stream().mapToDouble(Argument::number).filter(kv -> kv > 0).toArray();
            case "earthmodel" -> earthModel = option.word();
            case "defaultbasefrequency", "basefrequency" -> frequency = option.positive();
            case "mode" -> setMode(option.word());
            case "stepsize", "h" -> stepHours = hoursOf(option);
            case "hour" -> hour = option.number();
            case "time" -> hour = option.numbers(2)[0] + option.numbers(2)[1] / 3600;
            case "frequency" -> require(option, option.number() == frequency);
            case "loadmodel" -> require(option, option.word().startsWith("p"));
            case "cktmodel" -> require(option, option.word().startsWith("m"));
            case "year" -> require(option, option.number() <= 1);
            case "longlinecorrection" -> require(option, !option.flag());
            default -> { }
        }
    }

    private void setMode(String word) {
        mode = word.matches("d|da.*") ? LoadShapes.DAILY : word.startsWith("y") ? LoadShapes.YEARLY : LoadShapes.NONE;
        hour = 0;
        stepHours = 0;
    }

    /** Seconds, unless a letter says otherwise. */
    private static double hoursOf(Argument step) {
        int unit = step.text().isEmpty() ? -1 : "smh".indexOf(step.word().charAt(step.text().length() - 1));
        return (unit < 0 ? step : new Argument(step.name(), step.text().substring(0, step.text().length() - 1), step.place())).positive() * Math.pow(60, Math.max(0, unit)) / 3600;
    }

    private static void require(Argument option, boolean supported) {
        if (!supported) {
            throw option.unsupported();
        }
    }
}
