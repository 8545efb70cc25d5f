// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark;

import com.powsybl.iidm.network.Network;
import org.openfeeder.check.NetworkCheckParameters;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.steps.Holds;
import org.openfeeder.impl.flow.steps.Series;
import org.openfeeder.impl.flow.steps.SeriesRun;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Drive;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Steps;
import org.openfeeder.impl.network.read.FeederReader;
import org.openfeeder.impl.study.validate.LoadFlows;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A 20 kV source with ten seeded feeders of 100 buses, and a power for each load at each step. Bus 0 is the source's, and line k feeds bus k.
 * In the three-phase form, each phase of a bus has a load of its own.
 */
public final class TenFeeders {

    public static final int BUSES = 1001;
    public static final int STEPS = 8760;
    public static final double KV = 20;
    public static final double LIMIT_A = 300;
    public static final double KVAR_PER_KW = 0.4;
    /** The zero-sequence impedance, as a multiple of the positive one. */
    public static final double ZERO_SEQUENCE = 3;
    /** Of the three-phase form: the balanced one's source has no impedance. */
    public static final double SOURCE_OHMS = 0.05;

    public final int phases;
    public final int[] parent = new int[BUSES];
    /** Both the resistance and the reactance. */
    public final double[] ohms = new double[BUSES];
    /** By step, and by bus from 1 on, then phase. */
    public final List<double[]> kw;

    public TenFeeders(int phases) {
        this.phases = phases;
        Random random = new Random(1);
        for (int bus = 1; bus < BUSES; bus++) {
            int head = (bus - 1) / 100 * 100 + 1;
            parent[bus] = bus == head ? 0 : Math.max(head, bus - 1 - (random.nextInt(4) == 0 ? random.nextInt(15) : 0));
            ohms[bus] = random.nextDouble(0.05, 0.2);
        }
        double[] peakKw = random.doubles((BUSES - 1L) * phases, 10.0 / phases, 90.0 / phases).toArray();
        kw = IntStream.range(0, STEPS).mapToDouble(step -> 0.65 + 0.25 * Math.sin(2 * Math.PI * step / 96))
                .mapToObj(demand -> Arrays.stream(peakKw).map(peak -> peak * demand * random.nextDouble(0.5, 1.5)).toArray()).toList();
    }

    /** Each call solves every step afresh, and checks every limit. */
    public Supplier<Series> run() {
        Feeder feeder = FeederReader.read(phases == 1 ? balanced() : unbalanced(), List.of(), null, warning -> { });
        List<Drive> mw = feeder.loads().stream().map(load -> new Drive(Integer.parseInt(load.id().replaceAll("\\D", "")), 1e-3)).toList();
        List<Drive> idle = Collections.nCopies(feeder.generators().size(), Drive.constant(0));
        Steps steps = new Steps(IntStream.range(0, STEPS).mapToObj(String::valueOf).toList(), DoubleStream.generate(() -> 0.25).limit(STEPS).toArray(), kw, true,
                new Steps.Drives(Drive.NO_CLOCK, Drive.constant(1), mw, mw.stream().map(drive -> drive.times(KVAR_PER_KW)).toList(), idle, idle));
        GridRules rules = GridRules.of(NetworkCheckParameters.builder().build(), List.of());
        List<Part> parts = LoadFlows.gridOf(feeder, Levels.own(feeder), rules).parts();
        return () -> new SeriesRun(steps, rules.serviceBands(), Holds.NONE, Map.of(), () -> { }).of(parts);
    }

    private Network balanced() {
        Network network = Network.create("ten", "benchmark");
        Networks.bus(network.newVoltageLevel(), "B0", KV).newGenerator().setId("GRID").setBus("B0").setMinP(-999).setMaxP(999).setTargetP(0).setTargetV(KV)
                .setVoltageRegulatorOn(true).add();
        for (int bus = 1; bus < BUSES; bus++) {
            double mw = kw.getFirst()[bus - 1] / 1000;
            Networks.bus(network.newVoltageLevel(), "B" + bus, KV).newLoad().setId("D" + (bus - 1)).setBus("B" + bus).setP0(mw).setQ0(KVAR_PER_KW * mw).add();
            Networks.line(network, "L" + bus, "B" + parent[bus], "B" + bus, ohms[bus]).getOrCreateSelectedOperationalLimitsGroup1().newCurrentLimits().setPermanentLimit(LIMIT_A).add();
        }
        return network;
    }

    private Network unbalanced() {
        List<String> script = new ArrayList<>(List.of("New Circuit.ten bus1=b0 r1=0 r0=0 x1=" + SOURCE_OHMS + " x0=" + SOURCE_OHMS + " basekv=" + KV, "Set voltagebases=[" + KV + "]"));
        for (int bus = 1; bus < BUSES; bus++) {
            script.add(String.format(Locale.ROOT, "New Line.l%d b%d b%1$d r1=%s x1=%3$s r0=%s x0=%4$s c1=0 c0=0 normamps=%s", bus, parent[bus], ohms[bus], ZERO_SEQUENCE * ohms[bus], LIMIT_A));
            for (int phase = 0; phase < phases; phase++) {
                int load = phases * (bus - 1) + phase;
                script.add(String.format(Locale.ROOT, "New Load.d%d bus1=b%d.%d phases=1 kv=%s kw=%s kvar=%s vminpu=0.5 vmaxpu=1.5", load, bus, phase + 1, KV / Math.sqrt(3),
                        kw.getFirst()[load], KVAR_PER_KW * kw.getFirst()[load]));
            }
        }
        return Network.read("ten.dss", new ByteArrayInputStream(String.join("\n", script).getBytes(StandardCharsets.UTF_8)));
    }
}
