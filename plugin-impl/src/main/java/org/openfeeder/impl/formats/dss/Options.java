// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.base.Splitter;
import org.openfeeder.LoadShapes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What {@code Set} and {@code Solve} have said. */
final class Options {

    /** In OpenDSS's order, on which abbreviations depend. Those that {@link #set} does not name steer a run, a report or a plot. */
    private static final List<String> NAMES = Splitter.on(' ').splitToList("type element hour sec year frequency stepsize mode random number time class object circuit editor tolerance maxiterations h "
            + "loadmodel loadmult normvminpu normvmaxpu emergvminpu emergvmaxpu %mean %stddev ldcurve %growth genkw genpf capkvar addtype "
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
    boolean controlsOn = true;
    /** The commands that solved with the controls on. */
    final NavigableSet<Integer> controlledSolves = new TreeSet<>();
    /** Those at which OpenDSS builds its matrices. */
    final NavigableSet<Integer> builds = new TreeSet<>();
    /** Line to line, in kV. */
    double[] voltageBases = {0.208, 0.48, 12.47, 13.8, 24.9, 34.5, 115, 230};
    final Map<String, Double> kvByBus = new HashMap<>();
    private int lastChange;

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
            case "loadmult" -> loadMultiplier = changed(loadMultiplier, option);
            case "genmult" -> generationMultiplier = changed(generationMultiplier, option);
            case "voltagebases" -> voltageBases = option.items().stream().mapToDouble(Argument::number).filter(kv -> kv > 0).toArray();
            case "earthmodel" -> earthModel = option.word();
            case "defaultbasefrequency", "basefrequency" -> frequency = option.positive();
            case "mode" -> setMode(option.word());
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

    /** Of anything that a solution depends on. */
    void noteChange(Place place) {
        lastChange = place.command();
    }

    /** Whether a control has acted on a circuit that was then changed, so that where it ends can depend on that earlier solution. */
    boolean actedBeforeAChange(Element control) {
        return Objects.requireNonNullElse(controlledSolves.higher(control.place.command()), lastChange) < lastChange;
    }

    /** Takes a control that is stopped now. If it has acted, it leaves a position that the script does not state. */
    void requireStated(Element controlled, Element control, String... properties) {
        int solve = controlledSolves.isEmpty() ? -1 : controlledSolves.last();
        Element then = new Element(control.kind, control.name, control.place);
        control.values().stream().filter(value -> value.place().command() <= solve).forEach(value -> then.add(value, List.of()));
        boolean acted = control.place.command() < solve && then.isEnabled() && then.number("maxtapchange", 1) > 0;
        if (acted && controlled.last(properties).filter(value -> value.place().command() > solve).isEmpty()) {
            throw control.error("is stopped after a Solve in which it acted, so the position of " + controlled.id() + " is not known. Set its " + properties[0] + " after that Solve");
        }
    }

    private void setMode(String word) {
        mode = word.matches("d|da.*") ? LoadShapes.DAILY : word.startsWith("y") ? LoadShapes.YEARLY : LoadShapes.NONE;
        hour = 0;
    }

    private double changed(double old, Argument option) {
        if (option.number() != old) {
            noteChange(option.place());
        }
        return option.number();
    }

    private static void require(Argument option, boolean supported) {
        if (!supported) {
            throw option.unsupported();
        }
    }
}
