// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.settings;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import org.openfeeder.impl.support.Workers;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The search of one circuit. It finds each level's best setting, by the paper's iteration and local search, and by enumeration where
 * that is in reach. If those settings keep to the caps they are the schedule. If not, dynamic programming gives it: exactly where
 * the states are few enough, and else over a pool of settings and then by blocks of actuators.
 */
public final class ScheduleSearch {

    /** In load flows times their size. */
    private static final double PROOF_EFFORT = 6e7;
    private static final double MAX_STORED = 3e7;
    private static final int MAX_MODELLED_LEVELS = 4;
    private static final int MAX_POOL = 150;

    private final ControlProblem problem;
    /** By level: where local control leaves the actuators. */
    private final int[][] local;
    private final int levelCount;
    private final int count;
    private final List<BestSettings> byLevel;
    private boolean proven;
    private double lowerBound = Double.NaN;

    public ScheduleSearch(ControlProblem problem, List<Map<String, Integer>> localControl) {
        this.problem = problem;
        local = localControl.stream().map(problem::nearest).toArray(int[][]::new);
        levelCount = problem.levels.size();
        count = problem.parameters.solutionCount();
        byLevel = Stream.generate(() -> new BestSettings(count + 2)).limit(levelCount).toList();
    }

    /** Best first; empty if no setting has a load flow solution at every level. */
    public List<Schedule> run(double effortShare) {
        int[] byLoad = IntStream.range(0, levelCount).boxed().sorted(Comparator.comparingDouble(level -> problem.levels.get(level).totalLoadMw())).mapToInt(level -> level).toArray();
        List<CostTable> tables = enumerate(effortShare);
        SettingSearch forAll = new SettingSearch(problem, byLoad, problem.nearest(), true, levelCount == 1 ? byLevel.getFirst() : new BestSettings(1));
        int[] steady = (levelCount > 1 ? forAll.followModel().descend(2) : tables.isEmpty() ? forAll.followModel().descend(4).searchBox() : forAll).best();
        Schedule best = problem.rate(Collections.nCopies(levelCount, steady).toArray(int[][]::new));
        if (tables.isEmpty() && levelCount > 1) {
            searchLevels(byLoad, steady);
        }
        best = problem.allows(local) ? best.orBetter(problem.rate(local)) : best;
        if (tables.isEmpty()) {
            Workers.run(levelCount, level -> refine(level, steady));
        }
        if (byLevel.stream().anyMatch(level -> level.all().isEmpty())) {
            return Double.isFinite(best.cost()) ? List.of(best) : List.of();
        }
        int[][] separate = byLevel.stream().map(level -> level.all().getFirst().settings()[0]).toArray(int[][]::new);
        if (problem.allows(separate)) {
            proven = !tables.isEmpty();
            best = best.orBetter(problem.rate(separate));
            best = levelCount == 1 ? best : new BlockSearch(problem).improve(best, 1);
        } else {
            best = withinCaps(best, tables, byLoad, steady);
        }
        return withAlternatives(best);
    }

    public boolean isProven() {
        return proven;
    }

    /** On the cost of any schedule; NaN if there is none. */
    public double lowerBound() {
        return lowerBound;
    }

    /** Every setting at every level; empty if that is out of reach. */
    private List<CostTable> enumerate(double effortShare) {
        double loadFlows = levelCount * CostTable.size(everyOption());
        Long allowed = problem.parameters.maxProofLoadFlows();
        if (loadFlows > Math.min(MAX_STORED, Math.max(levelCount, effortShare * (allowed != null ? allowed : PROOF_EFFORT / problem.part.size())))) {
            return List.of();
        }
        int[] all = IntStream.range(0, problem.actuators.size()).toArray();
        List<CostTable> tables = Workers.map(levelCount, level -> CostTable.of(problem, level, problem.nearest(), all, everyOption()));
        Workers.run(levelCount, level -> {
            CostTable table = tables.get(level);
            for (int index = 0; index < table.costs().length; index++) {
                int[] setting = table.settingAt(index);
                byLevel.get(level).offer(setting, table.costs()[index] + ControlProblem.MOVE_COST * problem.stepsFromPresent(setting));
            }
        });
        if (problem.control.stoppedEarly()) {
            return List.of();
        }
        lowerBound = tables.stream().mapToDouble(table -> Doubles.min(table.costs())).sum();
        return tables;
    }

    /** Levels of like load have like settings: the model is solved for one of each group, and the others start from it. */
    private void searchLevels(int[] byLoad, int[] steady) {
        List<List<Integer>> groups = Lists.partition(Ints.asList(byLoad), (levelCount + MAX_MODELLED_LEVELS - 1) / MAX_MODELLED_LEVELS);
        Workers.run(groups.size(), g -> {
            List<Integer> group = groups.get(g);
            int middle = group.get(group.size() / 2);
            int[] start = new SettingSearch(problem, new int[] {middle}, steady, false, byLevel.get(middle)).followModel().best();
            Workers.run(group.size(), i -> new SettingSearch(problem, new int[] {group.get(i)}, start, false, byLevel.get(group.get(i))).descend(3).searchBox());
        });
    }

