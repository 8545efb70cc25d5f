// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Switch;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.math.graph.TraverseResult;

import java.util.ArrayList;
import java.util.List;

/**
 * The CGMES importer invents an open switch for every terminal that is marked as disconnected, even behind a real open
 * switch. There it says nothing new, and a plan would have the crew close a switch that does not exist.
 */
final class TerminalSwitches {

    private static final String INVENTED = "CGMES.isCreatedForDisconnectedTerminal";

    private TerminalSwitches() {
    }

    static void dropRedundant(Network network) {
        for (Switch invented : network.getSwitchStream().filter(link -> link.isOpen() && link.hasProperty(INVENTED)
            && link.getVoltageLevel().getTopologyKind() == TopologyKind.NODE_BREAKER).toList()) {
            VoltageLevel.NodeBreakerView view = invented.getVoltageLevel().getNodeBreakerView();
            int one = view.getNode1(invented.getId());
            int two = view.getNode2(invented.getId());
            if (leadsOnlyToOpenSwitches(view, one) || leadsOnlyToOpenSwitches(view, two)) {
                view.newInternalConnection().setNode1(one).setNode2(two).add();
                view.removeSwitch(invented.getId());
            }
        }
    }

    private static boolean leadsOnlyToOpenSwitches(VoltageLevel.NodeBreakerView view, int start) {
        List<Integer> reached = new ArrayList<>(List.of(start));
        List<Switch> open = new ArrayList<>();
        view.traverse(start, (from, link, to) -> {
            if (link != null && link.isOpen()) {
                open.add(link);
                return TraverseResult.TERMINATE_PATH;
            }
            reached.add(to);
            return TraverseResult.CONTINUE;
        });
        return open.stream().anyMatch(link -> !link.hasProperty(INVENTED)) && reached.stream().allMatch(node -> view.getOptionalTerminal(node).isEmpty());
    }
}
