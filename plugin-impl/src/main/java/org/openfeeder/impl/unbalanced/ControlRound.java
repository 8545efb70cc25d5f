// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.unbalanced;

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

    ControlRound(PhaseCircuit circuit, Set<String> held, boolean withNewEquipment) {
        this.circuit = circuit;
        regulators = circuit.regulators.stream().filter(regulator -> regulator.acting() && !held.contains(regulator.branchId())).toList();
        switches = circuit.switches.stream().filter(own -> !held.contains(own.bank().id()) && (withNewEquipment || circuit.feeder.phases().containsKey(own.bank().id()))).toList();
    }

    /** Returns false if all are content. */
    boolean move(double[] voltage, Settings settings) {
        TreeMap<Double, List<Runnable>> byDelay = new TreeMap<>();
        for (Regulator regulator : regulators) {
            double tap = regulator.nextTap(circuit.equipment.get(regulator.unit()), voltage, settings.taps());
            if (tap != settings.taps()[regulator.slot()]) {
                byDelay.computeIfAbsent(regulator.control().delay(), delay -> new ArrayList<>()).add(() -> settings.taps()[regulator.slot()] = tap);
            }
        }
        for (BankSwitch own : switches) {
            int move = own.nextMove(circuit.equipment, voltage, settings);
            if (move != 0) {
                double delay = move < 0 ? own.control().offDelay() : own.control().onDelay() + (opened.contains(own.shunt()) ? own.control().deadTime() : 0);
                byDelay.computeIfAbsent(delay, key -> new ArrayList<>()).add(() -> step(own.shunt(), move, settings));
            }
        }
        if (byDelay.isEmpty()) {
            return false;
        }
        byDelay.firstEntry().getValue().forEach(Runnable::run);
        return true;
    }

    private void step(int shunt, int move, Settings settings) {
        settings.sections()[shunt] += move;
        if (settings.sections()[shunt] == 0) {
            opened.add(shunt);
        }
    }
}