    /** Anneals from the level's best setting, which is local control's where that is better. */
    private void refine(int level, int[] steady) {
        int[] localSetting = IntStream.range(0, steady.length).map(a -> problem.actuators.get(a).offLoad() ? steady[a] : local[level][a]).toArray();
        byLevel.get(level).offer(localSetting, problem.cost(level, localSetting) + ControlProblem.MOVE_COST * problem.stepsFromPresent(localSetting));
        for (Schedule start : byLevel.get(level).all().stream().limit(1).toList()) {
            SettingSearch search = new SettingSearch(problem, new int[] {level}, start.settings()[0], levelCount == 1, byLevel.get(level)).anneal();
            if (!Arrays.equals(search.best(), start.settings()[0]) || Arrays.equals(search.best(), localSetting)) {
                search.descend(3);
            }
        }
    }

    private Schedule withinCaps(Schedule steadySchedule, List<CostTable> tables, int[] byLoad, int[] steady) {
        if (!tables.isEmpty()) {
            ScheduleProgramme exact = new ScheduleProgramme(problem.actuators, Collections.nCopies(levelCount, everyOption()).toArray(int[][][]::new));
            int[][] settings = exact.states() <= MAX_STORED ? exact.solve(tables) : null;
            if (settings != null) {
                proven = problem.actuators.stream().allMatch(Actuator::movesAsOne);
                return problem.rate(settings);
            }
        }
        BlockSearch blocks = new BlockSearch(problem);
        List<Schedule> starts = Stream.concat(Stream.of(steadySchedule), new PricedSchedules(problem, pool(byLoad, steady)).find().stream().limit(3)).toList();
        return blocks.improve(starts.stream().map(start -> blocks.improve(start, 2)).min(Schedule.BEST_FIRST).orElseThrow(), 3);
    }

    /** The best settings of the whole schedule, of each half, third and so on by load, and of each level. All share the off-load taps. */
    private List<int[]> pool(int[] byLoad, int[] steady) {
        List<List<Integer>> groups = IntStream.of(2, 3, 4, 6).filter(parts -> parts < levelCount).boxed()
            .flatMap(parts -> Lists.partition(Ints.asList(byLoad), (levelCount + parts - 1) / parts).stream()).toList();
        Stream<int[]> shared = Workers.map(groups.size(), g -> new SettingSearch(problem, Ints.toArray(groups.get(g)), steady, false, new BestSettings(1)).descend(2).best()).stream();
        Stream<int[]> own = IntStream.range(0, 3).boxed().flatMap(rank -> byLevel.stream().flatMap(level -> level.all().stream().skip(rank).limit(1))).map(one -> one.settings()[0]);
        return Streams.concat(Stream.of(steady, problem.nearest()), shared, own)
            .filter(setting -> IntStream.range(0, setting.length).allMatch(a -> !problem.actuators.get(a).offLoad() || setting[a] == steady[a]))
            .map(Ints::asList).distinct().limit(MAX_POOL).map(Ints::toArray).toList();
    }

    /** The best schedule, and those that differ from it at one level. */
    private List<Schedule> withAlternatives(Schedule best) {
        Set<Schedule> found = new TreeSet<>(Schedule.BEST_FIRST);
        found.add(best);
        for (int level = 0; level < levelCount && count > 1; level++) {
            int at = level;
            Stream<int[]> oneStep = IntStream.range(0, 2 * problem.actuators.size()).filter(i -> levelCount > 1 && problem.exists(i / 2, best.settings()[at][i / 2] + 2 * (i % 2) - 1))
                .mapToObj(i -> IntStream.range(0, problem.actuators.size()).map(a -> best.settings()[at][a] + (a == i / 2 ? 2 * (i % 2) - 1 : 0)).toArray());
            Stream.concat(byLevel.get(level).all().stream().map(one -> one.settings()[0]), oneStep)
                .map(setting -> IntStream.range(0, levelCount).mapToObj(l -> l == at ? setting : best.settings()[l]).toArray(int[][]::new))
                .filter(settings -> problem.allows(settings) && !problem.control.shouldStop()).map(problem::rate).forEach(found::add);
        }
        return found.stream().filter(schedule -> Double.isFinite(schedule.cost())).limit(count).toList();
    }

    private int[][] everyOption() {
        return problem.actuators.stream().map(actuator -> IntStream.range(0, actuator.count()).toArray()).toArray(int[][]::new);
    }
}
