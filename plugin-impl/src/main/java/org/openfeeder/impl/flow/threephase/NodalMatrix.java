// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import com.google.common.collect.Iterables;
import org.openfeeder.impl.flow.StepModel;
import org.openfeeder.impl.flow.sparse.SparsePattern;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A circuit's symmetric admittance matrix, which gives its factors at any taps. Node 0 is the ground; the others are in the order of elimination. */
final class NodalMatrix {
    private final int size;
    private final SparsePattern pattern;
    private final int[] start;
    private final int[] other;
    /** For each pair of a node's entries in turn, the place that eliminating the node changes. */
    private final int[] updates;
    /** The diagonal, then the entries. */
    private final double[] fixed;
    private final List<Ports> tapped;

    NodalMatrix(SparsePattern pattern, List<Ports> equipment) {
        this.pattern = pattern;
        size = pattern.size();
        start = IntStream.rangeClosed(0, size).map(pattern::firstEntry).toArray();
        other = IntStream.range(0, pattern.entryCount()).map(entry -> 2 * (pattern.otherBus(entry) + 1)).toArray();
        IntStream.Builder places = IntStream.builder();
        for (int k = 0; k < size; k++) {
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

    /** L D L', with D inverted, of the matrix with some more equipment. */
    double[] factorise(double[] taps, List<Ports> more) {
        double[] a = fixed.clone();
        Iterables.concat(tapped, more).forEach(ports -> stamp(ports, taps, a));
        int update = 0;
        for (int k = 0; k < size; k++) {
            double square = a[2 * k] * a[2 * k] + a[2 * k + 1] * a[2 * k + 1];
            a[2 * k] /= square;
            a[2 * k + 1] /= -square;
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
        return a;
    }

    StepModel.Factors split(double[] factors, double[] supplied) {
        double[] entries = Arrays.copyOfRange(factors, 2 * size, factors.length);
        return new StepModel.Factors(pattern, 1, size, factors, entries, entries, supplied);
    }

    /** Turns currents into voltages, in place. */
    void solve(double[] factors, double[] x) {
        for (int k = 0; k < size; k++) {
            double re = x[2 * k + 2];
            double im = x[2 * k + 3];
            for (int e = start[k]; e < start[k + 1]; e++) {
                int at = 2 * (size + e);
                x[other[e]] -= factors[at] * re - factors[at + 1] * im;
                x[other[e] + 1] -= factors[at] * im + factors[at + 1] * re;
            }
        }
        for (int k = size - 1; k >= 0; k--) {
            double re = factors[2 * k] * x[2 * k + 2] - factors[2 * k + 1] * x[2 * k + 3];
            double im = factors[2 * k] * x[2 * k + 3] + factors[2 * k + 1] * x[2 * k + 2];
            for (int e = start[k]; e < start[k + 1]; e++) {
                int at = 2 * (size + e);
                re -= factors[at] * x[other[e]] - factors[at + 1] * x[other[e] + 1];
                im -= factors[at] * x[other[e] + 1] + factors[at + 1] * x[other[e]];
            }
            x[2 * k + 2] = re;
            x[2 * k + 3] = im;
        }
        x[0] = 0;
        x[1] = 0;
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
