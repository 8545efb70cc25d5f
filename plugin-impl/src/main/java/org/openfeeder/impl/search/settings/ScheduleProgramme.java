// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.settings;

import com.google.common.primitives.Doubles;
import org.jspecify.annotations.Nullable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The best schedule of a block of actuators within their caps, by dynamic programming over the levels. An actuator's state is its
 * option and the steps it has used. Actuators move independently, so a transition is done one actuator at a time.
 * It is exact over the options of the tables, and takes time in proportion to the product of the actuators' states.
 */
final class ScheduleProgramme {

    private static final int UNREACHED = -1;

    private final List<Actuator> actuators;
    /** By level and actuator of the block. */
    private final Stage[][] stages;

    /** The options are by level and actuator of the block. */
    ScheduleProgramme(List<Actuator> actuators, int[][][] options) {
        this.actuators = actuators;
        stages = new Stage[options.length][actuators.size()];
        for (int a = 0; a < actuators.size(); a++) {
            Actuator actuator = actuators.get(a);
            // A cap that no schedule can reach needs no counting.
            boolean counted = actuator.cap() < (long) options.length * (actuator.count() + actuator.moves(Actuator.PRESENT, 0)) && !actuator.offLoad();
            for (int level = 0; level < options.length; level++) {
                stages[level][a] = new Stage(actuator, level == 0 ? null : stages[level - 1][a], options[level][a], counted);
            }
        }
    }

    /** How many values it stores. */
    double states() {
        return Arrays.stream(stages).mapToDouble(level -> Arrays.stream(level).mapToDouble(stage -> stage.slot.length).reduce(1, (a, b) -> a * b)).sum();
    }

    /** The settings by level, or null if the tables allow none. */
    int @Nullable [][] solve(List<CostTable> tables) {
        List<double[]> values = new ArrayList<>();
        double[] value = {0};
        int[] shape = new int[actuators.size()];
        Arrays.fill(shape, 1);
        for (int level = 0; level < stages.length; level++) {
            for (int a = 0; a < shape.length; a++) {
                value = advance(value, shape, a, stages[level][a]);
            }
            addCosts(value, stages[level], tables.get(level), 0, 0, 0);
            values.add(value);
        }
        if (value.length == 0 || Double.isInfinite(Doubles.min(value))) {
            return null;
        }
        int[][] settings = new int[stages.length][];
        int[] state = digits(Doubles.indexOf(value, Doubles.min(value)), stages[stages.length - 1]);
        for (int level = stages.length - 1; level >= 0; level--) {
            CostTable table = tables.get(level);
            settings[level] = table.setting().clone();
            for (int a = 0; a < state.length; a++) {
                settings[level][table.block()[a]] = table.options()[a][stages[level][a].slot[state[a]]];
            }
            state = level == 0 ? state : cheapestBefore(level, state, values.get(level - 1));
        }
        return settings;
    }

    private static double[] advance(double[] value, int[] shape, int a, Stage stage) {
        int inner = Arrays.stream(shape, a + 1, shape.length).reduce(1, Math::multiplyExact);
        int outer = Arrays.stream(shape, 0, a).reduce(1, Math::multiplyExact);
        double[] next = new double[outer * stage.slot.length * inner];
        Arrays.fill(next, Double.POSITIVE_INFINITY);
        for (int o = 0; o < outer; o++) {
            for (int state = 0; state < stage.slot.length; state++) {
                int to = (o * stage.slot.length + state) * inner;
                for (int[] way : stage.ways.get(state)) {
                    int from = (o * shape[a] + way[0]) * inner;
                    double cost = ControlProblem.MOVE_COST * way[1];
                    for (int i = 0; i < inner; i++) {
                        double candidate = value[from + i] + cost;
                        next[to + i] = candidate < next[to + i] ? candidate : next[to + i];
                    }
                }
            }
        }
        shape[a] = stage.slot.length;
        return next;
    }

    private static void addCosts(double[] value, Stage[] level, CostTable table, int a, int state, int combination) {
        if (a == level.length) {
            value[state] += table.costs()[combination];
            return;
        }
        for (int own = 0; own < level[a].slot.length; own++) {
            addCosts(value, level, table, a + 1, state * level[a].slot.length + own, combination * table.options()[a].length + level[a].slot[own]);
        }
    }

    private int[] cheapestBefore(int level, int[] state, double[] before) {
        double[] best = {Double.POSITIVE_INFINITY, UNREACHED};
        walkBack(level, state, before, 0, 0, 0, best);
        return digits((int) best[1], stages[level - 1]);
    }

    private void walkBack(int level, int[] state, double[] before, int a, int index, double cost, double[] best) {
        if (a < state.length) {
            for (int[] way : stages[level][a].ways.get(state[a])) {
                walkBack(level, state, before, a + 1, index * stages[level - 1][a].slot.length + way[0], cost + ControlProblem.MOVE_COST * way[1], best);
            }
        } else if (before[index] + cost < best[0]) {
            best[0] = before[index] + cost;
            best[1] = index;
        }
    }

    private static int[] digits(int index, Stage[] level) {
        int[] digits = new int[level.length];
        for (int a = level.length - 1, rest = index; a >= 0; rest /= level[a].slot.length, a--) {
            digits[a] = rest % level[a].slot.length;
        }
        return digits;
    }

    /** The states that one actuator can reach at one level. */
    private static final class Stage {

        /** By state: its place among the level's options, the option, and the steps used. */
        final int[] slot;
        final int[] option;
        final int[] used;
        /** By state: each state of the level before that leads to it, with the steps that it takes. */
        final List<List<int[]>> ways = new ArrayList<>();

        Stage(Actuator actuator, @Nullable Stage before, int[] options, boolean counted) {
            Map<List<Integer>, List<int[]>> found = new LinkedHashMap<>();
            for (int at = 0; at < options.length; at++) {
                for (int from = 0; from < (before == null ? 1 : before.slot.length); from++) {
                    int steps = actuator.moves(before == null ? Actuator.PRESENT : before.option[from], options[at]);
                    int total = counted ? steps + (before == null ? 0 : before.used[from]) : 0;
                    if (total <= actuator.cap() && (before == null || steps == 0 || !actuator.offLoad())) {
                        found.computeIfAbsent(List.of(at, total), state -> new ArrayList<>()).add(new int[] {from, steps});
                    }
                }
            }
            slot = found.keySet().stream().mapToInt(List::getFirst).toArray();
            used = found.keySet().stream().mapToInt(List::getLast).toArray();
            option = Arrays.stream(slot).map(at -> options[at]).toArray();
            ways.addAll(found.values());
        }
    }
}
