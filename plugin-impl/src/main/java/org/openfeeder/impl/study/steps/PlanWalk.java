// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.steps;

import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.steps.Holds;
import org.openfeeder.impl.flow.steps.Series;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Steps;
import org.openfeeder.impl.study.validate.Scenario;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A plan at every step. A step takes the settings of its level; where those break a limit and another level's do not, it takes those.
 *
 * @param levelOfStep empty where all levels have the same settings, or each step is a level
 */
record PlanWalk(Series series, int[] levelOfStep) {

    static PlanWalk of(Feeder planned, Scenario scenario, ProfileLevels levels, StepSolver solver) {
        List<Part> parts = solver.parts(planned);
        Steps steps = levels.profile().steps(planned);
        List<Map<String, Integer>> byLevel = IntStream.range(0, levels.levels().size()).mapToObj(scenario.positions()).toList();
        List<Map<String, Integer>> settings = byLevel.stream().distinct().toList();
        int[] settingOfLevel = byLevel.stream().mapToInt(settings::indexOf).toArray();
        Function<int[], Series> walk = levelOf -> solver.run(steps, new Holds(settings, Arrays.stream(levelOf).map(level -> settingOfLevel[level]).toArray()), scenario.bandFactors())
            .of(parts);

        int[] levelOf = levels.levelOfStep().clone();
        Series series = walk.apply(levelOf);
        if (settings.size() == 1 || !levels.grouped()) {
            return new PlanWalk(series, new int[0]);
        }
        BitSet troubled = troubled(series);
        for (int setting = 0; setting < settings.size() && !troubled.isEmpty(); setting++) {
            int[] tried = troubled.stream().toArray();
            BitSet still = troubled(solver.run(steps.only(tried), Holds.always(settings.get(setting)), scenario.bandFactors()).of(parts));
            int level = byLevel.indexOf(settings.get(setting));
            IntStream.range(0, tried.length).filter(i -> !still.get(i)).map(i -> tried[i]).forEach(step -> {
                levelOf[step] = level;
                troubled.clear(step);
            });
        }
        return new PlanWalk(Arrays.equals(levelOf, levels.levelOfStep()) ? series : walk.apply(levelOf), levelOf);
    }

    private static BitSet troubled(Series series) {
        BitSet steps = (BitSet) series.curves().outside.clone();
        steps.or(series.curves().unsolved);
        return steps;
    }
}
