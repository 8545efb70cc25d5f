// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.complex.Complex;

import java.util.List;

/** A WireData, or the core and the screen of a CNData or a TSData, in metres and ohms a metre. Of two values that imply each other, the first one given sets both. */
record Wire(Element data) {

    private static final double AC_OVER_DC = 1.02;
    private static final double GMR_OVER_RADIUS = 0.7788;
    private static final double TAPE_RESISTIVITY = 2.3718e-8;

    boolean isCable() {
        return data.kind != ElementClass.WIREDATA;
    }

    double radius() {
        return sizeOf(data.last("radius", "diam").orElseGet(() -> first("gmrac"))) * unit("radunits");
    }

    double gmr() {
        return data.last("gmrac").map(Argument::positive).orElseGet(() -> GMR_OVER_RADIUS * sizeOf(first("radius", "diam"))) * unit("gmrunits");
    }

    /** The one that its capacitance goes by. */
    double chargeRadius() {
        return data.last("capradius").map(value -> value.positive() * unit("radunits"))
                .orElseGet(() -> data.last("radius", "diam").isPresent() ? sizeOf(first("radius", "diam")) * unit("radunits") : radius());
    }

    /** With Deri's model OpenDSS starts from the DC resistance and adds a round wire's skin effect, a ratio of Bessel functions. */
    double resistance(EarthReturn earth) {
        double given = first("rac", "rdc").positive();
        if (!earth.isDeri()) {
            return data.positive("rac", given * AC_OVER_DC) / resistanceUnit();
        }
        double dc = data.positive("rdc", given / AC_OVER_DC) / resistanceUnit();
        Complex square = new Complex(0, 2 * earth.frequency() * EarthReturn.MU0 / dc);
        Complex fraction = new Complex(200);
        for (int k = 99; k >= 1; k--) {
            fraction = square.divide(fraction).add(2.0 * k);
        }
        return dc * fraction.getReal() / 2;
    }

    double screenResistance() {
        return data.kind == ElementClass.CNDATA ? data.require("rstrand").positive() / resistanceUnit() / strands()
                : TAPE_RESISTIVITY / Math.PI / size("diashield") / size("tapelayer") / Math.sqrt(50 / (100 - data.number("tapelap", 20)));
    }

    double screenGmr() {
        if (data.kind == ElementClass.TSDATA) {
            return screenRadius();
        }
        double strand = data.positive("gmrstrand", GMR_OVER_RADIUS * first("diastrand").positive() / 2) * unit("gmrunits");
        return Math.pow(strand * strands() * Math.pow(screenRadius(), strands() - 1), 1.0 / strands());
    }

    /** The geometric mean distance from its screen to a core whose centre is so far from its own. */
    double fromScreenTo(double centres) {
        if (centres == 0) {
            return screenRadius();
        }
        return data.kind == ElementClass.TSDATA ? centres : Math.pow(Math.pow(centres, strands()) - Math.pow(screenRadius(), strands()), 1.0 / strands());
    }

    /** Between core and screen, as a multiple of the permittivity of space. */
    double cableCapacitance() {
        return 2 * Math.PI * data.positive("epsr", 2.3) / -Math.log(1 - 2 * size("inslayer") / size("diains"));
    }

    private double screenRadius() {
        return (data.kind == ElementClass.TSDATA ? size("diashield") - size("tapelayer") : size("diacable") - size("diastrand")) / 2;
    }

    private int strands() {
        return data.whole("k", 2, 1000, 2);
    }

    private double size(String property) {
        return data.require(property).positive() * unit("radunits");
    }

    private static double sizeOf(Argument value) {
        return value.positive() / (value.name().equals("diam") ? 2 : value.name().equals("gmrac") ? GMR_OVER_RADIUS : 1);
    }

    private double resistanceUnit() {
        return data.last("runits").map(Argument::metres).orElse(1.0);
    }

    /** Either of its two units of size stands in for the other. */
    private double unit(String property) {
        return data.last(property).or(() -> data.values().stream().filter(value -> value.name().matches("radunits|gmrunits")).findFirst()).map(Argument::metres).orElse(1.0);
    }

    private Argument first(String... properties) {
        return data.values().stream().filter(value -> List.of(properties).contains(value.name())).findFirst().orElseThrow(() -> data.error("has no " + String.join(" or ", properties)));
    }
}
