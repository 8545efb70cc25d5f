// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.validate;

import com.powsybl.iidm.network.Bus;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Terminal;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Site;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.balanced.Circuit;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.read.BusAddress;
import org.openfeeder.impl.network.read.Windings;

import java.util.List;

/**
 * What OpenLoadFlow left in a network, read for one circuit.
 *
 * @param settings gives the positions that the network was set to
 * @param sources the MW and Mvar of each of its sources; zero in all the circuits of a source but one
 */
record NetworkSolution(Network network, Circuit circuit, Solution settings, List<Complex> sources) implements Solution {

    @Override
    public Part part() {
        return circuit;
    }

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
            Complex power = sources.get(bound.source());
            return bound.flow(power.getReal(), power.getImaginary(), Double.NaN);
        }
        Terminal terminal = Windings.terminal(network, circuit.branches().get(bound.end() / 2), bound.end() % 2 == 0);
        Bus bus = terminal == null ? null : terminal.getBusView().getBus();
        return terminal == null || bus == null || Double.isNaN(terminal.getP()) ? 0 : bound.flow(terminal.getP(), terminal.getQ(), bus.getV());
    }

    @Override
    public double angle(int point) {
        Bus bus = BusAddress.of(network, circuit.sites().get(point).id()).mergedBus();
        double stored = circuit.source().angle();
        return bus == null ? Double.NaN : Math.toRadians(bus.getAngle()) + (Double.isNaN(stored) ? 0 : stored);
    }

    @Override
    public Complex sourcePower(int source) {
        return sources.get(source);
    }

    @Override
    public int position(int control) {
        return settings.position(control);
    }

    @Override
    public double watchedKv(int control) {
        return settings.watchedKv(control);
    }

    @Override
    public boolean defiesTarget(int control) {
        return settings.defiesTarget(control);
    }

    private static double mw(@Nullable Terminal terminal) {
        return terminal == null || Double.isNaN(terminal.getP()) ? 0 : terminal.getP();
    }
}
