// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.flow.TapGroup;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.model.Regulation;
import org.openfeeder.impl.network.model.TapTable;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Local control of tap changers and banks. From its present position, a device whose voltage is outside its deadband moves
 * towards the position nearest its target, at most three steps before it looks at the deadband again, as in OpenLoadFlow's
 * incremental mode. Devices that watch one bus take turns. Tap changers act before banks, and higher voltages first.
 */
final class Regulators {

    private static final int MAX_ROUNDS = 40;

    private final Circuit circuit;
    private final CircuitSolver solver;
    private final List<int[]> groups;

    Regulators(Circuit circuit, CircuitSolver solver) {
        this.circuit = circuit;
        this.solver = solver;
        List<CircuitControl> controls = circuit.equipmentControls();
        groups = IntStream.range(0, controls.size()).filter(c -> controls.get(c).regulates()).boxed()
            .sorted(Comparator.comparing((Integer c) -> !controls.get(c).isTapChanger()).thenComparingDouble(c -> -circuit.busKv[controls.get(c).watchedBus()])
                .thenComparingInt(c -> -controls.get(c).watchedBus()))
            .collect(Collectors.groupingBy(c -> List.of(controls.get(c).watchedBus(), controls.get(c).isTapChanger()), LinkedHashMap::new, Collectors.toList()))
            .values().stream().map(Ints::toArray).toList();
    }

    /** Takes a solved state, and leaves one unless it returns false. */
    boolean settle(BooleanSupplier resolve, Trial trial) {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            boolean moved = false;
            for (int[] group : groups) {
                int steps = 0;
                while (steps < 1000 && isOutside(group[0]) && look(group, resolve, trial)) {
                    steps++;
                }
                if (!solver.isSolved()) {
                    return false;
                }
                moved |= steps > 0;
            }
            if (!moved || groups.size() == 1) {
                break;
            }
        }
        return true;
    }

    /** Whether a device that is free to move sees its voltage outside its deadband, and has a position left in the direction that would help. */
    boolean wantsToMove(double[] voltage, Trial trial) {
        for (int[] group : groups) {
            Regulation regulation = regulation(group[0]);
            double error = regulation.targetPu() - Math.sqrt(CircuitSolver.squared(voltage, circuit.equipmentControls().get(group[0]).watchedBus()));
            if (Math.abs(error) > regulation.deadbandPu() / 2 && Arrays.stream(group).anyMatch(control -> !trial.holds(control) && !isAtItsEnd(control, error))) {
                return true;
            }
        }
        return false;
    }

    /** Only where it watches its own bus is the helpful direction known without trying. */
    private boolean isAtItsEnd(int control, double error) {
        CircuitControl device = circuit.equipmentControls().get(control);
        boolean local = device.isTapChanger() ? device.watchedBus() == circuit.from[device.branch()] || device.watchedBus() == circuit.to[device.branch()]
            : device.watchedBus() == device.bus();
        return local && circuit.loopCount() == 0 && solver.position(control) == ((error > 0) == raises(device) ? device.high() : device.low());
    }

    private boolean look(int[] group, BooleanSupplier resolve, Trial trial) {
        boolean moved = false;
        boolean moving = true;
        for (int turn = 0; turn < TapGroup.STEPS_PER_LOOK && moving; turn++) {
            moving = false;
            for (int control : group) {
                moving |= !trial.holds(control) && solver.isSolved() && (group.length == 1 || isOutside(group[0])) && step(control, group[0], resolve);
            }
            moved |= moving;
        }
        return moved;
    }

    /** Tap tables may run either way, so the direction is found by trying. */
    private boolean step(int control, int leader, BooleanSupplier resolve) {
        CircuitControl device = circuit.equipmentControls().get(control);
        int position = solver.position(control);
        double error = error(leader);
        int likely = (error > 0) == raises(device) ? 1 : -1;
        for (int direction = likely, tries = 0; tries < 2; direction = -direction, tries++) {
            if (position + direction >= device.low() && position + direction <= device.high()) {
                solver.setPosition(control, position + direction);
                boolean solved = resolve.getAsBoolean();
                if (solved && Math.abs(error(leader)) < Math.abs(error) - 1e-9) {
                    return true;
                }
                if (solved && error(leader) * error < 0) {
                    break;
                }
            }
        }
        if (solver.position(control) != position) {
            solver.setPosition(control, position);
            // The solver keeps the outcome, and the caller asks it.
            boolean unused = resolve.getAsBoolean();
        }
        return false;
    }

    private boolean raises(CircuitControl device) {
        TapTable taps = device.taps();
        if (taps == null) {
            return Objects.requireNonNull(device.shunt()).isCapacitor();
        }
        return taps.steps().getLast().ratio() > taps.steps().getFirst().ratio() == (device.watchedBus() != circuit.from[device.branch()]);
    }

    private boolean isOutside(int control) {
        return Math.abs(error(control)) > regulation(control).deadbandPu() / 2;
    }

    private double error(int control) {
        return regulation(control).targetPu() - solver.busVoltagePu(circuit.equipmentControls().get(control).watchedBus());
    }

    private Regulation regulation(int control) {
        return Objects.requireNonNull(circuit.equipmentControls().get(control).regulation());
    }
}
