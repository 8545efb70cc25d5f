// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.testing;

import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.TwoWindingsTransformer;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Seeded random networks with ties. */
public final class LoopedFeeders {

    private LoopedFeeders() {
    }

    /** Plain: loads and lines alone, as published feeders are. Else a random choice of generation, banks, charging and a second substation. */
    public static Network create(Random random, int buses, int ties, boolean nodeBreaker, boolean plain) {
        Sketch sketch = RandomFeeders.radial(random, buses, nodeBreaker);
        Supplier<String> anyBus = () -> "B" + random.nextInt(1, buses + 1);
        if (random.nextInt(3) == 0) {
            secondSubstation(sketch, random, plain);
        }
        for (int i = 0; i < ties; i++) {
            int from = random.nextInt(buses - 1);
            Line tie = sketch.line("TIE" + i, i == 0 && sketch.network().getIdentifiable("MV") != null ? "MV" : "B" + from, "B" + random.nextInt(from + 1, buses + 1),
                random.nextDouble(0.3, 3), random.nextDouble(0.3, 3));
            int state = random.nextInt(i == 0 ? 1 : 0, 6);
            Stream.of(tie.getTerminal1(), tie.getTerminal2()).limit(state == 0 ? 0 : state < 3 && i < 2 ? 2 : 1).forEach(Terminal::disconnect);
        }
        if (!plain) {
            Stream.<Runnable>of(() -> sketch.generator("PV", anyBus.get(), random.nextDouble(0.1, 6), random.nextDouble(-1, 1)),
                () -> sketch.bank("BANK", anyBus.get(), random.nextDouble(0.3, 3), 1, 1), () -> zip(sketch, anyBus.get()),
                () -> sketch.network().getLines().forEach(line -> line.setB1(random.nextDouble(3e-4)).setB2(random.nextDouble(3e-4))),
                () -> sketch.regulator("CHP", anyBus.get(), 0.5, 1, random.nextDouble(0.2, 1))).filter(extra -> random.nextInt(5) < 2).forEach(Runnable::run);
        }
        sketch.network().getLineStream().filter(line -> random.nextInt(6) == 0).forEach(line -> Sketch.rate(line, random.nextDouble(90, 300)));
        if (random.nextInt(6) == 0) {
            sketch.network().getLine("L" + buses).getTerminal1().disconnect();
        }
        return sketch.network();
    }

    public static List<String> switchable(Network network) {
        return network.getLineStream().flatMap(line -> network.getSwitch(line.getId() + "_1") == null ? Stream.of(line.getId()) : Stream.of(line.getId() + "_1", line.getId() + "_2")).toList();
    }

    private static void secondSubstation(Sketch sketch, Random random, boolean plain) {
        sketch.bus("HV", 110).bus("MV", 20).source("GRID2", "HV", random.nextDouble(1, 1.03));
        TwoWindingsTransformer transformer = sketch.transformer("T", "HV", "MV", 20);
        sketch.load("TOWN", "MV", 2, 1);
        if (!plain && random.nextBoolean()) {
            Sketch.regulate(Sketch.taps(transformer, 5, 0.0125), transformer.getTerminal2(), 1.02, 0.015);
        }
    }

    private static void zip(Sketch sketch, String bus) {
        sketch.at(sketch.level(bus).newLoad(), "ZIP", bus).setP0(0.8).setQ0(0.4).newZipModel().setC0p(0.2).setC1p(0.3).setC2p(0.5).setC0q(0).setC1q(0).setC2q(1).add().add();
    }
}
