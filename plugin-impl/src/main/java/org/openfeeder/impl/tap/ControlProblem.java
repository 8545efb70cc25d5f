// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.tap;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.Circuit;
import org.openfeeder.impl.flow.CircuitSolver;
import org.openfeeder.impl.grid.Devices;
import org.openfeeder.impl.grid.Solution;
import org.openfeeder.impl.grid.VoltagePoint;
import org.openfeeder.impl.model.Level;
import org.openfeeder.impl.study.SearchControl;
import org.openfeeder.impl.study.Spares;
import org.openfeeder.tap.TapCoordinationParameters;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Prices one circuit's settings on the AC equations. A setting is one option for each actuator, and a schedule one setting for
 * each level. Costs are whole numbers of a unit that is a billionth of the objective's size. Safe for any thread.
 */
final class ControlProblem {

    /** What a step moved costs: a little over the load flow's rounding, so that it decides among equal schedules alone. */
    static final double MOVE_COST = 4;
    /** What a millionth of a pu, or of a rating, over a limit costs: a thousand times the objective's size. */
    static final double VIOLATION_COST = 1e12;

    final Circuit circuit;
    final List<Actuator> actuators;
    final List<Level> levels;
    final TapCoordinationParameters parameters;
    final SearchControl control;
    final double costUnit;

    private final Spares<CircuitSolver> solvers;
    private final VoltagePoint[] points;
    private final Devices none = new Devices();

    ControlProblem(Circuit circuit, List<Actuator> actuators, List<Level> levels, TapCoordinationParameters parameters, SearchControl control, double objectiveSize) {
        this.circuit = circuit;
        this.actuators = actuators;
        this.levels = levels;
        this.parameters = parameters;
        this.control = control;
        costUnit = 1e-9 * objectiveSize;
        solvers = new Spares<>(circuit::newSolver);
        points = circuit.points().toArray(VoltagePoint[]::new);
    }

    int[] nearest() {
        return actuators.stream().mapToInt(Actuator::nearest).toArray();
    }

    boolean exists(int actuator, int option) {
        return option >= 0 && option < actuators.get(actuator).count();
    }

    /** Solves a setting, and reads its state; null where there is no solution. */
    <T> @Nullable T read(int level, int[] setting, Function<CircuitSolver, T> reader) {
        return solvers.with(solver -> solve(solver, level, setting) ? Optional.of(reader.apply(solver)) : Optional.<T>empty()).orElse(null);
    }

    double cost(int level, int[] setting) {
        return solvers.with(solver -> cost(solver, level, setting));
    }

    /** For a loop of many settings on one solver. */
    <T> T withCosts(int level, Function<ToDoubleFunction<int[]>, T> job) {
        return solvers.with(solver -> job.apply(setting -> cost(solver, level, setting)));
    }

    double objective(Solution state) {
        return switch (parameters.objective()) {
            case LOSSES -> 1000 * state.lossesMw();
            case REACTIVE_FLOW -> 1000 * Math.abs(state.sourceMvar());
            case VOLTAGE_DEVIATION -> {
                double sum = 0;
                for (int point = 0; point < points.length; point++) {
                    double distance = state.voltagePu(point) - parameters.referenceVoltagePu();
                    sum += distance * distance;
                }
                yield sum;
            }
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

    private boolean solve(CircuitSolver solver, int level, int[] setting) {
        for (int a = 0; a < setting.length; a++) {
            Actuator actuator = actuators.get(a);
            int[] positions = actuator.options().get(setting[a]);
            for (int i = 0; i < positions.length; i++) {
                solver.hold(actuator.controls()[i], positions[i]);
            }
        }
        return solver.solve(level, none);
    }

    private double cost(CircuitSolver solver, int level, int[] setting) {
        if (!solve(solver, level, setting)) {
            return Double.POSITIVE_INFINITY;
        }
        double violation = 0;
        for (int point = 0; point < points.length; point++) {
            violation += points[point].violation(solver.voltagePu(point), 1);
        }
        for (int limit = 0; limit < circuit.limits().size(); limit++) {
            violation += Math.max(0, circuit.limits().get(limit).loading(solver.flow(limit)) - 1);
        }
        double weight = levels.get(level).weight();
        return Math.rint(weight * objective(solver) / costUnit) + VIOLATION_COST * Math.ceil(weight * violation / 1e-6);
    }
}
