// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.settings;

import org.apache.commons.math3.util.MathArrays;
import org.openfeeder.impl.search.milp.Plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Simulated annealing on a {@link SensitivityModel}, where a move costs no load flow. It threads the narrow ways between voltage
 * limits, which take many regulators moving at once: one goes up, those behind it come down, and a bank on another phase makes room.
 * Of thousands of limits it carries only those that an answer has broken. Seeded, so it repeats. Its answers are proposals.
 */
final class ModelAnnealing {

    private static final int MOVES_PER_PAIR = 150;
    private static final int MAX_MOVES = 150_000;
    private static final int MAX_ROUNDS = 25;
    private static final int ROWS_PER_ROUND = 3;
    /** In units of the objective's largest curvature: the first and the last temperature, and the price of a pu over a limit then. */
    private static final double HOT = 1;
    private static final double COLD = 2e-3;
    private static final double FIRST_PRICE = 300;
    private static final double LAST_PRICE = 30_000;

    private final SensitivityModel model;
    private final int[] free;
    private final int[] low;
    private final int[] high;
    private final double unit;
    private final List<Integer> rows = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(1);

    /** The {@code free} actuators may take from {@code low} to {@code high} steps from the model's origin. */
    ModelAnnealing(SensitivityModel model, int[] free, int[] low, int[] high) {
        this.model = model;
        this.free = free;
        this.low = low;
        this.high = high;
        unit = model.objectiveUnit();
    }

    /** The steps of each actuator that the model rates best. Each call takes the same limits in the same order, though they may have moved. */
    int[] propose(List<Plane> limits) {
        int[] steps = new int[low.length];
        for (int round = 0; round < MAX_ROUNDS && (addWorst(limits, steps) || round == 0); round++) {
            steps = new Walk(rows.stream().map(limits::get).toList()).run();
        }
        return steps;
    }

    /** Adds the limit that the steps break most, and the worst of those that other actuators govern. */
    private boolean addWorst(List<Plane> limits, int[] steps) {
        double[] point = Arrays.stream(steps).asDoubleStream().toArray();
        double[] excess = limits.stream().mapToDouble(limit -> limit.at(point)).toArray();
        List<Integer> added = new ArrayList<>();
        for (int row : IntStream.range(0, excess.length).filter(i -> excess[i] > 0).boxed().sorted(Comparator.comparingDouble(i -> -excess[i])).toList()) {
            boolean covered = Stream.concat(rows.stream(), added.stream()).anyMatch(other -> excess[other] >= excess[row] && areAlike(limits.get(other), limits.get(row)));
            if (!covered) {
                added.add(row);
            }
            if (added.size() == ROWS_PER_ROUND * free.length) {
                break;
            }
        }
        return rows.addAll(added);
    }

    private static boolean areAlike(Plane one, Plane other) {
        return MathArrays.distance(one.slope(), other.slope()) <= 0.1 * MathArrays.safeNorm(one.slope());
    }

    /** One run from hot to cold. */
    private final class Walk {

        private final int[] steps = new int[low.length];
        /** The objective's slope at the present steps. */
        private final double[] gradient = model.linear().clone();
        private final double[] excess;
        /** By actuator and row. */
        private final double[][] slope;
        private double objective;

        Walk(List<Plane> limits) {
            excess = limits.stream().mapToDouble(Plane::constant).toArray();
            slope = IntStream.range(0, steps.length).mapToObj(a -> limits.stream().mapToDouble(limit -> limit.slope()[a]).toArray()).toArray(double[][]::new);
        }

        /** The steps that break the limits least, and among those the cheapest. */
        int[] run() {
            int moves = Math.min(MAX_MOVES, MOVES_PER_PAIR * free.length * free.length);
            double cooling = Math.pow(COLD / HOT, 1.0 / moves);
            double dearer = Math.pow(LAST_PRICE / FIRST_PRICE, 1.0 / moves);
            double temperature = HOT * unit;
            double price = FIRST_PRICE * unit;
            double violation = violation();
            int[] best = steps.clone();
            double bestViolation = violation;
            double bestObjective = 0;
            for (int move = 0; move < moves; move++) {
                double before = objective + price * violation;
                int first = free[random.nextInt(free.length)];
                int second = free[random.nextInt(free.length)];
                int byFirst = step(first, random.nextBoolean() ? 1 : -1);
                int bySecond = step(second, random.nextInt(-1, 2));
                double after = violation();
                if (objective + price * after - before <= temperature * random.nextExponential()) {
                    violation = after;
                } else {
                    step(second, -bySecond);
                    step(first, -byFirst);
                }
                if (violation < bestViolation - 1e-9 || violation <= bestViolation + 1e-9 && objective < bestObjective - 1e-9 * unit) {
                    best = steps.clone();
                    bestViolation = violation;
                    bestObjective = objective;
                }
                temperature *= cooling;
                price *= dearer;
            }
            return best;
        }

        /** Returns the step taken, which is none at the end of the range. */
        private int step(int actuator, int by) {
            if (by == 0 || steps[actuator] + by < low[actuator] || steps[actuator] + by > high[actuator]) {
                return 0;
            }
            double[] curvature = model.quadratic()[actuator];
            steps[actuator] += by;
            objective += by * gradient[actuator] + curvature[actuator];
            for (int a = 0; a < gradient.length; a++) {
                gradient[a] += 2 * by * curvature[a];
            }
            double[] own = slope[actuator];
            for (int row = 0; row < excess.length; row++) {
                excess[row] += by * own[row];
            }
            return by;
        }

        private double violation() {
            double sum = 0;
            for (double over : excess) {
                sum += over > 0 ? over : 0;
            }
            return sum;
        }
    }
}
