// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark;

import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.RatioTapChangerAdder;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.network.VoltageLevelAdder;
import org.openfeeder.LoadLevel;
import org.openfeeder.impl.present.commands.Example;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.stream.IntStream;

/** The networks that benchmarks run on. */
public final class Networks {
    public static final List<LoadLevel> THREE_LEVELS = List.of(LoadLevel.of("heavy", 6, 1), LoadLevel.of("medium", 10, 0.7), LoadLevel.of("light", 8, 0.3));
    public static final Path PUBLIC_DATA = Path.of("..", "shared", "public");

    private Networks() {
    }

    public static Network example(String name) {
        return new Example("", name).network();
    }

    public static Network published(String file) {
        return Network.read(file(file));
    }

    public static Path file(String name) {
        if (!Files.exists(PUBLIC_DATA.resolve(name))) {
            throw new NoSuchElementException(PUBLIC_DATA.resolve(name) + " is absent");
        }
        return PUBLIC_DATA.resolve(name);
    }

    /** Seeded 20 kV feeders of about 5 MW. Each has its own source, a regulating transformer, two banks and, for each 25 buses, an open tie. */
    public static Network utility(int feeders, int buses) {
        Network network = Network.create("utility", "benchmark");
        for (int feeder = 0; feeder < feeders; feeder++) {
            addFeeder(network, "F" + feeder + "_", buses, new Random(feeder));
        }
        return network;
    }

    private static void addFeeder(Network network, String prefix, int buses, Random random) {
        Substation station = network.newSubstation().setId(prefix + "S").add();
        bus(station.newVoltageLevel(), prefix + "HV", 110).newGenerator().setId(prefix + "GRID").setBus(prefix + "HV").setMinP(-999).setMaxP(999).setTargetP(0).setTargetV(110)
            .setVoltageRegulatorOn(true).add();
        bus(station.newVoltageLevel(), prefix + 1, 20);
        RatioTapChangerAdder taps = station.newTwoWindingsTransformer().setId(prefix + "T").setBus1(prefix + "HV").setBus2(prefix + 1).setR(0.1).setX(2.4).add().newRatioTapChanger()
            .setLowTapPosition(-8).setTapPosition(2).setLoadTapChangingCapabilities(true);
        IntStream.rangeClosed(-8, 8).forEach(step -> taps.beginStep().setRho(1 + 0.0125 * step).endStep());
        taps.add();
        double scale = 100.0 / buses;
        for (int bus = 2; bus < buses; bus++) {
            double mw = scale * (0.01 + 0.08 * random.nextDouble());
            bus(network.newVoltageLevel(), prefix + bus, 20).newLoad().setId(prefix + "D" + bus).setBus(prefix + bus).setP0(mw).setQ0(0.5 * mw).add();
            line(network, prefix + "L" + bus, prefix + Math.max(1, bus - 1 - (random.nextInt(4) == 0 ? random.nextInt(15) : 0)), prefix + bus, scale * (0.05 + 0.15 * random.nextDouble()));
        }
        for (int tie = 0; tie < buses / 25; tie++) {
            int from = 1 + random.nextInt(buses - 22);
            Line line = line(network, prefix + "TIE" + tie, prefix + from, prefix + (from + 10 + random.nextInt(10)), scale * 0.3);
            line.getTerminal1().disconnect();
            line.getTerminal2().disconnect();
        }
        for (int bus : new int[] {buses / 3, 2 * buses / 3}) {
            network.getVoltageLevel("VL_" + prefix + bus).newShuntCompensator().setId(prefix + "K" + bus).setBus(prefix + bus).setSectionCount(0).newLinearModel()
                .setBPerSection(0.3 / 400).setMaximumSectionCount(2).add().add();
        }
    }

    public static VoltageLevel bus(VoltageLevelAdder adder, String id, double kv) {
        VoltageLevel level = adder.setId("VL_" + id).setNominalV(kv).setTopologyKind(TopologyKind.BUS_BREAKER).add();
        level.getBusBreakerView().newBus().setId(id).add();
        return level;
    }

    public static Line line(Network network, String id, String from, String to, double ohms) {
        return network.newLine().setId(id).setBus1(from).setBus2(to).setR(ohms).setX(ohms).add();
    }
}
