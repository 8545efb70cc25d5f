// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.StagedSolver;
import org.openfeeder.impl.network.model.FeederBranch;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Adds up what enters each branch, phase by phase. */
final class PhasePowers {

    private PhasePowers() {
    }

    /** See {@link StagedSolver#branchPowers()}. */
    static Map<String, @Nullable Complex[]> of(PhaseCircuit circuit, double[] voltage, double[] taps) {
        int[] numberOfNode = new int[circuit.nodeCount];
        circuit.buses.forEach(bus -> IntStream.range(0, bus.nodes().length).forEach(k -> numberOfNode[bus.nodes()[k]] = bus.numbers()[k]));
        Map<String, @Nullable Complex[]> powers = new HashMap<>();
        for (FeederBranch branch : circuit.feeder.branches()) {
            int[] units = circuit.unitsByBranch.getOrDefault(branch.id(), new int[2]);
            int side = Math.max(1, branch.leg());
            for (Ports ports : circuit.equipment.subList(units[0], units[1])) {
                for (int node : ports.nodes(side)) {
                    if (numberOfNode[node] > 0) {
                        Complex power = Phasors.at(voltage, node).multiply(ports.current(side, node, voltage, taps).conjugate()).divide(1e6);
                        @Nullable Complex[] byPhase = powers.computeIfAbsent(branch.windingId(), id -> new @Nullable Complex[Conductors.PHASES]);
                        byPhase[numberOfNode[node] - 1] = power.add(Objects.requireNonNullElse(byPhase[numberOfNode[node] - 1], Complex.ZERO));
                    }
                }
            }
        }
        return powers;
    }
}
