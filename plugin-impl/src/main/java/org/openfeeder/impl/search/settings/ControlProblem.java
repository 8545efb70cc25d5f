// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.settings;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.StateSolver;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.support.Spares;
import org.openfeeder.tap.TapCoordinationParameters;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Prices one part's settings on the AC equations. A setting is one option for each actuator, and a schedule one setting for
 * each level. Costs are whole numbers of a unit that is a billionth of the objective's size. Safe for any thread.
 */
public final class ControlProblem {

    /** What a step moved costs: a little over the load flow's rounding, so that it decides among equal schedules alone. */
    static final double MOVE_COST = 4;
    /** What a millionth of a pu, or of a rating, over a limit costs: a thousand times the objective's size. */
    static final double VIOLATION_COST = 1e12;
    private static final int LARGE_SIZE = 5000;

    public final Part part;
    public final List<Actuator> actuators;
    final List<Level> levels;
    final TapCoordinationParameters parameters;
    final SearchControl control;
    public final double costUnit;
    /** The voltage deviation is a sum of squared terms. By point: the term that it is part of, ascending, and its weight there. */
    final int[] term;
    final double[] termWeight;

    private final Spares<StateSolver> solvers;
    private final VoltagePoint[] points;
    private final FlowLimit[] limits;

    public ControlProblem(Part part, List<Actuator> actuators, List<Level> levels, TapCoordinationParameters parameters, SearchControl control, double objectiveSize) {
        this.part = part;
        this.actuators = actuators;
        this.levels = levels;
        this.parameters = parameters;
        this.control = control;
        costUnit = 1e-9 * objectiveSize;
        solvers = new Spares<>(part::newSolver);
        points = part.points().toArray(VoltagePoint[]::new);
        limits = part.limits().toArray(FlowLimit[]::new);
        boolean byPhase = parameters.objective() == TapCoordinationParameters.Objective.PHASE_VOLTAGE_DEVIATION;
        term = IntStream.range(0, points.length).map(point -> byPhase ? point : points[point].site()).toArray();
        termWeight = Arrays.stream(points).mapToDouble(point -> byPhase ? Math.sqrt(point.share()) : point.share()).toArray();
    }

    /** Whether a load flow takes about a millisecond or more. */
    boolean isLarge() {
        return part.size() >= LARGE_SIZE;
    }

    int[] nearest() {
        return actuators.stream().mapToInt(Actuator::nearest).toArray();
    }

    /** The setting that is nearest some positions, by id. An actuator that they do not name stays where it is. */
    int[] nearest(Map<String, Integer> positions) {
        return actuators.stream().mapToInt(actuator -> actuator.nearest(Arrays.stream(actuator.controls()).mapToObj(part.controls()::get)
            .mapToInt(own -> positions.getOrDefault(own.id(), own.present())).toArray())).toArray();
    }

    boolean exists(int actuator, int option) {
        return option >= 0 && option < actuators.get(actuator).count();
    }

    /** Solves a setting, and reads its state; null where there is no solution. */
    public <T> @Nullable T read(int level, int[] setting, Function<Solution, T> reader) {
        return solvers.with(solver -> Optional.ofNullable(solver.solve(level, trial(setting))).map(reader)).orElse(null);
    }

    double cost(int level, int[] setting) {
        return solvers.with(solver -> cost(solver, level, setting));
    }

    /** For a loop of many settings on one solver. */
    <T> T withCosts(int level, Function<ToDoubleFunction<int[]>, T> job) {
        return solvers.with(solver -> job.apply(setting -> cost(solver, level, setting)));
    }

    public double objective(Solution state) {
        return switch (parameters.objective()) {
            case LOSSES -> 1000 * state.lossesMw();
            case REACTIVE_FLOW -> 1000 * IntStream.range(0, part.sources().size()).mapToDouble(source -> Math.abs(state.sourcePower(source).getImaginary())).sum();
            case VOLTAGE_DEVIATION, PHASE_VOLTAGE_DEVIATION -> deviation(state);
        };
    }

    /** The steps that an actuator moves over a schedule. */
    int moves(int[][] schedule, int actuator) {
        return IntStream.range(0, schedule.length).map(level -> actuators.get(actuator).moves(level == 0 ? Actuator.PRESENT : schedule[level - 1][actuator], schedule[level][actuator])).sum();
    }

    /** The steps of all actuators, from where they are to a setting. */
    int stepsFromPresent(int[] setting) {
        int steps = 0;
        for (int a = 0; a < setting.length; a++) {
            steps += actuators.get(a).moves(Actuator.PRESENT, setting[a]);
        }
        return steps;
    }

    /** Whether it keeps to the caps, and leaves the off-load tap changers at one position. */
    boolean allows(int[][] schedule) {
        return IntStream.range(0, actuators.size()).allMatch(a -> moves(schedule, a) <= actuators.get(a).cap()
            && (!actuators.get(a).offLoad() || Arrays.stream(schedule).allMatch(setting -> setting[a] == schedule[0][a])));
    }

    Schedule rate(int[][] schedule) {
        return new Schedule(schedule, IntStream.range(0, schedule.length).mapToDouble(level -> cost(level, schedule[level])).sum()
            + MOVE_COST * IntStream.range(0, actuators.size()).map(a -> moves(schedule, a)).sum());
    }

    private double deviation(Solution state) {
        double sum = 0;
        double distance = 0;
        for (int point = 0; point < points.length; point++) {
            distance += termWeight[point] * (state.voltagePu(point) - parameters.referenceVoltagePu());
            if (point + 1 == points.length || term[point + 1] != term[point]) {
                sum += distance * distance;
                distance = 0;
            }
        }
        return sum;
    }

    private Trial trial(int[] setting) {
        Trial trial = new Trial();
        for (int a = setting.length - 1; a >= 0; a--) {
            Actuator actuator = actuators.get(a);
            int[] positions = actuator.options().get(setting[a]);
            for (int i = 0; i < positions.length; i++) {
                trial.hold(actuator.controls()[i], positions[i]);
            }
        }
        return trial;
    }

    private double cost(StateSolver solver, int level, int[] setting) {
        Solution state = solver.solve(level, trial(setting));
        if (state == null) {
            return Double.POSITIVE_INFINITY;
        }
        double violation = 0;
        for (int point = 0; point < points.length; point++) {
            violation += points[point].share() * points[point].violation(state.voltagePu(point), 1);
        }
        for (int limit = 0; limit < limits.length; limit++) {
            violation += Math.max(0, limits[limit].loading(state.flow(limit)) - 1);
        }
        return Math.rint(levels.get(level).weight() * objective(state) / costUnit) + VIOLATION_COST * Math.ceil(levels.get(level).limitWeight() * violation / 1e-6);
    }
}
