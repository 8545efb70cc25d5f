// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import com.google.common.primitives.Doubles;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * A feeder's powers at every step. They are read from the profile's rows, and take no memory of their own for each step.
 *
 * @param hours by step
 * @param inTimeOrder whether each step follows the one before, so that regulators carry their positions
 */
public record Steps(List<String> names, double[] hours, List<double[]> rows, boolean inTimeOrder, Drives drives) {

    /** Levels as steps that have no order. */
    public static Steps of(List<Level> levels) {
        int loads = levels.getFirst().loadMw().length;
        int generators = levels.getFirst().generationMw().length;
        BiFunction<Integer, Integer, List<Drive>> columns = (first, count) -> IntStream.range(first, first + count).mapToObj(column -> new Drive(column, 1)).toList();
        List<double[]> rows = levels.stream()
            .map(level -> Doubles.concat(new double[] {level.generationFactor()}, level.loadMw(), level.loadMvar(), level.generationMw(), level.generationMvar())).toList();
        return new Steps(levels.stream().map(Level::name).toList(), levels.stream().mapToDouble(Level::hours).toArray(), rows, false, new Drives(Drive.NO_CLOCK, new Drive(0, 1),
            columns.apply(1, loads), columns.apply(1 + loads, loads), columns.apply(1 + 2 * loads, generators), columns.apply(1 + 2 * loads + generators, generators)));
    }

    public int count() {
        return rows.size();
    }

    public Steps only(int[] steps) {
        return new Steps(Arrays.stream(steps).mapToObj(names::get).toList(), Arrays.stream(steps).mapToDouble(step -> hours[step]).toArray(),
            Arrays.stream(steps).mapToObj(rows::get).toList(), inTimeOrder, drives);
    }

    public Powers at(int step) {
        return new Row(drives, rows.get(step), hourOfDay(step));
    }

    /** NaN where the steps have no order, or their time is not known. */
    public double hourOfDay(int step) {
        return inTimeOrder ? drives.hourOfDay().at(rows.get(step)) : Double.NaN;
    }

    public double generationFactor(int step) {
        return drives.generationFactor().at(rows.get(step));
    }

    /** By step. */
    public double[] sum(List<Drive> terms) {
        Drive[] merged = Drive.merged(terms).toArray(Drive[]::new);
        double[] sums = new double[count()];
        for (int step = 0; step < sums.length; step++) {
            for (Drive term : merged) {
                sums[step] += term.at(rows.get(step));
            }
        }
        return sums;
    }

    /** What each load and generator follows, in the feeder's order. */
    public record Drives(Drive hourOfDay, Drive generationFactor, List<Drive> loadMw, List<Drive> loadMvar, List<Drive> generationMw, List<Drive> generationMvar) { }

    private record Row(Drives drives, double[] values, double hourOfDay) implements Powers {

        @Override
        public double loadMw(int load) {
            return drives.loadMw().get(load).at(values);
        }

        @Override
        public double loadMvar(int load) {
            return drives.loadMvar().get(load).at(values);
        }

        @Override
        public double generationMw(int generator) {
            return drives.generationMw().get(generator).at(values);
        }

        @Override
        public double generationMvar(int generator) {
            return drives.generationMvar().get(generator).at(values);
        }
    }
}
