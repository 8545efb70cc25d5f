// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.settings;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.openfeeder.impl.support.Workers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Improves a schedule by solving it exactly for one, two or three actuators at a time, the others keeping theirs. */
final class BlockSearch {

    /** The most load flows, times their size, for one round of all the blocks of a size. */
    private static final double MAX_WORK = 1.5e7;
    private static final double MAX_STATES = 2e6;
    private static final int WHOLE_RANGE = 1000;

    private final ControlProblem problem;
    private final Set<Integer> movable;

    BlockSearch(ControlProblem problem) {
        this.problem = problem;
        movable = IntStream.range(0, problem.actuators.size()).filter(a -> problem.actuators.get(a).count() > 1).boxed().collect(ImmutableSet.toImmutableSet());
    }

    Schedule improve(Schedule start, int largestBlock) {
        Schedule best = start;
        for (int size = 1; size <= Math.min(largestBlock, movable.size()) && reach(size) > 0 && !problem.control.shouldStop();) {
            Schedule before = best;
            List<int[]> blocks = Sets.combinations(movable, size).stream().map(Ints::toArray).toList();
            // Each block is tried from the same schedule on any core; those that gain are then taken in turn.
            List<Schedule> tried = Workers.map(blocks.size(), i -> solve(before, blocks.get(i)));
            for (int i : IntStream.range(0, blocks.size()).filter(block -> tried.get(block).cost() < before.cost()).boxed()
                .sorted(Comparator.comparingDouble(block -> tried.get(block).cost())).toList()) {
                best = best.orBetter(solve(best, blocks.get(i)));
            }
            size = best.cost() < before.cost() ? 1 : size + 1;
        }
        return best;
    }

    /** How many options either side of its own an actuator can afford to try in blocks of this size; 0 for none. */
    private int reach(int size) {
        double perCombination = CombinatoricsUtils.binomialCoefficientDouble(movable.size(), size) * problem.levels.size() * problem.part.size();
        return size == 1 ? WHOLE_RANGE : perCombination * Math.pow(5, size) <= MAX_WORK / 10 ? 2 : perCombination * Math.pow(3, size) <= MAX_WORK ? 1 : 0;
    }

    private Schedule solve(Schedule from, int[] block) {
        int reach = reach(block.length);
        int[][][] options = Arrays.stream(from.settings()).map(setting -> Arrays.stream(block)
            .mapToObj(a -> problem.actuators.get(a).around(setting[a], reach))
            .toArray(int[][]::new)).toArray(int[][][]::new);
        ScheduleProgramme programme = new ScheduleProgramme(Arrays.stream(block).mapToObj(problem.actuators::get).toList(), options);
        if (programme.states() > MAX_STATES && block.length > 1 || problem.control.shouldStop()) {
            return from;
        }
        int[][] settings = programme.solve(IntStream.range(0, options.length).mapToObj(level -> CostTable.of(problem, level, from.settings()[level], block, options[level])).toList());
        return settings == null || Arrays.deepEquals(settings, from.settings()) ? from : from.orBetter(problem.rate(settings));
    }
}
