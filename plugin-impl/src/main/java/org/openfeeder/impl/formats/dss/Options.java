// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What {@code Set} and {@code Solve} have said. */
final class Options {
    private static final List<String> READ = List.of("controlmode", "loadmult", "genmult", "voltagebases", "earthmodel", "defaultbasefrequency", "basefrequency", "frequency",
        "loadmodel", "cktmodel", "year", "allocationfactors", "cfactors", "datapath", "longlinecorrection");
    /** They steer a run, a report or a plot. Any other that is not read is refused. */
    private static final Pattern WITHOUT_EFFECT = Pattern.compile("(max(it|con)|tol|alg|mod|num|step|hour|sec|time|random|mark|.*mark|.*width|daisy|editor|case|demand|div|overload|volte"
        + "|norm|emerg|%|trace|log|record|show|default(d|y)|ldc|price|ue|loss|zone|trap|keep|reduce|add|gen(k|p)|capk|autobus|allowdup|bus|term|type|class|elem|object|circuit|harm|miniter"
        + "|neglect|loadshape|sample|query|registry|parallel|cpu|active|concat|season|eventlog|zmag|linetypes).*|h");

    double frequency;
    double loadMultiplier = 1;
    double generationMultiplier = 1;
    String earthModel = "deri";
    boolean controlsOn = true;
    /** The last command that solved with the controls on; -1 if none has. */
    int controlledSolve = -1;
    /** Line to line, in kV. */
    double[] voltageBases = {0.208, 0.48, 12.47, 13.8, 24.9, 34.5, 115, 230};
    final Map<String, Double> kvByBus = new HashMap<>();

    Options(double frequency) {
        this.frequency = frequency;
    }

    void set(Argument option) {
        int index = option.name().length() < 4 ? -1 : ElementClass.indexOf(READ, option.name());
        switch (index < 0 ? "" : READ.get(index)) {
            case "controlmode" -> controlsOn = !option.word().startsWith("o");
            case "loadmult" -> loadMultiplier = option.number();
            case "genmult" -> generationMultiplier = option.number();
            case "voltagebases" -> voltageBases = option.items().stream().mapToDouble(Argument::number).filter(kv -> kv > 0).toArray();
            case "earthmodel" -> earthModel = option.word();
            case "defaultbasefrequency", "basefrequency" -> frequency = option.positive();
            case "frequency" -> require(option, option.number() == frequency);
            case "loadmodel" -> require(option, option.word().startsWith("p"));
            case "cktmodel" -> require(option, option.word().startsWith("m"));
            case "year" -> require(option, option.number() <= 1);
            case "longlinecorrection" -> require(option, !option.flag());
            // It names where reports go, and the script's files are looked for beside the script.
            case "datapath" -> { }
            default -> require(option, index < 0 && WITHOUT_EFFECT.matcher(option.name()).matches());
        }
    }

    /** Takes a control that is stopped now. If it has acted, it leaves a position that the script does not state. */
    void requireStated(Element controlled, Element control, String... properties) {
        Element then = control.copy();
        then.values.removeIf(value -> value.place().command() > controlledSolve);
        boolean acted = control.place.command() < controlledSolve && then.flag("enabled", true) && then.number("maxtapchange", 1) > 0;
        if (acted && Stream.of(controlled, control).flatMap(element -> element.last(properties).stream()).noneMatch(value -> value.place().command() > controlledSolve)) {
            throw control.error("is stopped after a Solve in which it acted, so the position of " + controlled.id() + " is not known. Set its " + properties[0] + " after that Solve");
        }
    }

    private static void require(Argument option, boolean supported) {
        if (!supported) {
            throw option.unsupported();
        }
    }
}
