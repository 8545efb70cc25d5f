// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.flow.StepModel;
import org.openfeeder.impl.flow.sparse.SparsePattern;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A circuit's symmetric admittance matrix, which gives its factors at any taps. Node 0 is the ground; the others are in the order of elimination. */
final class NodalMatrix {
    private final int size;
    private final SparsePattern pattern;
    private final int[] start;
    /** By entry: twice its earlier node, and twice its later one. */
    private final int[] own;
    private final int[] other;
    /** For each pair of a node's entries in turn, the place that eliminating the node changes. */
    private final int[] updates;
    /** By node: where its updates start. */
    private final int[] firstUpdate;
    /** The diagonal, then the entries. */
    private final double[] fixed;
    /** The nodes whose factors a tap changes: its own, and all that they are eliminated into. */
    private final int[] tappedNodes;
    /** With every other node eliminated. */
    private final double[] partlyFactorised;
    private final List<Ports> tapped;

    NodalMatrix(SparsePattern pattern, List<Ports> equipment) {
        this.pattern = pattern;
        size = pattern.size();
        start = IntStream.rangeClosed(0, size).map(pattern::firstEntry).toArray();
        other = IntStream.range(0, pattern.entryCount()).map(entry -> 2 * (pattern.otherBus(entry) + 1)).toArray();
        own = IntStream.range(0, size).flatMap(k -> IntStream.range(start[k], start[k + 1]).map(entry -> 2 * (k + 1))).toArray();
        IntStream.Builder places = IntStream.builder();
        firstUpdate = new int[size + 1];
        for (int k = 0; k < size; k++) {
            firstUpdate[k + 1] = firstUpdate[k] + (start[k + 1] - start[k]) * (start[k + 1] - start[k] + 1) / 2;
            for (int e = start[k]; e < start[k + 1]; e++) {
                for (int f = e; f < start[k + 1]; f++) {
                    places.add(place(other[e] / 2, other[f] / 2));
                }
            }
        }
        updates = places.build().toArray();
        fixed = new double[2 * (size + other.length)];
        tapped = equipment.stream().filter(Ports::isTapped).toList();
        equipment.stream().filter(ports -> !ports.isTapped()).forEach(ports -> stamp(ports, new double[0], fixed));
        BitSet changing = nodesChangedByTaps();
        tappedNodes = changing.stream().toArray();
        partlyFactorised = fixed.clone();
        IntStream.range(0, size).filter(k -> !changing.get(k)).forEach(k -> eliminate(k, partlyFactorised));
    }

    /** Of nodes 1 to {@code count - 1}, each one lower. It has an entry for each pair of nodes in a group. */
    static SparsePattern patternOf(int count, List<int[]> groups) {
        IntStream.Builder from = IntStream.builder();
        IntStream.Builder to = IntStream.builder();
        for (int[] group : groups) {
            int[] nodes = Arrays.stream(group).filter(node -> node != Conductors.GROUND).distinct().toArray();
            for (int i = 0; i < nodes.length; i++) {
                for (int j = 0; j < i; j++) {
                    from.add(nodes[i] - 1);
                    to.add(nodes[j] - 1);
                }
            }
        }
        return new SparsePattern(count - 1, 0, from.build().toArray(), to.build().toArray());
    }

    int entryCount() {
        return other.length;
    }

    /** L D L', with D inverted. */
    double[] factorise(double[] taps) {
        double[] a = partlyFactorised.clone();
        tapped.forEach(ports -> stamp(ports, taps, a));
        for (int k : tappedNodes) {
            eliminate(k, a);
        }
        return a;
    }

    /** Of the matrix with some more equipment. */
    double[] factorise(double[] taps, List<Ports> more) {
        double[] a = fixed.clone();
        Iterables.concat(tapped, more).forEach(ports -> stamp(ports, taps, a));
        for (int k = 0; k < size; k++) {
            eliminate(k, a);
        }
        return a;
    }

    /**
     * Changes factors, in place, to those of the matrix with one more admittance (Bennett, 1965). Only the nodes that its ends are eliminated into change.
     *
     * @param scratch by node, and all 0 before and after
     */
    void addAdmittance(double[] factors, int from, int to, Complex admittance, double[] scratch) {
        scratch[2 * from] = 1;
        scratch[2 * to] = -1;
        scratch[0] = 0;
        double[] left = {admittance.getReal(), admittance.getImaginary()};
        double[] gain = new double[2];
        double[] divisor = new double[2];
        int k = (from == Conductors.GROUND || to == Conductors.GROUND ? from + to : Math.min(from, to)) - 1;
        for (; k >= 0; k = start[k] < start[k + 1] ? pattern.otherBus(start[k]) : -1) {
            // With s the node's share, p its inverse pivot and y what is left of the admittance, all is divided by 1 + y s s p.
            multiply(scratch, 2 * k + 2, factors, 2 * k, gain, 0);
            multiply(gain, 0, left, 0, gain, 0);
            multiply(gain, 0, scratch, 2 * k + 2, divisor, 0);
            double square = (1 + divisor[0]) * (1 + divisor[0]) + divisor[1] * divisor[1];
            divisor[0] = (1 + divisor[0]) / square;
            divisor[1] /= -square;
            multiply(gain, 0, divisor, 0, gain, 0);
            multiply(left, 0, divisor, 0, left, 0);
            multiply(factors, 2 * k, divisor, 0, factors, 2 * k);
            for (int e = start[k]; e < start[k + 1]; e++) {
                addProduct(scratch, other[e], -scratch[2 * k + 2], -scratch[2 * k + 3], factors, 2 * (size + e));
                addProduct(factors, 2 * (size + e), gain[0], gain[1], scratch, other[e]);
            }
            scratch[2 * k + 2] = 0;
            scratch[2 * k + 3] = 0;
        }
    }

