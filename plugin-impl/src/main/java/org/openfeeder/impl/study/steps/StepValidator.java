// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.steps;

import com.google.common.collect.Streams;
import org.openfeeder.LevelState;
import org.openfeeder.LoadLevel;
import org.openfeeder.State;
import org.openfeeder.Violation;
import org.openfeeder.impl.flow.steps.Curves;
import org.openfeeder.impl.flow.steps.Series;
import org.openfeeder.impl.study.validate.Scenario;
import org.openfeeder.impl.study.validate.Validator;
import org.openfeeder.impl.support.Words;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Validates a plan over a profile. The plugin's load flow solves every step. The validating one solves the levels, the steps of the
 * plan's extremes and a seeded sample, and must agree at those steps.
 */
public record StepValidator(Validator validator, StepSolver solver, ProfileLevels levels, Consumer<String> disagreements) {

    private static final int SAMPLE = 3;
    private static final int WORST = 2;
    private static final double AGREEMENT_PU = 1e-5;
    private static final double AGREEMENT_SHARE = 1e-4;

    /** Solves every step with the scenario's changes and settings. */
    public Checked validate(Scenario scenario) {
        Validator.Planned planned = validator.apply(scenario.changes());
        return conclude(planned, scenario, PlanWalk.of(planned.feeder(), scenario, levels, solver));
    }

    /** Takes the steps of a scenario that changes nothing as solved already. */
    public Checked validate(Scenario scenario, Series series) {
        return conclude(validator.apply(scenario.changes()), scenario, new PlanWalk(series, new int[0]));
    }

    private Checked conclude(Validator.Planned planned, Scenario scenario, PlanWalk walk) {
        Series series = walk.series();
        if (!series.curves().hunting.isEmpty()) {
            disagreements.accept("The regulators and banks hunt at " + Words.count(series.curves().hunting.cardinality(), "step") + ", first at '"
                    + series.steps().names().get(series.curves().hunting.nextSetBit(0)) + "', so their operations are overstated. Widen their bands");
        }
        int count = scenario.levels().size();
        int[] spots = spots(series);
        List<LoadLevel> all = Stream.concat(scenario.levels().stream(), Arrays.stream(spots).mapToObj(step -> levels.profile().step(step, 0, planned.feeder()))).toList();
        IntFunction<Map<String, Integer>> positions = level -> level < count ? scenario.positions().apply(level) : series.positionsAt(spots[level - count]);
        List<State> states = validator.validate(planned, new Scenario(scenario.changes(), all, positions, scenario.bandFactors()), count);
        IntStream.range(0, spots.length).forEach(i -> compare(series.curves(), spots[i], states.getLast().levels().get(i)));
        return new Checked(SeriesState.of(states.getFirst(), walk), states.getFirst().violations(), series);
    }

    /** Where each step is a level, those are all validated. */
    private int[] spots(Series series) {
        int[] solved = series.curves().solvedSteps().toArray();
        if (!levels.grouped() || solved.length == 0) {
            return new int[0];
        }
        IntStream worst = series.worstSteps(Binding.WORST_FIRST).limit(WORST);
        IntStream sample = new Random(solved.length).ints(SAMPLE, 0, solved.length).map(i -> solved[i]);
        return Streams.concat(series.extremeSteps().limit(3), worst, sample).distinct().toArray();
    }

    private void compare(Curves curves, int step, LevelState validated) {
        double pu = Math.max(Math.abs(curves.minVoltagePu[step] - validated.minVoltagePu()), Math.abs(curves.maxVoltagePu[step] - validated.maxVoltagePu()));
        double loading = Math.abs(curves.maxLoading[step] - Objects.requireNonNullElse(validated.maxLoadingPercent(), 0.0) / 100);
        double kw = Math.abs(1000 * curves.lossesMw[step] - validated.lossesKw());
        if (pu > AGREEMENT_PU || loading > AGREEMENT_SHARE || kw > 0.01 + AGREEMENT_SHARE * validated.lossesKw()) {
            disagreements.accept("At step '" + validated.name() + "', validation differs from the run over all steps by " + Words.number(pu) + " pu, "
                + Words.number(100 * loading) + "% of a limit and " + Words.number(kw) + " kW of losses");
        }
    }

    /**
     * A plan's state over every step.
     *
     * @param atLevels the limits that a search can see it break
     */
    public record Checked(State state, List<Violation> atLevels, Series series) { }
}
