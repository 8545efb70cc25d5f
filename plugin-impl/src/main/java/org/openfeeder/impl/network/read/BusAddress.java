// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.powsybl.iidm.network.Bus;
import com.powsybl.iidm.network.BusbarSection;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.network.util.Networks;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a bus id points in a network. An id is a configured bus, a busbar section, or {@code <voltage level id>#<node>}.
 *
 * @param configuredBus null in node-breaker topology
 * @param node meaningless in bus-breaker topology
 */
public record BusAddress(VoltageLevel voltageLevel, @Nullable Bus configuredBus, int node) {

    private static final Pattern JUNCTION = Pattern.compile("(?s)(.*)#(\\d{1,9})");

    static String junctionId(VoltageLevel voltageLevel, int node) {
        return voltageLevel.getId() + "#" + node;
    }

    public static BusAddress of(Network network, String busId) {
        Identifiable<?> found = network.getIdentifiable(busId);
        if (found instanceof Bus bus && bus.getVoltageLevel().getTopologyKind() == TopologyKind.BUS_BREAKER) {
            return new BusAddress(bus.getVoltageLevel(), bus, -1);
        }
        if (found instanceof BusbarSection section) {
            return new BusAddress(section.getTerminal().getVoltageLevel(), null, section.getTerminal().getNodeBreakerView().getNode());
        }
        Matcher junction = JUNCTION.matcher(busId);
        VoltageLevel level = junction.matches() ? network.getVoltageLevel(junction.group(1)) : null;
        if (level != null && level.getTopologyKind() == TopologyKind.NODE_BREAKER && level.getNodeBreakerView().hasAttachedEquipment(Integer.parseInt(junction.group(2)))) {
            return new BusAddress(level, null, Integer.parseInt(junction.group(2)));
        }
        throw new StudyException("The network has no bus '" + busId + "'");
    }

    /** The bus of the bus view that it is part of at present, if any. */
    public @Nullable Bus mergedBus() {
        if (configuredBus != null) {
            return voltageLevel.getBusView().getMergedBus(configuredBus.getId());
        }
        Terminal terminal = Networks.getEquivalentTerminal(voltageLevel, node);
        return terminal == null ? null : terminal.getBusView().getBus();
    }
}
