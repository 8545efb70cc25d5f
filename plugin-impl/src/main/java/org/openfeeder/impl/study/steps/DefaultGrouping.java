// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.steps;

import org.openfeeder.impl.flow.steps.Series;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Steps;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Groups a long profile's steps by load and generation, into as few levels as keep the mean losses. A level is its steps' mean, moved a little away
 * from the mean of all, since means lose spread and so losses. Where loads vary too much apart from each other for that, it is the one of its steps that is most like them, losses included.
 */
final class DefaultGrouping {

    /** Half of what is promised, so that plans keep within that too. */
    private static final double LOSS_ERROR = 0.005;
    private static final List<Integer> COUNTS = List.of(8, 12, 16, 24);
    /** In choosing a typical step, an error in losses counts this many times one in load. */
    private static final double LOSS_WEIGHT = 5;

    private static final double MAX_STRETCH = 0.15;

    private final Series asGiven;
    private final Steps steps;
    private final int[] solved;
    private final double[] loadMw;
    private final List<double[]> figures;

    DefaultGrouping(Series asGiven, Feeder feeder) {
        this.asGiven = asGiven;
        steps = asGiven.steps();
        solved = asGiven.curves().solvedSteps().toArray();
        Steps.Drives drives = steps.drives();
        IntPredicate isCustomer = load -> feeder.loads().get(load).customer();
        loadMw = steps.sum(IntStream.range(0, feeder.loads().size()).filter(isCustomer).mapToObj(drives.loadMw()::get).toList());
        double[] generationMw = steps.sum(Stream.concat(drives.generationMw().stream(),
            IntStream.range(0, feeder.loads().size()).filter(isCustomer.negate()).mapToObj(load -> drives.loadMw().get(load).times(-1))).toList());
        double rangeMw = Math.max(range(loadMw), range(generationMw));
        // A new plant follows the generation factor, though the network may have none yet.
        double[] sun = steps.sum(List.of(drives.generationFactor()));
        figures = List.of(scaled(loadMw, rangeMw), scaled(generationMw, rangeMw), scaled(sun, 2 * range(sun)));
    }

    /** Takes the way to find the mean losses of some levels. */
    Grouped group(ToDoubleFunction<Steps> lossesMwh) {
        Clusters clusters = new Clusters(figures, solved);
        List<int[]> groups = List.of();
        for (int count : COUNTS) {
            groups = clusters.splitInto(count).stream().sorted(Comparator.comparingDouble(group -> -Clusters.mean(loadMw, group))).toList();
            Grouped plain = grouped(groups, this::meanRow);
            double shortfall = asGiven.lossesMwh() - lossesMwh.applyAsDouble(plain.levels());
            if (Math.abs(shortfall) <= LOSS_ERROR / 5 * asGiven.lossesMwh()) {
                return plain;
            }
            double gain = lossesMwh.applyAsDouble(stretched(groups, MAX_STRETCH).levels()) - asGiven.lossesMwh() + shortfall;
            Grouped best = stretched(groups, gain == 0 ? 0 : MAX_STRETCH * Math.clamp(shortfall / gain, 0, 1));
            if (Math.abs(lossesMwh.applyAsDouble(best.levels()) - asGiven.lossesMwh()) <= LOSS_ERROR * asGiven.lossesMwh()) {
                return best;
            }
        }
        return grouped(groups, this::typicalRow);
    }

    private Grouped grouped(List<int[]> groups, Function<int[], double[]> rowOf) {
        int[] levelOfStep = new int[steps.count()];
        IntStream.range(0, groups.size()).forEach(level -> Arrays.stream(groups.get(level)).forEach(step -> levelOfStep[step] = level));
        return new Grouped(new Steps(IntStream.rangeClosed(1, groups.size()).mapToObj(number -> "level " + number).toList(),
            groups.stream().mapToDouble(group -> asGiven.hoursOf(Arrays.stream(group))).toArray(), groups.stream().map(rowOf).toList(), false, steps.drives()), levelOfStep);
    }

    /** No column leaves the range that it has in its group. */
    private Grouped stretched(List<int[]> groups, double stretch) {
        double[] centre = meanRow(solved);
        return grouped(groups, group -> {
            double[] row = meanRow(group);
            double[] least = row.clone();
            double[] most = row.clone();
            for (int step : group) {
                double[] own = steps.rows().get(step);
                Arrays.setAll(least, column -> Math.min(least[column], own[column]));
                Arrays.setAll(most, column -> Math.max(most[column], own[column]));
            }
            Arrays.setAll(row, column -> Math.clamp(row[column] + stretch * (row[column] - centre[column]), least[column], most[column]));
            return row;
        });
    }

    private double[] meanRow(int[] group) {
        double[] sum = new double[steps.rows().getFirst().length];
        for (int step : group) {
            double[] row = steps.rows().get(step);
            for (int column = 0; column < sum.length; column++) {
                sum[column] += row[column];
            }
        }
        return scaled(sum, group.length);
    }

    private double[] typicalRow(int[] group) {
        double[] losses = asGiven.curves().lossesMw;
        double meanLosses = Clusters.mean(losses, group);
        double[] centre = figures.stream().mapToDouble(figure -> Clusters.mean(figure, group)).toArray();
        IntToDoubleFunction distance = step -> LOSS_WEIGHT * Math.abs(losses[step] - meanLosses) / Math.max(1e-12, meanLosses)
            + IntStream.range(0, centre.length).mapToDouble(figure -> Math.abs(figures.get(figure)[step] - centre[figure])).sum();
        return steps.rows().get(Arrays.stream(group).boxed().min(Comparator.comparingDouble(distance::applyAsDouble)).orElseThrow());
    }

    private double range(double[] figure) {
        DoubleSummaryStatistics all = Arrays.stream(solved).mapToDouble(step -> figure[step]).summaryStatistics();
        return Math.max(1e-9, all.getMax() - all.getMin());
    }

    private static double[] scaled(double[] values, double unit) {
        return Arrays.stream(values).map(value -> value / unit).toArray();
    }

    record Grouped(Steps levels, int[] levelOfStep) { }
}
