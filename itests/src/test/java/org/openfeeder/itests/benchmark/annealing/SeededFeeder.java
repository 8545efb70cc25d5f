// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark.annealing;

import com.google.common.primitives.Doubles;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.VoltageLevel;
import org.openfeeder.itests.benchmark.Networks;
import org.openfeeder.itests.benchmark.Tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/** A seeded 20 kV network in plain arrays, in pu of 1 MVA. Bus 0 is the source, line i feeds bus i + 1, and the lines after those are open ties. */
final class SeededFeeder {
    static final double LOW_PU = 0.93;
    static final double HIGH_PU = 1.05;
    static final double BASE_OHMS = 400;

    final int buses;
    final double sourcePu;
    final List<Wire> wires = new ArrayList<>();
    final double[] loadMw;
    final double[] loadMvar;
    final double[] solarMw;
    /** By line, as MVA at 1 pu. */
    final double[] maxCurrent;

    /** Its lowest voltage is this far under the source's, at full load without sun. */
    SeededFeeder(Random random, int buses, int ties, double dropPu) {
        this.buses = buses;
        sourcePu = 1 + random.nextDouble(0.035);
        loadMw = new double[buses];
        loadMvar = new double[buses];
        solarMw = new double[buses];
        int heads = ties > 0 ? random.nextInt(2, 5) : random.nextInt(1, 3);
        double chaining = random.nextDouble(0.4, 0.9);
        double sunny = random.nextBoolean() ? random.nextDouble(0.35) : 0;
        double mw = random.nextDouble(4, 12) / buses;
        for (int bus = 1; bus < buses; bus++) {
            int parent = bus <= heads ? 0 : random.nextDouble() < chaining ? bus - heads : random.nextInt(1, bus);
            wires.add(new Wire(parent, bus, random.nextDouble(0.1, 1), random.nextDouble(0.1, 1.2)));
            loadMw[bus] = random.nextInt(6) == 0 ? 0 : mw * Math.exp(random.nextGaussian() - 0.3);
            loadMvar[bus] = loadMw[bus] * random.nextDouble(0.2, 0.75);
            solarMw[bus] = random.nextDouble() < sunny ? mw * random.nextDouble(5) : 0;
        }
        while (wires.size() < buses - 1 + ties) {
            int from = random.nextInt(1, buses - 1);
            int to = random.nextInt(from + 1, buses);
            if (wires.stream().noneMatch(wire -> wire.from() == from && wire.to() == to)) {
                wires.add(new Wire(from, to, random.nextDouble(0.3, 1.5), random.nextDouble(0.3, 1.5)));
            }
        }
        maxCurrent = new double[wires.size()];
        Arrays.fill(maxCurrent, Double.POSITIVE_INFINITY);
        scaleToDrop(dropPu);
    }

    BitSet ties() {
        BitSet ties = new BitSet();
        ties.set(buses - 1, wires.size());
        return ties;
    }

    Network toNetwork() {
        Network network = Network.create("seeded", "benchmark");
        for (int bus = 0; bus < buses; bus++) {
            VoltageLevel level = Networks.bus(network.newVoltageLevel(), "B" + bus, 20);
            if (bus == 0) {
                level.newGenerator().setId("GRID").setBus("B0").setMinP(-999).setMaxP(999).setTargetP(0).setTargetV(20 * sourcePu).setVoltageRegulatorOn(true).add();
            }
            if (loadMw[bus] > 0) {
                level.newLoad().setId("D" + bus).setBus("B" + bus).setP0(loadMw[bus]).setQ0(loadMvar[bus]).add();
            }
            if (solarMw[bus] > 0) {
                level.newGenerator().setId("PV" + bus).setBus("B" + bus).setMinP(0).setMaxP(solarMw[bus]).setTargetP(solarMw[bus]).setTargetQ(0).setVoltageRegulatorOn(false).add();
            }
        }
        for (int i = 0; i < wires.size(); i++) {
            Wire wire = wires.get(i);
            Line line = Networks.line(network, "L" + i, "B" + wire.from(), "B" + wire.to(), BASE_OHMS * wire.r()).setX(BASE_OHMS * wire.x());
            Tree.set(line, i < buses - 1);
            if (Double.isFinite(maxCurrent[i])) {
                line.getOrCreateSelectedOperationalLimitsGroup1().newCurrentLimits().setPermanentLimit(1000 * maxCurrent[i] / 20 / Math.sqrt(3)).add();
            }
        }
        return network;
    }

    /** Of a bus or a line, from its id. */
    static int numberOf(String id) {
        return Integer.parseInt(id.substring(1));
    }

    /** By the lossless equations. */
    private void scaleToDrop(double dropPu) {
        double[] mw = loadMw.clone();
        double[] mvar = loadMvar.clone();
        for (int bus = buses - 1; bus > 0; bus--) {
            mw[wires.get(bus - 1).from()] += mw[bus];
            mvar[wires.get(bus - 1).from()] += mvar[bus];
        }
        double[] drop = new double[buses];
        for (Wire wire : wires.subList(0, buses - 1)) {
            drop[wire.to()] = drop[wire.from()] + wire.r() * mw[wire.to()] + wire.x() * mvar[wire.to()];
        }
        double factor = dropPu / Doubles.max(drop);
        wires.replaceAll(wire -> new Wire(wire.from(), wire.to(), factor * wire.r(), factor * wire.x()));
    }

    record Wire(int from, int to, double r, double x) { }
}
