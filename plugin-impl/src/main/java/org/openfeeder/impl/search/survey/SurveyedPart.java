// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.survey;

import com.google.common.base.Suppliers;
import org.jspecify.annotations.Nullable;
import org.openfeeder.State;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Site;
import org.openfeeder.impl.flow.StagedSolver;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.support.Spares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A part with its solvers, and its state without new equipment. Safe for any thread. */
public final class SurveyedPart {

    private final Part part;
    private final List<Level> levels;
    private final Spares<StagedSolver> solvers;
    private final List<Reading> base;
    private final double[] deviationWeight;
    /** By site, and one more: where its points start. */
    private final int[] firstPoint;
    private final Supplier<int[][]> neighbours;

    public SurveyedPart(Part part, List<Level> levels) {
        this.part = part;
        neighbours = Suppliers.memoize(part::neighbours);
        this.levels = levels;
        solvers = new Spares<>(part::newSolver);
        deviationWeight = part.points().stream().mapToDouble(point -> part.sites().get(point.site()).source() ? 0 : point.share()).toArray();
        firstPoint = new int[part.sites().size() + 1];
        part.points().forEach(point -> firstPoint[point.site() + 1]++);
        Arrays.parallelPrefix(firstPoint, Integer::sum);
        base = Objects.requireNonNull(solve(level -> new Trial()), "The study has solved this state before");
    }

    public Part part() {
        return part;
    }

    public List<Level> levels() {
        return levels;
    }

    public IntStream pointsOf(int site) {
        return IntStream.range(firstPoint[site], firstPoint[site + 1]);
    }

    public int[] neighboursOf(int site) {
        return neighbours.get()[site];
    }

    /** Holds the controls that move of their own accord at a {@link Reading}'s positions. */
    public Trial holding(int[] positions, Trial trial) {
        IntStream.range(0, positions.length).filter(control -> part.controls().get(control).regulates()).forEach(control -> trial.hold(control, positions[control]));
        return trial;
    }

    /** Lends a solver. */
    public <R> R withSolver(Function<StagedSolver, R> job) {
        return solvers.with(job);
    }

    /** The same part of the same grid, at other levels. */
    public SurveyedPart at(Grid grid, List<Level> others) {
        List<Site> sites = part.sites();
        return new SurveyedPart(new Grid(grid.loadFlow(), grid.feeder(), others, grid.rules()).parts().stream()
                .filter(other -> other.sites().size() == sites.size() && IntStream.range(0, sites.size()).allMatch(site -> other.sites().get(site).node() == sites.get(site).node()))
                .findFirst().orElseThrow(), others);
    }

    /** By level. */
    public List<Reading> base() {
        return base;
    }

    /** By level; null if any has no solution. */
    public @Nullable List<Reading> solve(IntFunction<Trial> devices) {
        List<Reading> readings = new ArrayList<>();
        for (int level = 0; level < levels.size(); level++) {
            Reading reading = solve(level, devices.apply(level));
            if (reading == null) {
                return null;
            }
            readings.add(reading);
        }
        return readings;
    }

    public @Nullable Reading solve(int level, Trial devices) {
        return solvers.with(solver -> Optional.ofNullable(solver.solve(level, devices)).map(Reading::of)).orElse(null);
    }

    /** Over the levels, by their weights. */
    public <T> double mean(List<T> readings, ToDoubleFunction<T> value) {
        double sum = 0;
        for (int level = 0; level < readings.size(); level++) {
            sum += levels.get(level).weight() * value.applyAsDouble(readings.get(level));
        }
        return sum;
    }

    /** Like a mean, but every level counts. */
    public double sumOfViolations(List<Reading> readings, ToDoubleFunction<Reading> violation) {
        double sum = 0;
        for (int level = 0; level < readings.size(); level++) {
            sum += levels.get(level).limitWeight() * violation.applyAsDouble(readings.get(level));
        }
        return sum;
    }

    /** What a point counts for in {@link #deviationPu}. */
    public double deviationWeight(int point) {
        return deviationWeight[point];
    }

    /** The sum, over all buses but the source, of the distance from 1 pu. */
    public double deviationPu(Reading reading) {
        double sum = 0;
        for (int point = 0; point < deviationWeight.length; point++) {
            sum += deviationWeight[point] * Math.abs(reading.voltagePu()[point] - 1);
        }
        return sum;
    }

    /** The part's voltages in a validated state. It has no losses or loadings. */
    public List<Reading> voltagesIn(State state) {
        return state.levels().stream().map(level -> new Reading(0, part.points().stream().mapToDouble(point -> part.voltageIn(level, point)).toArray(), new double[0], new int[0])).toList();
    }
}
