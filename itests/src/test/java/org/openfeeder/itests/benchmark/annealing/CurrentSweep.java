// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark.annealing;

import org.openfeeder.LoadLevel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A backward and forward sweep on complex currents, for one radial state of a {@link SeededFeeder}. It shares nothing with the plugin. */
final class CurrentSweep {
    /** By bus: the line that feeds it, and what is added there. */
    final int[] feeding;
    final int[] parent;
    final double[] addedMw;
    final double[] addedMvar;
    final double[] bankMvar;
    private final SeededFeeder feeder;
    private final int[][] linesAt;
    private final int[] order;
    private final double[] real;
    private final double[] imaginary;
    private final double[] activeCurrent;
    private final double[] reactiveCurrent;

    CurrentSweep(SeededFeeder feeder) {
        this.feeder = feeder;
        int size = feeder.buses;
        feeding = new int[size];
        parent = new int[size];
        order = new int[size];
        addedMw = new double[size];
        addedMvar = new double[size];
        bankMvar = new double[size];
        real = new double[size];
        imaginary = new double[size];
        activeCurrent = new double[size];
        reactiveCurrent = new double[size];
        linesAt = IntStream.range(0, size).mapToObj(bus -> IntStream.range(0, feeder.wires.size())
            .filter(line -> feeder.wires.get(line).from() == bus || feeder.wires.get(line).to() == bus).toArray()).toArray(int[][]::new);
        open(feeder.ties());
    }

    void open(BitSet open) {
        feeding[0] = -1;
        for (int head = 0, count = 1; head < count; head++) {
            int at = order[head];
            for (int line : linesAt[at]) {
                if (!open.get(line) && line != feeding[at]) {
                    int next = feeder.wires.get(line).from() + feeder.wires.get(line).to() - at;
                    feeding[next] = line;
                    parent[next] = at;
                    order[count++] = next;
                }
            }
        }
    }

    /** Returns the losses in kW, which are infinite where it finds no solution. */
    double solve(LoadLevel level) {
        Arrays.fill(real, feeder.sourcePu);
        Arrays.fill(imaginary, 0);
        for (int sweep = 0; sweep < 40; sweep++) {
            addUpCurrents(level);
            double change = 0;
            double losses = 0;
            for (int place = 1; place < order.length; place++) {
                int bus = order[place];
                SeededFeeder.Wire wire = feeder.wires.get(feeding[bus]);
                double next = real[parent[bus]] - wire.r() * activeCurrent[bus] + wire.x() * reactiveCurrent[bus];
                change += Math.abs(next - real[bus]);
                real[bus] = next;
                imaginary[bus] = imaginary[parent[bus]] - wire.r() * reactiveCurrent[bus] - wire.x() * activeCurrent[bus];
                losses += wire.r() * squaredCurrent(bus);
            }
            if (change < 1e-8 * order.length) {
                return 1000 * losses;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    double voltagePu(int bus) {
        return Math.sqrt(real[bus] * real[bus] + imaginary[bus] * imaginary[bus]);
    }

    double outsidePu(int bus) {
        return Math.max(0, Math.max(SeededFeeder.LOW_PU - voltagePu(bus), voltagePu(bus) - SeededFeeder.HIGH_PU));
    }

    /** In the line that feeds a bus. */
    double current(int bus) {
        return Math.sqrt(squaredCurrent(bus));
    }

    /** The pu outside the band and the shares over the ratings, beyond this sweep's tolerance. */
    double violation() {
        double sum = 0;
        for (int bus = 1; bus < order.length; bus++) {
            sum += Math.max(0, outsidePu(bus) - 1e-7) + Math.max(0, current(bus) / feeder.maxCurrent[feeding[bus]] - 1 - 1e-7);
        }
        return sum;
    }

    private double squaredCurrent(int bus) {
        return activeCurrent[bus] * activeCurrent[bus] + reactiveCurrent[bus] * reactiveCurrent[bus];
    }

    private void addUpCurrents(LoadLevel level) {
        for (int bus = 0; bus < order.length; bus++) {
            double squared = real[bus] * real[bus] + imaginary[bus] * imaginary[bus];
            double mw = level.loadFactor() * feeder.loadMw[bus] - level.generationFactor() * (feeder.solarMw[bus] + addedMw[bus]);
            double mvar = level.loadFactor() * feeder.loadMvar[bus] - level.generationFactor() * addedMvar[bus] - bankMvar[bus] * squared;
            activeCurrent[bus] = (mw * real[bus] + mvar * imaginary[bus]) / squared;
            reactiveCurrent[bus] = (mw * imaginary[bus] - mvar * real[bus]) / squared;
        }
        for (int place = order.length - 1; place > 0; place--) {
            activeCurrent[parent[order[place]]] += activeCurrent[order[place]];
            reactiveCurrent[parent[order[place]]] += reactiveCurrent[order[place]];
        }
    }
}
