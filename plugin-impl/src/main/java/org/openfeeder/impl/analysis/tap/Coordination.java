// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.tap;

import com.google.common.collect.ImmutableMap;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LevelState;
import org.openfeeder.State;
import org.openfeeder.StudyException;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.search.combine.Combination;
import org.openfeeder.impl.search.settings.Actuator;
import org.openfeeder.impl.search.settings.ControlProblem;
import org.openfeeder.impl.search.settings.Schedule;
import org.openfeeder.impl.search.settings.ScheduleSearch;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.support.Workers;
import org.openfeeder.tap.TapCoordinationParameters;
import org.openfeeder.tap.TapPlan;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The parts' searches for one objective, joined into validated plans.
 *
 * @param plans best first
 */
record Coordination(TapCoordinationParameters parameters, List<TapPlan> plans, boolean proven, @Nullable Double gapPercent) {

    /** Takes each part's actuators, and the state under local control. */
    static Coordination of(Study study, Grid grid, List<List<Actuator>> actuators, State local, TapCoordinationParameters parameters) {
        List<Part> parts = parts(grid, parameters);
        double size = objectiveSize(study.initial(), parameters);
        List<ControlProblem> problems = IntStream.range(0, parts.size())
            .mapToObj(p -> new ControlProblem(parts.get(p), actuators.get(p), study.levels(), parameters, study.control(), size)).toList();
        List<Map<String, Integer>> localPositions = local.levels().stream().map(Coordination::positions).toList();
        List<ScheduleSearch> searches = problems.stream().map(problem -> new ScheduleSearch(problem, localPositions)).toList();
        double effortShare = 1.0 / actuators.stream().filter(own -> !own.isEmpty()).count();
        List<List<Schedule>> found = Workers.map(searches.size(), i -> searches.get(i).run(effortShare));
        if (found.stream().anyMatch(List::isEmpty)) {
            throw new StudyException("No setting was found at which the load flow has a solution at every level");
        }
        List<List<Schedule>> best = combine(found, parameters.solutionCount());
        TapPlanWriter writer = new TapPlanWriter(study, problems, parameters);
        List<TapPlan> plans = Workers.map(best.size(), i -> writer.write(best.get(i)));

        double objective = plans.getFirst().objective();
        double bound = problems.getFirst().costUnit * searches.stream().mapToDouble(ScheduleSearch::lowerBound).sum();
        Double gap = Double.isNaN(bound) || objective <= 0 ? null : Math.clamp(100 * (1 - bound / objective), 0, 100);
        return new Coordination(parameters, plans, searches.stream().allMatch(ScheduleSearch::isProven), gap);
    }

    /** The reactive flow is that of a source, so its feeders are not independent for it. */
    static List<Part> parts(Grid grid, TapCoordinationParameters parameters) {
        return parameters.objective() == TapCoordinationParameters.Objective.REACTIVE_FLOW ? grid.islands() : grid.parts();
    }

    TapPlan best() {
        return plans.getFirst();
    }

    /** The best few ways to take one schedule from each part. */
    private static List<List<Schedule>> combine(List<List<Schedule>> byPart, int count) {
        List<List<Combination.Offer<Schedule>>> offers = byPart.stream()
            .map(own -> own.stream().map(one -> new Combination.Offer<>(one, one.cost() - own.getFirst().cost(), new double[0], 0)).toList()).toList();
        return new Combination<>(offers, new double[0], count).best().stream().map(Combination.Pick::choices).toList();
    }

    private static double objectiveSize(State initial, TapCoordinationParameters parameters) {
        double peakKw = initial.levels().stream().mapToDouble(level -> Math.abs(level.sourceKw())).max().orElse(0);
        return TapPlanWriter.objective(initial, parameters) + (TapPlanWriter.isDeviation(parameters.objective()) ? 0.01 : 1 + 0.01 * peakKw);
    }

    private static Map<String, Integer> positions(LevelState state) {
        return ImmutableMap.<String, Integer>builder().putAll(state.taps()).putAll(state.sections()).buildOrThrow();
    }
}