    StepModel.Factors split(double[] factors, double[] supplied) {
        double[] entries = Arrays.copyOfRange(factors, 2 * size, factors.length);
        return new StepModel.Factors(pattern, 1, size, factors, entries, entries, supplied);
    }

    /** Turns currents into voltages, in place. Its loops run over all entries at once, since a loop over a node's few costs more to start than to run. */
    void solve(double[] factors, double[] x) {
        int first = 2 * size;
        for (int e = 0; e < other.length; e++) {
            double re = x[own[e]];
            double im = x[own[e] + 1];
            double factorRe = factors[first + 2 * e];
            double factorIm = factors[first + 2 * e + 1];
            x[other[e]] -= factorRe * re - factorIm * im;
            x[other[e] + 1] -= factorRe * im + factorIm * re;
        }
        for (int at = 0; at < first; at += 2) {
            double re = x[at + 2];
            x[at + 2] = factors[at] * re - factors[at + 1] * x[at + 3];
            x[at + 3] = factors[at] * x[at + 3] + factors[at + 1] * re;
        }
        for (int e = other.length - 1; e >= 0; e--) {
            double re = x[other[e]];
            double im = x[other[e] + 1];
            double factorRe = factors[first + 2 * e];
            double factorIm = factors[first + 2 * e + 1];
            x[own[e]] -= factorRe * re - factorIm * im;
            x[own[e] + 1] -= factorRe * im + factorIm * re;
        }
        x[0] = 0;
        x[1] = 0;
    }

    private static void multiply(double[] a, int aAt, double[] b, int bAt, double[] product, int at) {
        double re = a[aAt] * b[bAt] - a[aAt + 1] * b[bAt + 1];
        product[at + 1] = a[aAt] * b[bAt + 1] + a[aAt + 1] * b[bAt];
        product[at] = re;
    }

    private static void addProduct(double[] sums, int at, double re, double im, double[] values, int of) {
        sums[at] += re * values[of] - im * values[of + 1];
        sums[at + 1] += re * values[of + 1] + im * values[of];
    }

    private BitSet nodesChangedByTaps() {
        BitSet nodes = new BitSet();
        tapped.stream().flatMapToInt(ports -> Arrays.stream(Ints.concat(ports.from(), ports.to()))).filter(node -> node != Conductors.GROUND).forEach(node -> nodes.set(node - 1));
        for (int k = nodes.nextSetBit(0); k >= 0; k = nodes.nextSetBit(k + 1)) {
            IntStream.range(start[k], start[k + 1]).forEach(entry -> nodes.set(pattern.otherBus(entry)));
        }
        return nodes;
    }

    private void eliminate(int k, double[] a) {
        double square = a[2 * k] * a[2 * k] + a[2 * k + 1] * a[2 * k + 1];
        a[2 * k] /= square;
        a[2 * k + 1] /= -square;
        int update = firstUpdate[k];
        int end = 2 * (size + start[k + 1]);
        for (int e = 2 * (size + start[k]); e < end; e += 2) {
            double re = a[e] * a[2 * k] - a[e + 1] * a[2 * k + 1];
            double im = a[e] * a[2 * k + 1] + a[e + 1] * a[2 * k];
            for (int f = e; f < end; f += 2) {
                int at = updates[update++];
                a[at] -= re * a[f] - im * a[f + 1];
                a[at + 1] -= re * a[f + 1] + im * a[f];
            }
            a[e] = re;
            a[e + 1] = im;
        }
    }

    private void stamp(Ports ports, double[] taps, double[] values) {
        for (int a = 0; a < ports.size(); a++) {
            for (int b = 0; b < ports.size(); b++) {
                double scale = 1 / (ports.tap(a, taps) * ports.tap(b, taps));
                double re = scale * ports.y()[2 * (a * ports.size() + b)];
                double im = scale * ports.y()[2 * (a * ports.size() + b) + 1];
                add(values, ports.from()[a], ports.from()[b], re, im);
                add(values, ports.to()[a], ports.to()[b], re, im);
                add(values, ports.from()[a], ports.to()[b], -re, -im);
                add(values, ports.to()[a], ports.from()[b], -re, -im);
            }
        }
    }

    private void add(double[] values, int row, int column, double re, double im) {
        if (row != Conductors.GROUND && row <= column) {
            int at = place(row, column);
            values[at] += re;
            values[at + 1] += im;
        }
    }

    private int place(int row, int column) {
        return 2 * (row == column ? row - 1 : size + pattern.entry(row - 1, column - 1));
    }
}
