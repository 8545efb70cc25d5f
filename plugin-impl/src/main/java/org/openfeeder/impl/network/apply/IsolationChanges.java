// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.iidm.modification.NetworkModification;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Switch;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import org.openfeeder.impl.network.read.Isolation;

import java.util.List;
import java.util.Optional;

/** The changes that isolate outages. Making them twice does no more than making them once. */
public final class IsolationChanges {

    private IsolationChanges() {
    }

    public static Changes of(List<String> ids) {
        return new Changes(ids.stream().<NetworkModification>map(id -> new Change("Isolate by opening " + id, network -> open(network, id))).toList());
    }

    private static void open(Network network, String id) {
        Identifiable<?> element = Change.require(network.getIdentifiable(id), "switch or equipment", id);
        if (element instanceof Switch link) {
            link.setOpen(true);
        }
        for (Terminal terminal : Isolation.terminals(element).toList()) {
            if (terminal.getVoltageLevel().getTopologyKind() == TopologyKind.BUS_BREAKER) {
                terminal.disconnect();
            } else {
                cutLoose(terminal);
            }
        }
    }

    /** A node-breaker terminal cannot be disconnected without a switch, so it gets a fictitious one, as in CGMES. */
    private static void cutLoose(Terminal terminal) {
        insertBreaker(terminal).ifPresent(breaker -> breaker.setFictitious(true));
        terminal.getVoltageLevel().getNodeBreakerView().getSwitches(terminal.getNodeBreakerView().getNode()).forEach(link -> link.setOpen(true));
    }

    /** Puts a closed breaker in the place of a node-breaker terminal's internal connections, if it has any. What met at its node meets behind that. */
    static Optional<Switch> insertBreaker(Terminal terminal) {
        VoltageLevel.NodeBreakerView view = terminal.getVoltageLevel().getNodeBreakerView();
        int node = terminal.getNodeBreakerView().getNode();
        List<Integer> neighbours = List.copyOf(view.getNodesInternalConnectedTo(node));
        if (neighbours.isEmpty()) {
            return Optional.empty();
        }
        Switch breaker = view.newBreaker().setId(terminal.getConnectable().getId() + "_CUT").setEnsureIdUnicity(true).setNode1(node).setNode2(neighbours.getFirst()).setOpen(false).add();
        neighbours.stream().skip(1).forEach(other -> view.newInternalConnection().setNode1(neighbours.getFirst()).setNode2(other).add());
        neighbours.forEach(other -> view.removeInternalConnections(node, other));
        return Optional.of(breaker);
    }
}
