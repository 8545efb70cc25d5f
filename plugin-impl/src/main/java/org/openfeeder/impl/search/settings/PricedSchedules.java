// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.settings;

import com.google.common.primitives.Doubles;
import org.openfeeder.impl.support.Workers;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Schedules made of a pool of good settings, with a price on each actuator's steps in place of its cap. The prices rise until the
 * caps are kept (Lagrangian relaxation). It finds when to change many actuators at once, which the search by blocks cannot.
 */
final class PricedSchedules {

    private static final int ROUNDS = 80;

    private final ControlProblem problem;
    private final List<int[]> pool;
    private final List<double[]> costs;

    PricedSchedules(ControlProblem problem, List<int[]> pool) {
        this.problem = problem;
        this.pool = pool;
        costs = Workers.map(problem.levels.size(), level -> problem.withCosts(level, cost -> pool.stream().mapToDouble(cost).toArray()));
    }

    /** Those within the caps, best first. */
    List<Schedule> find() {
        double[] prices = new double[problem.actuators.size()];
        Arrays.fill(prices, ControlProblem.MOVE_COST);
        Set<Schedule> allowed = new TreeSet<>(Schedule.BEST_FIRST);
        for (int round = 0; round < ROUNDS && !problem.control.shouldStop(); round++) {
            int[][] settings = cheapest(prices);
            boolean within = problem.allows(settings);
            if (within) {
                allowed.add(problem.rate(settings));
            }
            // Large changes first, to find each price's size; then smaller ones around it.
            double factor = 1 + 7 * Math.pow(0.95, round);
            Arrays.setAll(prices, a -> problem.moves(settings, a) > problem.actuators.get(a).cap() ? Math.max(1e3, prices[a] * factor)
                : within ? Math.max(ControlProblem.MOVE_COST, prices[a] / factor) : prices[a]);
        }
        return List.copyOf(allowed);
    }

    private int[][] cheapest(double[] prices) {
        int size = pool.size();
        double[][] change = pool.stream().map(to -> pool.stream().mapToDouble(from -> price(prices, a -> from[a], to)).toArray()).toArray(double[][]::new);
        double[] value = IntStream.range(0, size).mapToDouble(i -> price(prices, a -> Actuator.PRESENT, pool.get(i)) + costs.getFirst()[i]).toArray();
        int[][] before = new int[costs.size()][size];
        for (int level = 1; level < costs.size(); level++) {
            double[] next = new double[size];
            for (int to = 0; to < size; to++) {
                int best = to;
                for (int from = 0; from < size; from++) {
                    best = value[from] + change[to][from] < value[best] + change[to][best] ? from : best;
                }
                before[level][to] = best;
                next[to] = value[best] + change[to][best] + costs.get(level)[to];
            }
            value = next;
        }
        int[][] settings = new int[costs.size()][];
        for (int level = settings.length - 1, at = Doubles.indexOf(value, Doubles.min(value)); level >= 0; at = before[level][at], level--) {
            settings[level] = pool.get(at);
        }
        return settings;
    }

    private double price(double[] prices, IntUnaryOperator from, int[] to) {
        double sum = 0;
        for (int a = 0; a < to.length; a++) {
            sum += prices[a] * problem.actuators.get(a).moves(from.applyAsInt(a), to[a]);
        }
        return sum;
    }
}
