// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** An overhead line's matrices for one metre, from its wires and where they hang. */
final class Geometry {
    private static final double MU0 = 4e-7 * Math.PI;
    private static final double EPSILON0 = 8.854e-12;
    private static final double AC_OVER_DC = 1.02;
    private static final double GMR_OVER_RADIUS = 0.7788;

    private final Map<Integer, Element> wires = new HashMap<>();
    private final double[] across = new double[LineConstants.MAX_CONDUCTORS];
    private final double[] height = new double[LineConstants.MAX_CONDUCTORS];
    private final double[] unit = new double[LineConstants.MAX_CONDUCTORS];
    private int count = 3;
    private int phases = 3;
    private boolean reduce;

    /** Takes a LineGeometry, or a Line that has a spacing and wires. */
    Geometry(Element element) {
        int active = 0;
        double lastUnit = 0.3048;
        unit[0] = lastUnit;
        reduce = element.kind == ElementClass.LINE;
        for (Argument value : element.values.stream().filter(own -> element.kind != ElementClass.LINE || Set.of("spacing", "wires").contains(own.name())).toList()) {
            switch (value.name()) {
                case "nconds" -> count = value.whole(1, LineConstants.MAX_CONDUCTORS);
                case "nphases" -> phases = value.whole(1, LineConstants.MAX_CONDUCTORS);
                case "cond" -> active = value.whole(1, count) - 1;
                case "wire" -> wires.put(active, element.referredBy(value).getFirst());
                case "wires" -> IntStream.range(0, value.items().size()).forEach(k -> wires.put(k, element.referredBy(value).get(k)));
                case "x" -> across[active] = value.number();
                case "h" -> height[active] = value.positive();
                case "units" -> lastUnit = metres(value);
                case "reduce" -> reduce = value.flag();
                case "spacing" -> space(element.referredBy(value).getFirst());
                default -> { }
            }
            unit[active] = value.name().equals("units") || unit[active] == 0 ? lastUnit : unit[active];
        }
        if (IntStream.range(0, count).anyMatch(k -> !wires.containsKey(k) || height[k] <= 0)) {
            throw element.error("lacks the wire or the height of a conductor");
        }
    }

    double amperes() {
        return wire(0).number("normamps", Double.NaN);
    }

    /** R, X and C, in ohms and nF. */
    List<RealMatrix> matrices(double frequency, double resistivity, Argument earthModel) {
        if (!earthModel.word().matches("[cd].*")) {
            throw earthModel.unsupported();
        }
        boolean deri = earthModel.word().startsWith("d");
        RealMatrix r = MatrixUtils.createRealMatrix(count, count);
        RealMatrix x = r.copy();
        RealMatrix potential = r.copy();
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                double apart = across[i] * unit[i] - across[j] * unit[j];
                double heights = height[i] * unit[i] + height[j] * unit[j];
                double distance = Math.hypot(apart, height[i] * unit[i] - height[j] * unit[j]);
                if (i != j && distance < radius(wire(i)) + radius(wire(j))) {
                    throw earthModel.place().error("conductors " + (j + 1) + " and " + (i + 1) + " of the line's geometry are in the same place");
                }
                Complex z = earthReturn(frequency, resistivity, deri, apart, heights).subtract(Math.log(i == j ? gmr(wire(i)) : distance)).multiply(new Complex(0, frequency * MU0));
                r.setEntry(i, j, z.getReal() + (i != j ? 0 : resistance(wire(i), frequency, deri)));
                x.setEntry(i, j, z.getImaginary());
                potential.setEntry(i, j, Math.log(Math.hypot(apart, heights) / (i == j ? radius(wire(i)) : distance)) / (2e9 * Math.PI * EPSILON0));
            }
        }
        List<RealMatrix> rxc = List.of(r, x, MatrixUtils.inverse(potential));
        for (int conductor = count - 1; reduce && conductor >= phases; conductor--) {
            rxc = LineConstants.withoutConductor(rxc, conductor);
        }
        return rxc;
    }

    /** The logarithm of the distance to the image in the earth: Deri's complex depth, or the first terms of Carson's series. */
    private static Complex earthReturn(double frequency, double resistivity, boolean deri, double apart, double heights) {
        Complex depth = new Complex(0, 2 * Math.PI * frequency * MU0 / resistivity).sqrt().reciprocal().multiply(2).add(heights);
        return deri ? depth.multiply(depth).add(apart * apart).sqrt().log() : new Complex(Math.log(658.5 * Math.sqrt(resistivity / frequency)), -Math.PI / 4);
    }

    /** With Deri's model OpenDSS starts from the DC resistance and adds a round wire's skin effect, a ratio of Bessel functions. */
    private static double resistance(Element wire, double frequency, boolean deri) {
        double given = wire.last("rac", "rdc").orElseThrow(() -> wire.error("has no Rac or Rdc")).positive();
        double perUnit = wire.last("runits").map(Geometry::metres).orElse(1.0);
        if (!deri) {
            return wire.positive("rac", given * AC_OVER_DC) / perUnit;
        }
        double dc = wire.positive("rdc", given / AC_OVER_DC) / perUnit;
        Complex square = new Complex(0, 2 * frequency * MU0 / dc);
        Complex fraction = new Complex(200);
        for (int k = 99; k >= 1; k--) {
            fraction = square.divide(fraction).add(2.0 * k);
        }
        return dc * fraction.getReal() / 2;
    }

    private static double radius(Element wire) {
        return wire.last("radius", "diam").map(value -> value.positive() / (value.name().equals("diam") ? 2 : 1) * unitOf(wire, "radunits"))
            .orElseGet(() -> wire.require("gmrac").positive() * unitOf(wire, "gmrunits") / GMR_OVER_RADIUS);
    }

    private static double gmr(Element wire) {
        return wire.last("gmrac").map(value -> value.positive() * unitOf(wire, "gmrunits")).orElseGet(() -> GMR_OVER_RADIUS * radius(wire));
    }

    /** Either of a wire's two units of size stands in for the other. */
    private static double unitOf(Element wire, String property) {
        return wire.last(property).or(() -> wire.last("radunits", "gmrunits")).map(Geometry::metres).orElse(1.0);
    }

    private static double metres(Argument unit) {
        return unit.lengthUnit() == 0 ? 1 : unit.lengthUnit();
    }

    private Element wire(int conductor) {
        return Objects.requireNonNull(wires.get(conductor));
    }

    private void space(Element spacing) {
        count = spacing.whole("nconds", 1, LineConstants.MAX_CONDUCTORS, 3);
        phases = spacing.whole("nphases", 1, count, Math.min(3, count));
        System.arraycopy(spacing.require("x").numbers(count), 0, across, 0, count);
        System.arraycopy(spacing.require("h").numbers(count), 0, height, 0, count);
        Arrays.fill(unit, spacing.last("units").map(Geometry::metres).orElse(0.3048));
    }
}
