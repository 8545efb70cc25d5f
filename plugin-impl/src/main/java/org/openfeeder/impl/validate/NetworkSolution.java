// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.validate;

import com.powsybl.iidm.network.Bus;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Terminal;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.Circuit;
import org.openfeeder.impl.grid.FlowLimit;
import org.openfeeder.impl.grid.Site;
import org.openfeeder.impl.grid.Solution;
import org.openfeeder.impl.model.FeederBranch;
import org.openfeeder.impl.read.BusAddress;
import org.openfeeder.impl.read.Windings;

import java.util.Map;

/**
 * What OpenLoadFlow left in a network, read for one circuit.
 *
 * @param settings gives the positions that the network was set to
 * @param source the MW and Mvar of the source; zeros for all its circuits but one
 */
record NetworkSolution(Network network, Circuit circuit, Solution settings, double[] source) implements Solution {

    @Override
    public double lossesMw() {
        double sum = 0;
        for (FeederBranch branch : circuit.branches()) {
            if (branch.countsInLosses()) {
                sum += mw(Windings.terminal(network, branch, true)) + mw(Windings.terminal(network, branch, false));
            }
        }
        return sum;
    }

    @Override
    public double voltagePu(int point) {
        Site site = circuit.sites().get(point);
        Bus bus = BusAddress.of(network, site.id()).mergedBus();
        return bus == null ? Double.NaN : bus.getV() / site.nominalKv();
    }

    @Override
    public double flow(int limit) {
        FlowLimit bound = circuit.limits().get(limit);
        if (bound.onSource()) {
            return bound.flow(source[0], source[1], Double.NaN);
        }
        Terminal terminal = Windings.terminal(network, circuit.branches().get(bound.end() / 2), bound.end() % 2 == 0);
        Bus bus = terminal == null ? null : terminal.getBusView().getBus();
        return terminal == null || bus == null || Double.isNaN(terminal.getP()) ? 0 : bound.flow(terminal.getP(), terminal.getQ(), bus.getV());
    }

    @Override
    public double sourceMw() {
        return source[0];
    }

    @Override
    public double sourceMvar() {
        return source[1];
    }

    @Override
    public void addSettings(Map<String, Integer> taps, Map<String, Integer> sections) {
        settings.addSettings(taps, sections);
    }

    private static double mw(@Nullable Terminal terminal) {
        return terminal == null || Double.isNaN(terminal.getP()) ? 0 : terminal.getP();
    }
}
