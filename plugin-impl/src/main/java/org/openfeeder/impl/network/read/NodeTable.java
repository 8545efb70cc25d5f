// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.powsybl.iidm.network.Bus;
import com.powsybl.iidm.network.BusbarSection;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Switch;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.FeederSwitch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/** Numbers the nodes of a network and reads the switches between them, in either topology. */
final class NodeTable {

    private final List<FeederNode> nodes = new ArrayList<>();
    private final List<FeederSwitch> switches = new ArrayList<>();
    private final Map<String, Integer> indexByKey = new HashMap<>();

    NodeTable(Network network) {
        for (VoltageLevel level : network.getVoltageLevels()) {
            if (level.getTopologyKind() == TopologyKind.BUS_BREAKER) {
                readBusBreaker(level);
            } else {
                readNodeBreaker(level);
            }
        }
    }

    List<FeederNode> nodes() {
        return nodes;
    }

    List<FeederSwitch> switches() {
        return switches;
    }

    int addInternal(String id, double nominalKv) {
        nodes.add(new FeederNode(id, FeederNode.Kind.INTERNAL, nominalKv, Double.NaN, Double.NaN, 0));
        return nodes.size() - 1;
    }

    /** The node that the terminal is on, or would be on if it were connected. */
    int of(Terminal terminal) {
        VoltageLevel level = terminal.getVoltageLevel();
        return level.getTopologyKind() == TopologyKind.BUS_BREAKER ? index(terminal.getBusBreakerView().getConnectableBus().getId())
            : index(BusAddress.junctionId(level, terminal.getNodeBreakerView().getNode()));
    }

    /** In node-breaker topology a terminal never leaves its node: the switches say the rest. */
    static boolean isAttached(Terminal terminal) {
        return terminal.getVoltageLevel().getTopologyKind() == TopologyKind.NODE_BREAKER || terminal.isConnected();
    }

    /** The terminal's node, or -1. */
    int ifAttached(Terminal terminal) {
        return isAttached(terminal) ? of(terminal) : -1;
    }

    int index(String key) {
        return Objects.requireNonNull(indexByKey.get(key), key);
    }

    private void readBusBreaker(VoltageLevel level) {
        VoltageLevel.BusBreakerView view = level.getBusBreakerView();
        for (Bus bus : view.getBuses()) {
            add(level, bus.getId(), bus.getId(), FeederNode.Kind.BUS, bus.getConnectedTerminalCount());
        }
        for (Switch link : view.getSwitches()) {
            addSwitch(link, index(view.getBus1(link.getId()).getId()), index(view.getBus2(link.getId()).getId()));
        }
    }

    private void readNodeBreaker(VoltageLevel level) {
        VoltageLevel.NodeBreakerView view = level.getNodeBreakerView();
        IntUnaryOperator indexOf = node -> index(BusAddress.junctionId(level, node));
        for (int node : Arrays.stream(view.getNodes()).sorted().toArray()) {
            String key = BusAddress.junctionId(level, node);
            Terminal terminal = view.getTerminal(node);
            if (terminal != null && terminal.getConnectable() instanceof BusbarSection section) {
                add(level, key, section.getId(), FeederNode.Kind.BUSBAR, 0);
            } else {
                add(level, key, key, FeederNode.Kind.JUNCTION, terminal == null ? 0 : 1);
            }
        }
        for (Switch link : view.getSwitches()) {
            addSwitch(link, indexOf.applyAsInt(view.getNode1(link.getId())), indexOf.applyAsInt(view.getNode2(link.getId())));
        }
        for (VoltageLevel.NodeBreakerView.InternalConnection link : view.getInternalConnections()) {
            switches.add(new FeederSwitch("", FeederSwitch.Kind.LINK, indexOf.applyAsInt(link.getNode1()), indexOf.applyAsInt(link.getNode2()), true));
        }
    }

    private void add(VoltageLevel level, String key, String id, FeederNode.Kind kind, int terminals) {
        double nominalKv = level.getNominalV();
        indexByKey.put(key, nodes.size());
        // A band of no width is a converter's placeholder.
        double base = level.getLowVoltageLimit() == level.getHighVoltageLimit() ? Double.NaN : nominalKv;
        nodes.add(new FeederNode(id, kind, nominalKv, level.getLowVoltageLimit() / base, level.getHighVoltageLimit() / base, terminals));
    }

    private void addSwitch(Switch link, int from, int to) {
        FeederSwitch.Kind kind = link.isFictitious() ? FeederSwitch.Kind.FICTITIOUS : FeederSwitch.Kind.valueOf(link.getKind().name());
        switches.add(new FeederSwitch(link.getId(), kind, from, to, !link.isOpen()));
    }
}
