// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a LineGeometry, or the spacing and the wires of a Line. */
final class GeometryReader implements Replay {

    private static final double FOOT = 0.3048;

    private final Element element;
    private final Map<Integer, Wire> wires = new HashMap<>();
    private final double[] across = new double[Element.MAX_CONDUCTORS];
    private final double[] height = new double[Element.MAX_CONDUCTORS];
    /** 0 until {@code cond} or {@code units} gives one. */
    private final double[] unit = new double[Element.MAX_CONDUCTORS];
    private double lastUnit = FOOT;
    private int count;
    private int phases;
    private int active;
    private boolean reduce;
    private boolean cablesNamed;

    GeometryReader(Element element) {
        this.element = element;
        reduce = element.kind == ElementClass.LINE;
    }

    @Override
    public void set(Argument value) {
        switch (value.name()) {
            case "nconds" -> clear(value.whole(1, Element.MAX_CONDUCTORS));
            case "nphases" -> phases = value.whole(1, Element.MAX_CONDUCTORS);
            case "cond" -> {
                active = value.whole(1, count) - 1;
                unit[active] = unit[active] == 0 ? lastUnit : unit[active];
            }
            case "wire", "cncable", "tscable" -> wires.put(active, new Wire(element.referredBy(value).getFirst()));
            case "wires", "cncables", "tscables" -> setWires(value);
            case "x" -> across[active] = value.number();
            case "h" -> height[active] = value.number();
            case "units" -> {
                lastUnit = value.metres();
                unit[active] = lastUnit;
            }
            case "reduce" -> reduce = value.flag();
            case "spacing" -> space(element.referredBy(value).getFirst());
            default -> { }
        }
    }

    /** Its own rating, or else its first wire's. */
    double amperes() {
        double ofWire = wires.containsKey(0) ? wires.get(0).data().number("normamps", Double.NaN) : Double.NaN;
        return element.kind == ElementClass.LINE ? ofWire : element.number("normamps", ofWire);
    }

    Geometry geometry() {
        if (count == 0 || !IntStream.range(0, count).allMatch(wires::containsKey)) {
            throw element.error("lacks the wire of a conductor");
        }
        return new Geometry(element, IntStream.range(0, count).mapToObj(k -> {
            double metres = unit[k] == 0 ? 1 : unit[k];
            return new Geometry.Conductor(Objects.requireNonNull(wires.get(k)), across[k] * metres, height[k] * metres);
        }).toList(), phases, reduce);
    }

    private void clear(int conductors) {
        count = conductors;
        active = 0;
        lastUnit = FOOT;
        cablesNamed = false;
        wires.clear();
        Stream.of(across, height, unit).forEach(values -> Arrays.fill(values, 0));
    }

    /** After cables, wires are the neutrals. */
    private void setWires(Argument value) {
        List<Element> named = element.referredBy(value);
        int first = value.name().equals("wires") && cablesNamed ? phases : 0;
        cablesNamed |= !value.name().equals("wires");
        IntStream.range(0, named.size()).forEach(k -> wires.put(first + k, new Wire(named.get(k))));
        active = Math.max(0, Math.min(count, first + named.size()) - 1);
    }

    private void space(Element spacing) {
        int conductors = spacing.whole("nconds", 1, Element.MAX_CONDUCTORS, 3);
        if (element.kind == ElementClass.LINE) {
            clear(conductors);
            phases = spacing.whole("nphases", 1, count, Math.min(3, count));
        } else if (conductors != count) {
            throw element.error("has another number of conductors than its spacing");
        }
        System.arraycopy(spacing.require("x").numbers(count), 0, across, 0, count);
        System.arraycopy(spacing.require("h").numbers(count), 0, height, 0, count);
        lastUnit = spacing.last("units", "nconds").filter(value -> value.name().equals("units")).map(Argument::metres).orElse(FOOT);
        Arrays.fill(unit, lastUnit);
    }
}
