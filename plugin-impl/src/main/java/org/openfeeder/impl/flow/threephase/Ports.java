// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.apache.commons.math3.complex.Complex;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Linear equipment, as an admittance matrix between ports. A port lies between two nodes, and its voltage is divided by its tap.
 *
 * @param sides for each port, the end of the branch that it is on; 0 for an earthing
 * @param tapSlots for each port, where its tap is in the positions; -1 if it has none that moves
 * @param y row by row, real and imaginary parts in turn
 */
record Ports(int[] from, int[] to, int[] sides, int[] tapSlots, double[] y) {
    static Ports of(int[] from, int[] to, int[] sides, int[] tapSlots, BiFunction<Integer, Integer, Complex> admittance) {
        int size = from.length;
        double[] y = new double[2 * size * size];
        for (int i = 0; i < size * size; i++) {
            Complex value = admittance.apply(i / size, i % size);
            y[2 * i] = value.getReal();
            y[2 * i + 1] = value.getImaginary();
        }
        return new Ports(from, to, sides, tapSlots, y);
    }

    static Ports earthing(int node, Complex admittance) {
        return between(node, Conductors.GROUND, admittance);
    }

    static Ports between(int from, int to, Complex admittance) {
        return of(new int[] {from}, new int[] {to}, new int[1], new int[] {-1}, (a, b) -> admittance);
    }

    int size() {
        return from.length;
    }

    boolean isTapped() {
        return Arrays.stream(tapSlots).anyMatch(slot -> slot >= 0);
    }

    /** The nodes of one side, without the ground. */
    int[] nodes(int side) {
        return IntStream.range(0, size()).filter(port -> sides[port] == side).flatMap(port -> IntStream.of(from[port], to[port])).filter(node -> node != Conductors.GROUND)
            .distinct().toArray();
    }

    Ports renumbered(IntUnaryOperator number) {
        return new Ports(Arrays.stream(from).map(number).toArray(), Arrays.stream(to).map(number).toArray(), sides, tapSlots, y);
    }

    double tap(int port, double[] taps) {
        return tapSlots[port] < 0 ? 1 : taps[tapSlots[port]];
    }

    /** Into the equipment, at one node of one side. */
    Complex current(int side, int node, double[] voltage, double[] taps) {
        double re = 0;
        double im = 0;
        for (int port = 0; port < from.length; port++) {
            if (sides[port] == side && (from[port] == node || to[port] == node)) {
                Complex own = portCurrent(port, voltage, taps);
                re += from[port] == node ? own.getReal() : -own.getReal();
                im += from[port] == node ? own.getImaginary() : -own.getImaginary();
            }
        }
        return new Complex(re, im);
    }

    /** In VA, into the equipment at one side. */
    Complex power(int side, double[] voltage, double[] taps) {
        return Arrays.stream(nodes(side)).mapToObj(node -> Phasors.at(voltage, node).multiply(current(side, node, voltage, taps).conjugate())).reduce(Complex.ZERO, Complex::add);
    }

    double lossesWatts(double[] voltage, double[] taps) {
        return Arrays.stream(sides).distinct().mapToDouble(side -> power(side, voltage, taps).getReal()).sum();
    }

    Complex portCurrent(int port, double[] voltage, double[] taps) {
        double re = 0;
        double im = 0;
        for (int other = 0; other < from.length; other++) {
            double scale = tapSlots[other] < 0 ? 1 : 1 / taps[tapSlots[other]];
            double vRe = scale * (voltage[2 * from[other]] - voltage[2 * to[other]]);
            double vIm = scale * (voltage[2 * from[other] + 1] - voltage[2 * to[other] + 1]);
            int at = 2 * (port * from.length + other);
            re += y[at] * vRe - y[at + 1] * vIm;
            im += y[at] * vIm + y[at + 1] * vRe;
        }
        return new Complex(re / tap(port, taps), im / tap(port, taps));
    }
}
