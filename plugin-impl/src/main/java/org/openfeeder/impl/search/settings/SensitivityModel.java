// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.settings;

import com.google.common.primitives.Doubles;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.search.milp.Milp;
import org.openfeeder.impl.search.milp.Plane;
import org.openfeeder.impl.search.survey.Reading;
import org.openfeeder.impl.support.Workers;
import org.openfeeder.tap.TapCoordinationParameters;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The integer problem of Feijó et al. (2002) on ojAlgo: voltages linear in the steps moved, by their sensitivities at an operating
 * point, and the least squared deviation within the limits. Losses are taken to the second order, and reactive flow to the first.
 * The sensitivities are the AC load flow's own response to one step.
 */
final class SensitivityModel {

    private static final int MAX_NODES = 60;
    private static final int MAX_LIMIT_ROWS = 30;
    /** What the worst excess over a limit costs, in units of the objective's largest term. */
    private static final double EXCESS_PRICE = 1e4;

    private final ControlProblem problem;
    private final int level;
    private final int[] origin;
    private final int size;
    private final int pointCount;
    /** The voltages, the loadings, the source's Mvar and the objective; and their change for one step of each actuator. */
    private final double[] base;
    private final double[][] slope;
    private final int[] direction;
    private final double[] linear;
    private final double[][] quadratic;

    private SensitivityModel(ControlProblem problem, int level, int[] origin, double[] base) {
        this.problem = problem;
        this.level = level;
        this.origin = origin;
        this.base = base;
        size = origin.length;
        pointCount = problem.part.points().size();
        direction = IntStream.range(0, size).map(a -> problem.exists(a, origin[a] + 1) ? 1 : problem.exists(a, origin[a] - 1) ? -1 : 0).toArray();
        slope = spread(size, a -> MathArrays.scale(direction[a], MathArrays.ebeSubtract(stepped(a, direction[a], a, 0), base))).toArray(double[][]::new);
        linear = new double[size];
        quadratic = new double[size][size];
        switch (problem.parameters.objective()) {
            case VOLTAGE_DEVIATION, PHASE_VOLTAGE_DEVIATION -> fitDeviation();
            case LOSSES -> fitLosses();
            case REACTIVE_FLOW -> fitReactiveFlow();
        }
    }

    /** Null where the load flow has no solution at the setting. */
    static @Nullable SensitivityModel at(ControlProblem problem, int level, int[] setting) {
        double[] base = measure(problem, level, setting);
        return base == null ? null : new SensitivityModel(problem, level, setting, base);
    }

    /** The model's best setting within this many steps, as far as the cap on nodes lets it be found; null if none was. */
    int @Nullable [] solve(IntPredicate free, int reach) {
        ExpressionsBasedModel model = Milp.newModel(MAX_NODES, problem.control);
        Variable[] steps = IntStream.range(0, size).mapToObj(a -> model.addVariable().integer().lower(free.test(a) ? Math.max(-reach, -origin[a]) : 0)
            .upper(free.test(a) ? Math.min(reach, problem.actuators.get(a).count() - 1 - origin[a]) : 0)).toArray(Variable[]::new);
        addObjective(model, steps);
        Variable excess = model.addVariable().lower(0).weight(EXCESS_PRICE / 100);
        // Of the limits in reach, the nearest: a broken one that is left out is caught by the load flow.
        limits(base).filter(plane -> plane.constant() + reach * Arrays.stream(plane.slope()).map(Math::abs).sum() > 0).sorted(Comparator.comparingDouble(plane -> -plane.constant()))
            .limit(MAX_LIMIT_ROWS).forEach(plane -> Milp.addRow(model, plane, steps, 1, 0.01).set(excess, -1));
        double[] values = Milp.minimise(model);
        return values == null ? null : IntStream.range(0, size).map(a -> Math.clamp(origin[a] + Math.round(values[a]), 0, problem.actuators.get(a).count() - 1)).toArray();
    }

    /** The most by which the model's voltages differ from the load flow's at a setting. */
    double errorPu(int[] setting) {
        double[] real = measure(problem, level, setting);
        return real == null ? Double.POSITIVE_INFINITY : IntStream.range(0, pointCount)
            .mapToDouble(i -> Math.abs(real[i] - base[i] - IntStream.range(0, size).mapToDouble(a -> slope[a][i] * (setting[a] - origin[a])).sum())).max().orElse(0);
    }

    /** The objective changes by {@code linear . steps + steps . quadratic . steps}. */
    double[] linear() {
        return linear;
    }

    double[][] quadratic() {
        return quadratic;
    }

    /** About what one step costs near the optimum. */
    double objectiveUnit() {
        return 1e-12 + IntStream.range(0, size).mapToDouble(a -> Math.max(quadratic[a][a], Math.abs(linear[a]) / 10)).max().orElse(0);
    }

    /** Every limit, as a plane in the steps that must not be positive, moved so as to be exact at a setting. Empty where that has no solution. */
    List<Plane> limitsThrough(int[] setting) {
        double[] real = Arrays.equals(setting, origin) ? base.clone() : measure(problem, level, setting);
        if (real == null) {
            return List.of();
        }
        for (int a = 0; a < size; a++) {
            for (int i = 0; i < real.length; i++) {
                real[i] -= slope[a][i] * (setting[a] - origin[a]);
            }
        }
        return limits(real).toList();
    }

