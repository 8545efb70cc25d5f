// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A line's or a line code's impedances for one unit of length, as its values build them up. Capacitances are in nF. */
final class LineConstants {
    static final int MAX_CONDUCTORS = 24;
    private static final List<String> SEQUENCE = List.of("r1", "x1", "r0", "x0", "c1", "c0", "b1", "b0");

    int phases = 3;
    /** In metres; 0 for none. */
    double unit;
    /** NaN unless the script gives it: OpenDSS's default of 400 A is nobody's rating. */
    double amperes = Double.NaN;
    /** R, X and C; empty while the sequence values hold. */
    final List<RealMatrix> matrices = new ArrayList<>();
    double[] sequence = {0.058, 0.1206, 0.1784, 0.4047, 3.4, 1.6};
    boolean capacitanceGiven;

    private final double frequency;
    private final boolean isCode;
    private double baseFrequency;
    private double earthR = 0.01805;
    private double earthX = 0.155081;
    private double resistivity = 100;
    private int neutral = 3;

    LineConstants(double frequency, boolean isCode) {
        this.frequency = frequency;
        this.isCode = isCode;
        baseFrequency = frequency;
    }

    static boolean isImpedance(String property) {
        return SEQUENCE.contains(property) || property.endsWith("matrix");
    }

    /** Eliminates an earthed conductor from R and X; {@code c} just loses its row. */
    static List<RealMatrix> withoutConductor(List<RealMatrix> rxc, int conductor) {
        int[] kept = IntStream.range(0, rxc.getFirst().getRowDimension()).filter(k -> k != conductor).toArray();
        BiFunction<Integer, Integer, Complex> z = (i, j) -> new Complex(rxc.get(0).getEntry(i, j), rxc.get(1).getEntry(i, j));
        List<RealMatrix> reduced = rxc.stream().map(matrix -> matrix.getSubMatrix(kept, kept)).toList();
        for (int i = 0; i < kept.length; i++) {
            for (int j = 0; j < kept.length; j++) {
                Complex through = z.apply(kept[i], conductor).multiply(z.apply(conductor, kept[j])).divide(z.apply(conductor, conductor));
                reduced.get(0).addToEntry(i, j, -through.getReal());
                reduced.get(1).addToEntry(i, j, -through.getImaginary());
            }
        }
        return reduced;
    }

    /** A line takes a code's values over. */
    void adopt(Element code) {
        LineConstants from = new LineConstants(frequency, true);
        code.values.forEach(from::set);
        phases = from.phases;
        unit = from.unit;
        amperes = from.amperes;
        matrices.clear();
        matrices.addAll(from.matrices);
        sequence = from.sequence;
        baseFrequency = from.baseFrequency;
        earthR = from.earthR;
        earthX = from.earthX;
        resistivity = from.resistivity;
    }

    void set(Argument value) {
        switch (value.name()) {
            case "nphases", "phases" -> setPhases(value);
            case "units" -> unit = value.lengthUnit();
            case "normamps" -> amperes = value.number();
            case "basefreq" -> baseFrequency = value.positive();
            case "rg" -> earthR = value.number();
            case "xg" -> earthX = value.number();
            case "rho" -> resistivity = value.positive();
            case "neutral" -> neutral = value.whole(0, phases);
            case "kron" -> reduce(value);
            case "rmatrix", "xmatrix", "cmatrix" -> {
                if (matrices.isEmpty()) {
                    matrices.addAll(fromSequence());
                }
                matrices.set("rxc".indexOf(value.name().charAt(0)), value.matrix(phases));
            }
            default -> setSequence(value);
        }
    }

    double resistivity() {
        return resistivity;
    }

    /** R, X and C at the circuit's frequency. The earth return does not scale as the conductors do. */
    List<RealMatrix> atFrequency() {
        List<RealMatrix> base = matrices.isEmpty() ? fromSequence() : matrices;
        double ratio = frequency / baseFrequency;
        double earth = 0.5 * earthX * Math.log(ratio) / Math.log(658.5 * Math.sqrt(resistivity / baseFrequency));
        return List.of(base.get(0).scalarAdd(earthR * (ratio - 1)), base.get(1).scalarAdd(-earth).scalarMultiply(ratio), base.get(2));
    }

    static RealMatrix transposed(int phases, double positive, double zero) {
        return MatrixUtils.createRealIdentityMatrix(phases).scalarMultiply(positive).scalarAdd((zero - positive) / 3);
    }

    private void setPhases(Argument value) {
        int count = value.whole(1, MAX_CONDUCTORS);
        if (count != phases && !matrices.isEmpty() && !isCode) {
            throw value.error("differs from the " + phases + " of its matrices");
        }
        if (count != phases) {
            matrices.clear();
        }
        phases = count;
        neutral = count;
    }

    private void setSequence(Argument value) {
        int index = SEQUENCE.indexOf(value.name());
        if (index >= 0) {
            sequence[index < sequence.length ? index : index - 2] = value.number() * (index < sequence.length ? 1 : 1e3 / (2 * Math.PI * baseFrequency));
            capacitanceGiven |= index >= 4;
            matrices.clear();
        }
    }

    private void reduce(Argument value) {
        if (value.flag() && !matrices.isEmpty() && neutral > 0 && phases > 1) {
            List<RealMatrix> reduced = withoutConductor(matrices, neutral - 1);
            RealMatrix zero = matrices.get(2).scalarMultiply(0);
            // OpenDSS eliminates the conductor from the capacitances too, unless it has none.
            RealMatrix capacitance = matrices.get(2).getEntry(neutral - 1, neutral - 1) == 0 ? reduced.get(2) : withoutConductor(List.of(matrices.get(2), zero), neutral - 1).getFirst();
            matrices.clear();
            matrices.addAll(List.of(reduced.get(0), reduced.get(1), capacitance));
            phases--;
            neutral = 0;
        }
    }

    /** A single-phase line takes its positive-sequence values as they are. */
    private List<RealMatrix> fromSequence() {
        boolean single = phases == 1 && !isCode;
        return Stream.of(new int[] {0, 2}, new int[] {1, 3}, new int[] {4, 5}).map(at -> transposed(phases, sequence[at[0]], sequence[at[single ? 0 : 1]])).toList();
    }
}
