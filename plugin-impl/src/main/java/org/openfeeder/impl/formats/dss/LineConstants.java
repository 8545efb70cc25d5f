// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import java.util.List;

/** What a Line and a LineCode both have: impedances for one unit of length, as sequence values and as matrices. The matrices follow only when they are recalculated. */
final class LineConstants {

    static final double DEFAULT_RESISTIVITY = 100;
    private static final List<String> SEQUENCE = List.of("r1", "x1", "r0", "x0", "c1", "c0", "b1", "b0");

    int phases = 3;
    boolean bySequence = true;
    /** In the order of {@link #SEQUENCE}; capacitances in nF. */
    double[] sequence = {0.058, 0.1206, 0.1784, 0.4047, 3.4, 1.6};
    LineMatrices matrices;
    double baseFrequency;
    /** NaN unless the script gives it: OpenDSS's default of 400 A is nobody's rating. */
    double amperes = Double.NaN;
    double resistivity = DEFAULT_RESISTIVITY;
    private double earthR = 0.01805;
    private double earthX = 0.155081;

    LineConstants(double frequency) {
        baseFrequency = frequency;
        matrices = fromSequence();
    }

    static boolean isSequence(Argument value) {
        return SEQUENCE.contains(value.name());
    }

    static boolean isMatrix(Argument value) {
        return value.name().endsWith("matrix");
    }

    void set(Argument value) {
        int index = SEQUENCE.indexOf(value.name());
        if (index >= 0) {
            sequence[index < sequence.length ? index : index - 2] = value.number() * (index < sequence.length ? 1 : 1e-6 / siemensPerNanofarad());
        }
        switch (value.name()) {
            case "normamps" -> amperes = value.number();
            case "basefreq" -> baseFrequency = value.positive();
            case "rg" -> earthR = value.number();
            case "xg" -> earthX = value.number();
            case "rho" -> resistivity = value.positive();
            case "rmatrix" -> matrices = new LineMatrices(value.matrix(phases), matrices.x(), matrices.b());
            case "xmatrix" -> matrices = new LineMatrices(matrices.r(), value.matrix(phases), matrices.b());
            case "cmatrix" -> matrices = matrices.withSusceptances(value.matrix(phases).scalarMultiply(siemensPerNanofarad()));
            default -> { }
        }
    }

    void recalculate() {
        matrices = fromSequence();
    }

    void copyImpedances(LineConstants other) {
        phases = other.phases;
        matrices = other.matrices;
        baseFrequency = other.baseFrequency;
        amperes = other.amperes;
    }

    void copyEarth(LineConstants other) {
        earthR = other.earthR;
        earthX = other.earthX;
        resistivity = other.resistivity;
    }

    /** The earth return does not scale as the conductors do. */
    LineMatrices at(double frequency) {
        double ratio = frequency / baseFrequency;
        double earth = 0.5 * earthX * Math.log(ratio) / Math.log(658.5 * Math.sqrt(resistivity / baseFrequency));
        return ratio == 1 ? matrices
                : new LineMatrices(matrices.r().scalarAdd(earthR * (ratio - 1)), matrices.x().scalarAdd(-earth).scalarMultiply(ratio), matrices.b().scalarMultiply(ratio));
    }

    private LineMatrices fromSequence() {
        return new LineMatrices(LineMatrices.transposed(phases, sequence[0], sequence[2]), LineMatrices.transposed(phases, sequence[1], sequence[3]),
                LineMatrices.transposed(phases, sequence[4] * siemensPerNanofarad(), sequence[5] * siemensPerNanofarad()));
    }

    private double siemensPerNanofarad() {
        return 2e-9 * Math.PI * baseFrequency;
    }
}
