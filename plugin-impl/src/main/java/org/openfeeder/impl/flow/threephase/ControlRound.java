// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.openfeeder.impl.flow.Trial;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Lets a circuit's controls act, move by move: of those that want to, the ones with the shortest delay go. */
final class ControlRound {
    private final PhaseCircuit circuit;
    private final List<Regulator> regulators;
    private final List<BankSwitch> switches;
    /** A bank that has gone off must discharge before it goes on again. */
    private final Set<Integer> opened = new HashSet<>();

    ControlRound(PhaseCircuit circuit, Trial trial, boolean withNewEquipment) {
        this.circuit = circuit;
        boolean acting = circuit.grid.rules().regulators();
        regulators = !acting ? List.of() : circuit.regulators.stream().filter(regulator -> regulator.enabled() && !trial.holds(regulator.slot())).toList();
        switches = !acting ? List.of() : circuit.switches.stream().filter(own -> !circuit.controls.holdsShunt(trial, own.shunt()))
            .filter(own -> withNewEquipment || circuit.feeder.phases().containsKey(own.bank().id())).toList();
    }

    boolean isIdle() {
        return regulators.isEmpty() && switches.isEmpty();
    }

    boolean wantsToMove(double[] voltage, Positions positions, double hourOfDay) {
        return !movesByDelay(voltage, positions, hourOfDay).isEmpty();
    }

    /** Returns false if all are content. */
    boolean move(double[] voltage, Positions positions, double hourOfDay) {
        NavigableMap<Double, List<Runnable>> byDelay = movesByDelay(voltage, positions, hourOfDay);
        if (byDelay.isEmpty()) {
            return false;
        }
        byDelay.firstEntry().getValue().forEach(Runnable::run);
        return true;
    }

    private NavigableMap<Double, List<Runnable>> movesByDelay(double[] voltage, Positions positions, double hourOfDay) {
        NavigableMap<Double, List<Runnable>> byDelay = new TreeMap<>();
        BiConsumer<Double, Runnable> queue = (delay, move) -> byDelay.computeIfAbsent(delay, key -> new ArrayList<>()).add(move);
        for (Regulator regulator : regulators) {
            Ports ports = circuit.equipment.get(regulator.unit());
            Regulator.Move move = regulator.nextTap(ports, voltage, positions);
            if (move != null) {
                queue.accept(move.delay(), () -> positions.taps()[regulator.slot()] = move.tap());
            }
            double turnDelay = regulator.turnsAfter(ports, voltage, positions);
            if (!Double.isNaN(turnDelay)) {
                queue.accept(turnDelay, () -> positions.reversed()[regulator.slot()] ^= true);
            }
        }
        for (BankSwitch own : switches) {
            int move = own.nextMove(circuit.equipment, voltage, positions, hourOfDay);
            if (move != 0) {
                queue.accept(move < 0 ? own.control().offDelay() : own.control().onDelay() + (opened.contains(own.shunt()) ? own.control().deadTime() : 0),
                        () -> step(own.shunt(), move, positions));
            }
        }
        return byDelay;
    }

    private void step(int shunt, int move, Positions positions) {
        positions.sections()[shunt] += move;
        if (positions.sections()[shunt] == 0) {
            opened.add(shunt);
        }
    }
}
