// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.settings;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.openfeeder.impl.search.milp.Plane;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Finds one good setting for some levels together. It takes only what the AC load flow finds better, so it cannot cycle or end worse. For one thread. */
final class SettingSearch {

    /** The paper's test of convergence. */
    private static final double AGREEMENT_PU = 0.001;
    private static final int MAX_ROUNDS = 6;
    /** So few are all moved at once by the descent. */
    private static final int FEW_ACTUATORS = 3;
    private static final int CORRECTIONS = 5;
    /** Within this many steps the model is nearly exact. */
    private static final int SHORT_REACH = 2;
    /** The most load flows, times their size, for one round of moves of several actuators at once. */
    private static final double MAX_WORK = 1.5e6;

    private final ControlProblem problem;
    private final int[] levels;
    private final int[] free;
    private final BestSettings seen;
    private int[] best;
    private double bestCost;

    /** The off-load tap changers move only if {@code offLoadToo}. Every setting that is priced goes to {@code seen}. */
    SettingSearch(ControlProblem problem, int[] levels, int[] start, boolean offLoadToo, BestSettings seen) {
        this.problem = problem;
        this.levels = levels;
        this.seen = seen;
        free = IntStream.range(0, start.length).filter(a -> problem.actuators.get(a).count() > 1 && (offLoadToo || !problem.actuators.get(a).offLoad())).toArray();
        best = start;
        bestCost = cost(start);
    }

    int[] best() {
        return best;
    }

    /** The paper's iteration: the integer problem, a load flow at its answer, and again from there until the two agree. */
    SettingSearch followModel() {
        int level = levels[levels.length / 2];
        int reach = problem.actuators.stream().mapToInt(Actuator::count).max().orElse(1);
        int[] origin = best;
        Set<List<Integer>> visited = new HashSet<>(Set.of(Ints.asList(origin)));
        for (int round = 0; round < MAX_ROUNDS && free.length > 0 && !problem.control.shouldStop(); round++) {
            SensitivityModel model = SensitivityModel.at(problem, level, origin);
            int[] next = model == null ? null : model.solve(a -> Ints.contains(free, a), reach);
            if (model == null || next == null || !visited.add(Ints.asList(next))) {
                break;
            }
            boolean better = offer(next);
            if (model.errorPu(next) <= AGREEMENT_PU) {
                break;
            }
            reach = better ? reach : Math.max(1, reach / 2);
            origin = next;
        }
        return this;
    }

    /** Anneals the model around the best setting, corrects it by the load flow at each answer, and makes it anew while that pays. For one level. */
    SettingSearch anneal() {
        int reach = problem.actuators.stream().mapToInt(Actuator::count).max().orElse(1);
        for (int round = 0; round < MAX_ROUNDS && free.length > FEW_ACTUATORS && !problem.control.shouldStop(); round++) {
            SensitivityModel model = SensitivityModel.at(problem, levels[0], best);
            if (model == null || !annealWithin(model, reach) && !annealWithin(model, SHORT_REACH)) {
                break;
            }
        }
        return this;
    }

    /** Moves one actuator anywhere, or several by a step each, while that pays. */
    SettingSearch descend(int mostAtOnce) {
        for (int together = 1; together <= Math.min(mostAtOnce, free.length) && isAffordable(together) && !problem.control.shouldStop();) {
            boolean improved = together == 1 ? sweepSingles() : sweep(best.clone(), 0, together);
            together = improved ? 1 : together + 1;
        }
        return this;
    }

    /** Tries every setting within as many steps of the best as is affordable, until the best stays. */
    SettingSearch searchBox() {
        for (double before = Double.POSITIVE_INFINITY; levels.length == 1 && bestCost < before && !problem.control.shouldStop();) {
            before = bestCost;
            IntFunction<int[][]> box = reach -> Arrays.stream(free).mapToObj(a -> problem.actuators.get(a).around(best[a], reach)).toArray(int[][]::new);
            IntStream.of(3, 2, 1).mapToObj(box).filter(options -> CostTable.size(options) * problem.part.size() <= 2 * MAX_WORK).findFirst()
                .map(options -> CostTable.of(problem, levels[0], best, free, options))
                .ifPresent(table -> offer(table.settingAt(Doubles.indexOf(table.costs(), Doubles.min(table.costs())))));
        }
        return this;
    }

    /** Takes the model at the best setting, and tells whether it led to a better one. */
    private boolean annealWithin(SensitivityModel model, int reach) {
        int[] origin = best;
        int[] low = Arrays.stream(origin).map(option -> -Math.min(reach, option)).toArray();
        int[] high = IntStream.range(0, origin.length).map(a -> Math.min(reach, problem.actuators.get(a).count() - 1 - origin[a])).toArray();
        ModelAnnealing annealing = new ModelAnnealing(model, free, low, high);
        Set<List<Integer>> visited = new HashSet<>();
        boolean improved = false;
        int[] next = origin;
        while (visited.size() < CORRECTIONS && visited.add(Ints.asList(next)) && !problem.control.shouldStop()) {
            List<Plane> limits = model.limitsThrough(next);
            if (!limits.isEmpty()) {
                int[] steps = annealing.propose(limits);
                next = IntStream.range(0, origin.length).map(a -> origin[a] + steps[a]).toArray();
                improved |= offer(next);
            }
        }
        return improved;
    }

    private boolean isAffordable(int together) {
        return together == 1 || CombinatoricsUtils.binomialCoefficientDouble(free.length, together) * Math.pow(2, together) * levels.length * problem.part.size() <= MAX_WORK;
    }

    private boolean sweepSingles() {
        boolean improved = false;
        for (int a : free) {
            improved |= problem.isLarge() ? walk(a, 1) || walk(a, -1) : tryEveryOption(a);
        }
        return improved;
    }

    private boolean tryEveryOption(int actuator) {
        boolean improved = false;
        for (int option = 0; option < problem.actuators.get(actuator).count() && !problem.control.shouldStop(); option++) {
            improved |= option != best[actuator] && offer(with(actuator, option));
        }
        return improved;
    }

    /** Moves one actuator one way for as long as that pays. */
    private boolean walk(int actuator, int direction) {
        boolean moved = false;
        while (problem.exists(actuator, best[actuator] + direction) && !problem.control.shouldStop() && offer(with(actuator, best[actuator] + direction))) {
            moved = true;
        }
        return moved;
    }

    private int[] with(int actuator, int option) {
        int[] setting = best.clone();
        setting[actuator] = option;
        return setting;
    }

    private boolean sweep(int[] setting, int first, int left) {
        if (left == 0) {
            return offer(setting.clone());
        }
        boolean improved = false;
        for (int i = first; i <= free.length - left; i++) {
            int a = free[i];
            for (int step = -1; step <= 1; step += 2) {
                setting[a] += step;
                improved |= problem.exists(a, setting[a]) && sweep(setting, i + 1, left - 1);
                setting[a] -= step;
            }
        }
        return improved;
    }

    private boolean offer(int[] setting) {
        double cost = cost(setting);
        boolean better = cost < bestCost;
        if (better) {
            best = setting;
            bestCost = cost;
        }
        return better;
    }

    private double cost(int[] setting) {
        double cost = 0;
        for (int level : levels) {
            cost += problem.cost(level, setting);
        }
        cost += ControlProblem.MOVE_COST * problem.stepsFromPresent(setting);
        seen.offer(setting, cost);
        return cost;
    }
}
