// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.openfeeder.impl.flow.Trial;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;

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

    boolean wantsToMove(double[] voltage, Positions positions) {
        return regulators.stream().anyMatch(own -> own.nextTap(circuit.equipment.get(own.unit()), voltage, positions.taps()) != positions.taps()[own.slot()])
            || switches.stream().anyMatch(own -> own.nextMove(circuit.equipment, voltage, positions) != 0);
    }

    /** Returns false if all are content. */
    boolean move(double[] voltage, Positions positions) {
        TreeMap<Double, List<Runnable>> byDelay = new TreeMap<>();
        for (Regulator regulator : regulators) {
            double tap = regulator.nextTap(circuit.equipment.get(regulator.unit()), voltage, positions.taps());
            if (tap != positions.taps()[regulator.slot()]) {
                byDelay.computeIfAbsent(regulator.control().delay(), delay -> new ArrayList<>()).add(() -> positions.taps()[regulator.slot()] = tap);
            }
        }
        for (BankSwitch own : switches) {
            int move = own.nextMove(circuit.equipment, voltage, positions);
            if (move != 0) {
                double delay = move < 0 ? own.control().offDelay() : own.control().onDelay() + (opened.contains(own.shunt()) ? own.control().deadTime() : 0);
                byDelay.computeIfAbsent(delay, key -> new ArrayList<>()).add(() -> step(own.shunt(), move, positions));
            }
        }
        if (byDelay.isEmpty()) {
            return false;
        }
        byDelay.firstEntry().getValue().forEach(Runnable::run);
        return true;
    }

    private void step(int shunt, int move, Positions positions) {
        positions.sections()[shunt] += move;
        if (positions.sections()[shunt] == 0) {
            opened.add(shunt);
        }
    }
}
