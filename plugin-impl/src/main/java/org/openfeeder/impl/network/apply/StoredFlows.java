// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.iidm.network.Bus;
import com.powsybl.iidm.network.ExponentialLoadModel;
import com.powsybl.iidm.network.Load;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.ZipLoadModel;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.read.Windings;
import org.openfeeder.impl.support.Words;

import java.util.List;

/** Takes a network's operating point from its stored solution, for a file that has no set points: CGMES with an SV profile and no SSH. */
public final class StoredFlows {

    private StoredFlows() {
    }

    /** Whether no load has a set point, and some have a flow. */
    public static boolean areAllThereIs(Network network) {
        return network.getLoadStream().noneMatch(load -> Math.abs(load.getP0()) > 0 || Math.abs(load.getQ0()) > 0)
            && network.getLoadStream().anyMatch(load -> Math.abs(load.getTerminal().getP()) > 0);
    }

    public static void adopt(Network network) {
        List<String> unknown = network.getLoadStream().filter(load -> load.getTerminal().isConnected() && Double.isNaN(load.getTerminal().getP() + load.getTerminal().getQ()))
            .map(Load::getId).toList();
        if (!unknown.isEmpty()) {
            throw new StudyException("The file has no set points (in CGMES, the SSH profile), and its stored solution lacks the flow of load " + Words.list(unknown));
        }
        network.getLoads().forEach(StoredFlows::adopt);
        network.getGeneratorStream().filter(generator -> Double.isFinite(generator.getTerminal().getP() + generator.getTerminal().getQ()))
            .forEach(generator -> generator.setTargetP(-generator.getTerminal().getP()).setTargetQ(-generator.getTerminal().getQ()));
        adoptPositions(network);
    }

    /** Puts every tap changer and shunt where the stored solution has it. */
    public static void adoptPositions(Network network) {
        network.getShuntCompensators().forEach(shunt -> shunt.findSolvedSectionCount().ifPresent(shunt::setSectionCount));
        Windings.tapChangers(network).forEach(changer -> changer.findSolvedTapPosition().ifPresent(changer::setTapPosition));
    }

    /** A load that follows the voltage drew its flow at the stored voltage, not at the nominal one. */
    private static void adopt(Load load) {
        Terminal terminal = load.getTerminal();
        Bus bus = terminal.getBusView().getBus();
        double pu = bus != null && bus.getV() > 0 ? bus.getV() / terminal.getVoltageLevel().getNominalV() : 1;
        double[] factors = switch (load.getModel().orElse(null)) {
            case ZipLoadModel zip -> new double[] {zip.getC0p() + pu * (zip.getC1p() + pu * zip.getC2p()), zip.getC0q() + pu * (zip.getC1q() + pu * zip.getC2q())};
            case ExponentialLoadModel exponential -> new double[] {Math.pow(pu, exponential.getNp()), Math.pow(pu, exponential.getNq())};
            case null, default -> new double[] {1, 1};
        };
        load.setP0(terminal.isConnected() ? terminal.getP() / factors[0] : 0).setQ0(terminal.isConnected() ? terminal.getQ() / factors[1] : 0);
    }
}