    private void addObjective(ExpressionsBasedModel model, Variable[] steps) {
        if (problem.parameters.objective() == TapCoordinationParameters.Objective.REACTIVE_FLOW) {
            Variable flow = model.addVariable().lower(0).weight(1);
            double unit = 1e-9 + Arrays.stream(slope).mapToDouble(own -> Math.abs(own[base.length - 2])).max().orElse(0);
            IntStream.of(1, -1).forEach(sign -> Milp.addRow(model, plane(base, base.length - 2, 0, sign), steps, 1, unit).set(flow, -1));
            return;
        }
        double unit = 1e-12 + IntStream.range(0, size).mapToDouble(a -> Math.max(quadratic[a][a], Math.abs(linear[a]))).max().orElse(0);
        Expression objective = model.addExpression().weight(1);
        for (int a = 0; a < size; a++) {
            objective.set(steps[a], linear[a] / unit);
            for (int b = 0; b < size; b++) {
                objective.set(steps[a], steps[b], quadratic[a][b] / unit + (a == b ? 1e-6 : 0));
            }
        }
    }

    private Stream<Plane> limits(double[] atOrigin) {
        List<VoltagePoint> points = problem.part.points();
        Stream<Plane> voltages = IntStream.range(0, pointCount).filter(i -> Double.isFinite(points.get(i).highPu())).boxed()
            .flatMap(i -> Stream.of(plane(atOrigin, i, points.get(i).highPu(), 1), plane(atOrigin, i, points.get(i).lowPu(), -1)));
        return Stream.concat(voltages, IntStream.range(pointCount, base.length - 2).mapToObj(i -> plane(atOrigin, i, 1, 1)));
    }

    private Plane plane(double[] atOrigin, int quantity, double limit, int sign) {
        double[] signed = new double[size];
        Arrays.setAll(signed, a -> sign * slope[a][quantity]);
        return new Plane(sign * (atOrigin[quantity] - limit), signed);
    }

    /** Its square, which is least at the same settings. */
    private void fitReactiveFlow() {
        int mvar = base.length - 2;
        for (int a = 0; a < size; a++) {
            linear[a] = 2 * base[mvar] * slope[a][mvar];
            for (int b = 0; b < size; b++) {
                quadratic[a][b] = slope[a][mvar] * slope[b][mvar];
            }
        }
    }

    private void fitDeviation() {
        double[] distance = new double[pointCount];
        double[][] change = new double[size][pointCount];
        for (int i = 0; i < pointCount; i++) {
            distance[problem.term[i]] += problem.termWeight[i] * (base[i] - problem.parameters.referenceVoltagePu());
            for (int a = 0; a < size; a++) {
                change[a][problem.term[i]] += problem.termWeight[i] * slope[a][i];
            }
        }
        for (int term = 0; term < pointCount; term++) {
            for (int a = 0; a < size; a++) {
                linear[a] += 2 * distance[term] * change[a][term];
                for (int b = 0; b < size; b++) {
                    quadratic[a][b] += change[a][term] * change[b][term];
                }
            }
        }
    }

    private void fitLosses() {
        int last = base.length - 1;
        for (int a = 0; a < size; a++) {
            // A second step, back if there is room and else further on, gives the curvature.
            int second = problem.exists(a, origin[a] - direction[a]) ? -direction[a] : problem.exists(a, origin[a] + 2 * direction[a]) ? 2 * direction[a] : 0;
            quadratic[a][a] = second == 0 ? 0 : ((stepped(a, second, a, 0)[last] - base[last]) / second - slope[a][last]) / (second - direction[a]);
            int first = a;
            double[] paired = spread(a, b -> stepped(first, direction[first], b, direction[b])[last]).stream().mapToDouble(value -> value).toArray();
            for (int b = 0; b < a; b++) {
                double together = paired[b] - base[last] - direction[a] * slope[a][last] - direction[b] * slope[b][last];
                quadratic[a][b] = together * direction[a] * direction[b] / 2;
                quadratic[b][a] = quadratic[a][b];
            }
        }
        // ojAlgo needs a convex problem. What is added to the curvature is taken from the slope, so one step still costs what it does.
        double lift = Math.max(0, -Doubles.min(new EigenDecomposition(MatrixUtils.createRealMatrix(quadratic)).getRealEigenvalues()));
        for (int a = 0; a < size; a++) {
            quadratic[a][a] += lift;
            linear[a] = slope[a][last] - quadratic[a][a] * direction[a];
        }
    }

    private <T> List<T> spread(int jobs, IntFunction<T> job) {
        return problem.isLarge() ? Workers.map(jobs, job) : IntStream.range(0, jobs).mapToObj(job).toList();
    }

    private double[] stepped(int a, int byA, int b, int byB) {
        int[] setting = origin.clone();
        setting[a] += byA;
        setting[b] += byB;
        return Objects.requireNonNullElse(measure(problem, level, setting), base);
    }

    private static double @Nullable [] measure(ControlProblem problem, int level, int[] setting) {
        return problem.read(level, setting, state -> {
            Reading reading = Reading.of(state);
            return Doubles.concat(reading.voltagePu(), reading.loading(), new double[] {state.sourceMvar(), problem.objective(state)});
        });
    }
}
