// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.generators;

import org.apache.commons.math3.util.MathArrays;
import org.openfeeder.impl.search.survey.Spot;

import java.util.Arrays;
import java.util.List;

/**
 * Sizes units at given buses by sequential convex programming: calibrate a {@link LocalModel} on the AC load flow, go to its optimum
 * within a trust region, and again until the point stands still. It finds a local optimum of the AC problem.
 */
final class Descent {

    /** In kW for one pu or one whole rating: more than any limit is worth. */
    private static final double VIOLATION_PRICE = 1e8;
    private static final double ACCURACY = 1e-6;
    /** How far one model is trusted for an estimate, in units of the scale. */
    private static final double ESTIMATE_REACH = 4;
    private static final int AIMING_STEPS = 4;
    private static final int POINTS_ON_THE_WAY = 24;

    private final SitingProblem problem;
    private final UnitRules rules;
    private final List<Spot> spots;
    /** In pu, by pair of spots: what their paths from the source share. */
    private final double[][] resistance;
    /** A power that moves the weakest unit's voltage by about a tenth. */
    private final double scale;

    Descent(SitingProblem problem, UnitRules rules, List<Spot> spots) {
        this.problem = problem;
        this.rules = rules;
        this.spots = spots;
        resistance = new double[spots.size()][];
        double least = spots.isEmpty() ? 1 : Double.POSITIVE_INFINITY;
        for (int unit = 0; unit < spots.size(); unit++) {
            Spot spot = spots.get(unit);
            double[][] shared = spot.owner().part().transferImpedance(spot.site());
            resistance[unit] = spots.stream().mapToDouble(other -> other.owner().equals(spot.owner()) ? Math.max(0, shared[0][other.site()]) : 0).toArray();
            least = Math.min(least, 0.1 / Math.max(1e-4, Math.hypot(shared[0][spot.site()], shared[1][spot.site()])));
        }
        scale = Math.min(rules.maxUnitMva(), least);
    }

    LocalModel model(double[] power, double reach) {
        return new LocalModel(problem, spots, power, resistance, 1e-4 * scale, reach);
    }

    /**
     * The best point met.
     *
     * @param start within the rules
     * @param moves the directions in which the powers may change, as columns
     */
    Sizing run(double[] start, List<double[]> moves, int maxSteps) {
        if (moves.isEmpty()) {
            return problem.evaluate(spots, start);
        }
        double[] power = start;
        double[] lastStep = new double[start.length];
        double radius = scale;
        Sizing best = null;
        for (int iteration = 0; iteration < maxSteps; iteration++) {
            LocalModel model = model(power, radius);
            best = best == null ? model.centre : best.orBetter(model.centre);
            if (Double.isInfinite(model.centre.violation())) {
                // Past the nose of the curve: go half the way back.
                lastStep = scaled(lastStep, 0.5);
                power = plus(power, scaled(lastStep, -1));
                radius = length(lastStep);
                continue;
            }
            double[] step = bestStep(model, moves, radius, VIOLATION_PRICE);
            boolean turnsBack = dot(step, lastStep) < 0 && length(step) > 0.6 * length(lastStep);
            radius = turnsBack ? length(step) / 2 : length(step) > 0.9 * radius && dot(step, lastStep) >= 0 ? 2 * radius : Math.min(radius, 4 * length(step));
            power = plus(power, step);
            lastStep = step;
            if (length(step) < 10 * ACCURACY * scale || iteration > 0 && problem.control.shouldStop()) {
                break;
            }
        }
        Sizing last = problem.evaluate(spots, power);
        return best == null ? last : best.orBetter(last);
    }

    /**
     * A voltage limit that stopped the descent may give way once a regulator steps, which no slope shows. So this tries the line
     * from there to the optimum without limits, and descends again from the best point on it.
     */
    Sizing pastTapSteps(Sizing stopped, List<double[]> moves, int maxSteps) {
        if (spots.stream().noneMatch(spot -> spot.owner().part().isRegulated())) {
            return stopped;
        }
        double[] aim = stopped.power();
        for (int iteration = 0; iteration < AIMING_STEPS && !problem.control.shouldStop(); iteration++) {
            LocalModel model = model(aim, scale);
            double[] step = Double.isInfinite(model.centre.violation()) ? new double[aim.length] : bestStep(model, moves, scale, 0);
            if (length(step) < 1e-3 * scale) {
                break;
            }
            aim = plus(aim, step);
        }
        double[] way = MathArrays.ebeSubtract(aim, stopped.power());
        Sizing best = stopped;
        for (int point = 1; point <= POINTS_ON_THE_WAY && length(way) > 0; point++) {
            best = best.orBetter(problem.evaluate(spots, plus(stopped.power(), scaled(way, (double) point / POINTS_ON_THE_WAY))));
        }
        return best.equals(stopped) ? stopped : best.orBetter(run(best.power(), moves, maxSteps));
    }

    /** What one model, made without the unit, says of its best powers in any of some sets of directions. */
    Estimate estimate(List<List<double[]>> choices) {
        LocalModel model = model(new double[2], ESTIMATE_REACH * scale);
        model.keepNearestLimits();
        Sizing held = predict(model, choices);
        if (!spots.getFirst().owner().part().isRegulated()) {
            return new Estimate(held, held);
        }
        model.forgetVoltageLimits();
        return new Estimate(held, predict(model, choices));
    }

    private Sizing predict(LocalModel model, List<List<double[]>> choices) {
        return choices.stream().flatMap(moves -> rules.nearestSizes(bestStep(model, moves, ESTIMATE_REACH * scale, VIOLATION_PRICE))).map(model::predict).min(Sizing.BEST_FIRST)
                .orElse(model.centre);
    }

    private double[] bestStep(LocalModel model, List<double[]> moves, double radius, double violationPrice) {
        double[] origin = model.centre.power();
        double[] change = new double[origin.length];
        double[] slope = new double[origin.length];
        Ellipsoid.Convex objective = (point, gradient) -> {
            expand(moves, point, change, slope);
            double value = model.losses(change, slope) + model.deviation(change, slope) + model.violation(change, slope, violationPrice);
            Arrays.setAll(gradient, k -> dot(moves.get(k), slope));
            return value;
        };
        Ellipsoid.Convex outside = (point, gradient) -> {
            double distance = length(point);
            if (distance > radius) {
                Arrays.setAll(gradient, k -> point[k] / distance);
                return distance - radius;
            }
            expand(moves, point, change, slope);
            double over = rules.outside(plus(origin, change), slope);
            Arrays.setAll(gradient, k -> dot(moves.get(k), slope));
            return over;
        };
        expand(moves, Ellipsoid.minimise(objective, outside, moves.size(), radius, 1e-4), change, slope);
        return change;
    }

    private static void expand(List<double[]> moves, double[] point, double[] change, double[] slope) {
        Arrays.fill(change, 0);
        Arrays.fill(slope, 0);
        for (int k = 0; k < point.length; k++) {
            double[] move = moves.get(k);
            for (int i = 0; i < change.length; i++) {
                change[i] += point[k] * move[i];
            }
        }
    }

    private static double[] plus(double[] a, double[] b) {
        return MathArrays.ebeAdd(a, b);
    }

    private static double[] scaled(double[] a, double factor) {
        return MathArrays.scale(factor, a);
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double length(double[] a) {
        return Math.sqrt(dot(a, a));
    }
}
