// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.google.common.collect.Streams;
import com.powsybl.iidm.network.Bus;
import com.powsybl.iidm.network.ShuntCompensator;
import com.powsybl.iidm.network.Switch;
import com.powsybl.iidm.network.SwitchKind;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.math.graph.TraverseResult;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.read.PhaseExtension;

import java.util.ArrayList;
import java.util.List;

/**
 * How a shunt compensator is connected.
 *
 * @param breaker the one real breaker or load-break switch that leads to it and to nothing else; null if it has none
 */
public record BankBay(ShuntCompensator bank, @Nullable Switch breaker) {

    public static BankBay of(ShuntCompensator bank) {
        Terminal terminal = bank.getTerminal();
        List<Switch> leading = terminal.getVoltageLevel().getTopologyKind() == TopologyKind.NODE_BREAKER ? breakersOfNode(terminal) : breakersOfBus(terminal);
        return new BankBay(bank, leading.size() == 1 && !leading.getFirst().isFictitious() ? leading.getFirst() : null);
    }

    /** Whether closing its breaker, or connecting its terminal, is all that it needs. A capacitor that a script disables is not there at all. */
    public boolean isOff() {
        return breaker != null && breaker.isOpen() || isDisconnected() && PhaseExtension.dataOf(bank).isEmpty();
    }

    /** What a crew closes. */
    public String switchId() {
        return breaker != null && breaker.isOpen() ? breaker.getId() : bank.getId();
    }

    /** Makes a bank that is off by its breaker one that is off by its sections, which searches can move. */
    public void makeIdle() {
        connect();
        bank.setSectionCount(0);
    }

    /** A bank that is off stays so for no sections. Returns whether it is connected afterwards. */
    boolean setSections(int count) {
        if (isOff() && count == 0) {
            return false;
        }
        if (isOff()) {
            connect();
        }
        bank.setSectionCount(count);
        return true;
    }

    /** Its control was not acting behind the open breaker, and does not begin to. */
    private void connect() {
        Bays.stopRegulating(bank);
        if (breaker != null) {
            breaker.setOpen(false);
        }
        if (isDisconnected()) {
            bank.getTerminal().connect();
        }
    }

    private boolean isDisconnected() {
        return bank.getTerminal().getVoltageLevel().getTopologyKind() == TopologyKind.BUS_BREAKER && !bank.getTerminal().isConnected();
    }

    private static List<Switch> breakersOfNode(Terminal terminal) {
        VoltageLevel.NodeBreakerView view = terminal.getVoltageLevel().getNodeBreakerView();
        List<Switch> breakers = new ArrayList<>();
        List<Integer> reached = new ArrayList<>();
        view.traverse(terminal.getNodeBreakerView().getNode(), (from, link, to) -> {
            boolean breaksLoad = link != null && link.getKind() != SwitchKind.DISCONNECTOR && (!link.isFictitious() || link.isOpen());
            if (breaksLoad) {
                breakers.add(link);
            }
            if (breaksLoad || link != null && link.isOpen()) {
                return TraverseResult.TERMINATE_PATH;
            }
            reached.add(to);
            return TraverseResult.CONTINUE;
        });
        return reached.stream().allMatch(node -> view.getOptionalTerminal(node).isEmpty()) ? breakers : List.of();
    }

    private static List<Switch> breakersOfBus(Terminal terminal) {
        Bus bus = terminal.getBusBreakerView().getConnectableBus();
        VoltageLevel.BusBreakerView view = terminal.getVoltageLevel().getBusBreakerView();
        return bus.getConnectedTerminalStream().anyMatch(other -> !other.equals(terminal)) ? List.of()
            : Streams.stream(view.getSwitches()).filter(link -> bus.equals(view.getBus1(link.getId())) || bus.equals(view.getBus2(link.getId()))).toList();
    }
}
