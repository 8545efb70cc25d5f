// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.steps;

import org.openfeeder.LoadLevel;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.steps.Holds;
import org.openfeeder.impl.flow.steps.Series;
import org.openfeeder.impl.formats.profile.Profile;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The levels that stand for a profile in a search: first those of the objective, and then, with no weight, the steps that bind.
 *
 * @param levelOfStep by step: the index of its level
 * @param grouped false where each step is a level of its own
 */
public record ProfileLevels(Profile profile, List<LoadLevel> levels, int[] levelOfStep, boolean grouped) {

    /** More levels slow every search, and the next round adds what these do not cover. */
    private static final int MAX_ADDED = 8;

    /**
     * Groups the steps. To groups of its own choice it adds the steps that are extreme as given, which saves most searches a second round.
     *
     * @param durations the proportions of the levels; empty to leave that open
     * @param maxSteps a longer profile is grouped even without durations
     */
    public static ProfileLevels of(Profile profile, Feeder feeder, Series asGiven, List<Double> durations, int maxSteps, StepSolver solver) {
        int[] solved = asGiven.curves().solvedSteps().toArray();
        if (solved.length == 0) {
            // Validating it gives the cause.
            return new ProfileLevels(profile, List.of(profile.step(0, profile.stepHours(), feeder)), new int[profile.stepCount()], true);
        }
        if (durations.isEmpty() && profile.stepCount() <= maxSteps) {
            int[] levelOfStep = IntStream.range(0, profile.stepCount()).map(step -> Math.max(0, Arrays.binarySearch(solved, step))).toArray();
            return new ProfileLevels(profile, Arrays.stream(solved).mapToObj(step -> at(profile, feeder, Binding.of(asGiven, step), profile.stepHours())).toList(), levelOfStep, false);
        }
        if (!durations.isEmpty()) {
            Profile.Groups chosen = profile.byDemand(durations, feeder);
            return new ProfileLevels(profile, chosen.levels(), chosen.levelOfStep(), true);
        }
        Profile.Groups groups = byDefault(profile, feeder, asGiven, solver);
        return new ProfileLevels(profile, groups.levels(), groups.levelOfStep(), true).with(extremes(asGiven), feeder)
            .with(asGiven.worstSteps(Binding.WORST_FIRST).mapToObj(step -> Binding.of(asGiven, step)).toList(), feeder);
    }

    /** With the first few of these steps that are no level yet. This one, if there is none. */
    public ProfileLevels with(List<Binding> steps, Feeder feeder) {
        List<LoadLevel> more = new ArrayList<>(levels);
        int[] levelOf = levelOfStep.clone();
        for (Binding binding : new LinkedHashSet<>(steps)) {
            LoadLevel level = at(profile, feeder, binding, 0);
            List<LoadLevel> same = more.stream().filter(known -> known.name().equals(level.name()) || known.name().startsWith(level.name() + ", case ")).toList();
            if (same.stream().noneMatch(known -> known.startPositions().equals(level.startPositions()))) {
                levelOf[binding.step()] = more.size();
                more.add(same.isEmpty() ? level : LoadLevel.builder().from(level).name(level.name() + ", case " + (same.size() + 1)).build());
            }
            if (more.size() == levels.size() + MAX_ADDED) {
                break;
            }
        }
        return more.size() == levels.size() ? this : new ProfileLevels(profile, List.copyOf(more), levelOf, grouped);
    }

    /** A step as a level, with the regulators where they stood. */
    public static LoadLevel at(Profile profile, Feeder feeder, Binding binding, double hours) {
        return LoadLevel.builder().from(profile.step(binding.step(), hours, feeder)).startPositions(binding.regulators()).build();
    }

    private static Profile.Groups byDefault(Profile profile, Feeder feeder, Series asGiven, StepSolver solver) {
        List<Part> parts = asGiven.tallies().stream().map(tally -> tally.part).toList();
        DefaultGrouping.Grouped grouped = new DefaultGrouping(asGiven, feeder).group(levels -> solver.run(levels, Holds.NONE, Map.of()).of(parts).lossesMwh());
        Steps levels = grouped.levels();
        return new Profile.Groups(IntStream.range(0, levels.count()).mapToObj(i -> profile.level(levels.names().get(i), levels.hours()[i], levels.rows().get(i), feeder)).toList(),
            grouped.levelOfStep());
    }

    /** The last is where a new plant would send most back. */
    private static List<Binding> extremes(Series series) {
        double mostMw = series.curves().solvedSteps().mapToDouble(step -> Math.abs(series.curves().sourceMw[step])).max().orElse(0);
        IntStream exporting = IntStream.of(series.stepOfMost(step -> 2 * mostMw * series.steps().generationFactor(step) - series.curves().sourceMw[step]));
        return IntStream.concat(series.extremeSteps(), exporting).mapToObj(step -> Binding.of(series, step)).toList();
    }
}
