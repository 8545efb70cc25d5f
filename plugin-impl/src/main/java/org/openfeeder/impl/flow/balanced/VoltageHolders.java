// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import org.openfeeder.StudyException;
import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds the buses of a circuit whose generators hold a voltage. */
final class VoltageHolders {

    private final CircuitBuilder circuit;
    private final Map<Integer, VoltageHolder> byBus = new TreeMap<>();

    private VoltageHolders(CircuitBuilder circuit) {
        this.circuit = circuit;
    }

    static List<VoltageHolder> of(CircuitBuilder circuit) {
        VoltageHolders holders = new VoltageHolders(circuit);

        for (int i : circuit.generators) {
            FeederGenerator generator = circuit.feeder.generators().get(i);
            if (generator.control() != null) {
                holders.add(generator.id(), generator.node(), i, generator.control());
            }
        }
        Map<Integer, String> byWatched = new HashMap<>();
        for (VoltageHolder holder : holders.byBus.values()) {
            String rival = byWatched.put(holder.watchedBus(), holder.id());
            if (rival != null) {
                throw new StudyException("Generators '" + rival + "' and '" + holder.id() + "' regulate one bus from different buses, which cannot be modelled. Let one regulate its own");
            }
        }
        return List.copyOf(holders.byBus.values());
    }

    private void add(String id, int node, int generator, FeederGenerator.VoltageControl control) {
        int bus = circuit.bus(node);
        if (circuit.map.hasSource(circuit.map.bus(node))) {
            return;
        }
        int watched = circuit.bus(control.node());
        if (watched < 0 || circuit.map.hasSource(circuit.map.bus(control.node()))) {
            throw new StudyException("Generator '" + id + "' regulates a bus whose voltage it cannot change. Let it regulate its own bus, or give it a reactive target");
        }
        if (control.targetPu() < 0.5 || control.targetPu() > 1.5) {
            throw new StudyException("Generator '" + id + "' has a voltage target of " + Words.number(control.targetPu()) + " pu. Is it in kV, and for the right bus?");
        }
        byBus.computeIfAbsent(bus, unseen -> new VoltageHolder(id, node, bus, watched, control.targetPu(), new ArrayList<>())).generators().add(generator);
    }
}
