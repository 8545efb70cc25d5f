// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.testing;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.RatioTapChanger;
import com.powsybl.iidm.network.SwitchKind;
import com.powsybl.iidm.network.TwoWindingsTransformer;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Seeded random networks. */
public final class RandomFeeders {

    private RandomFeeders() {
    }

    /** A radial 20 kV network of buses B0 (the source) to Bn, lines L1 to Ln and loads LOADi, whose lowest voltage is around 0.93 pu. */
    public static Sketch radial(Random random, int buses, boolean nodeBreaker) {
        Sketch sketch = new Sketch(nodeBreaker).bus("B0", 20);
        sketch.source("GRID", "B0", 1 + random.nextDouble(0.02));
        for (int i = 1; i <= buses; i++) {
            int parent = random.nextInt(4) > 0 ? i - 1 : random.nextInt(i);
            sketch.bus("B" + i, 20).line("L" + i, "B" + parent, "B" + i, random.nextDouble(2, 16) / buses, random.nextDouble(2, 16) / buses);
            if (i == 1 || random.nextInt(6) > 0) {
                sketch.load("LOAD" + i, "B" + i, random.nextDouble(2, 14) / buses, random.nextDouble(1, 9) / buses);
            }
        }
        return sketch;
    }

    /** A radial network, and on it a random choice of all else that the feeder model holds. */
    public static Network untidy(Random random) {
        int buses = random.nextInt(4, 25);
        Sketch sketch = radial(random, buses, random.nextBoolean());
        Supplier<String> anyBus = () -> "B" + random.nextInt(1, buses + 1);
        sketch.network().getLines().forEach(line -> line.setB1(random.nextDouble(1e-4)).setB2(random.nextDouble(1e-4)).setG1(random.nextDouble(1e-6)));
        List<Runnable> extras = List.of(() -> loops(sketch, random, buses), () -> lowVoltage(sketch, random, anyBus.get()), () -> threeWindings(sketch, anyBus.get()),
            () -> ideal(sketch, anyBus.get()), () -> zipLoad(sketch, anyBus.get()), () -> shunts(sketch, anyBus.get(), anyBus.get()),
            () -> sketch.generator("PV", anyBus.get(), random.nextDouble(3), random.nextDouble(-0.5, 0.5)), () -> island(sketch),
            () -> sketch.regulator("CHP", anyBus.get(), random.nextDouble(0.1, 2), random.nextDouble(0.97, 1.02), random.nextDouble(0.6, 4)),
            () -> battery(sketch, anyBus.get()), () -> boundary(sketch, anyBus.get()), () -> openCable(sketch, anyBus.get()), () -> otherNominalVoltage(sketch, anyBus.get()));
        extras.stream().filter(extra -> random.nextBoolean()).forEach(Runnable::run);
        return sketch.network();
    }

    /** Six buses and a solar plant behind a regulating transformer. */
    public static Network regulated(Random random) {
        Sketch sketch = radial(random, 6, false).bus("HV", 110);
        sketch.network().getGenerator("GRID").remove();
        sketch.source("GRID", "HV", 1);
        TwoWindingsTransformer transformer = sketch.transformer("T", "HV", "B0", 9);
        Sketch.regulate(Sketch.taps(transformer, 6, 0.0125), transformer.getTerminal2(), 1.02, random.nextDouble(0.01, 0.04));
        sketch.generator("PV", "B4", random.nextDouble(6), 0);
        return sketch.network();
    }

    /** A weak regulated line with four low-voltage grids of eight houses, some with solar panels. */
    public static Network villages(Random random) {
        Sketch sketch = new Sketch(random.nextBoolean()).bus("HV", 110).bus("B0", 20);
        sketch.source("GRID", "HV", 1);
        TwoWindingsTransformer substation = sketch.transformer("T", "HV", "B0", 4);
        Sketch.regulate(Sketch.taps(substation, 6, 0.0125), substation.getTerminal2(), 1.01, 0.02);
        for (int village = 1; village <= 4; village++) {
            String name = "V" + village + "_";
            sketch.bus("B" + village, 20).bus(name + 0, 0.4).line("L" + village, "B" + (village - 1), "B" + village, random.nextDouble(1, 6), random.nextDouble(1, 4));
            sketch.transformer("T" + village, "B" + village, name + 0, 0.4).setRatedS(0.4);
            for (int house = 1; house <= 8; house++) {
                Sketch.rate(sketch.bus(name + house, 0.4).line("CABLE" + name + house, name + random.nextInt(house), name + house, random.nextDouble(0.005, 0.03), 0.005), 270);
                sketch.load("HOUSE" + name + house, name + house, random.nextDouble(0.03), 0.003);
                sketch.generator("PV" + name + house, name + house, random.nextInt(3) == 0 ? random.nextDouble(0.05) : 0, 0);
            }
        }
        return sketch.network();
    }

    private static void loops(Sketch sketch, Random random, int buses) {
        for (int i = 0; i < 3; i++) {
            int from = random.nextInt(buses);
            sketch.line("TIE" + i, "B" + from, "B" + random.nextInt(from + 1, buses + 1), random.nextDouble(0.5, 3), random.nextDouble(0.5, 3));
        }
    }

    private static void lowVoltage(Sketch sketch, Random random, String bus) {
        sketch.bus("LV1", 0.4).bus("LV2", 0.4).line("CABLE", "LV1", "LV2", 0.03, 0.01);
        TwoWindingsTransformer transformer = random.nextBoolean() ? sketch.transformer("T", bus, "LV1", 0.4) : sketch.transformer("T", "LV1", bus, 0.4);
        Sketch.taps(transformer, 2, 0.025).setTapPosition(random.nextInt(-2, 3));
        transformer.newPhaseTapChanger().setTapPosition(0).beginStep().setAlpha(random.nextBoolean() ? 150 : -30).endStep().add();
        sketch.load("HOUSES", "LV2", 0.15, 0.04);
    }

    private static void threeWindings(Sketch sketch, String bus) {
        Sketch.taps(sketch.bus("M1", 10).bus("M2", 6).threeWindings("T3", 4, bus, "M1", "M2").getLeg2(), 3, 0.01).setTapPosition(-2);
        sketch.load("MILL", "M1", 0.6, 0.2);
        sketch.load("PUMP", "M2", 0.3, 0.2);
    }

    private static void ideal(Sketch sketch, String bus) {
        sketch.bus("Z", 20).busBehindSwitch("Z2", "Z", "COUPLER", SwitchKind.BREAKER).line("JUMPER", bus, "Z", 0, 0);
        sketch.load("AT_Z2", "Z2", 0.3, 0.1);
    }

    private static void zipLoad(Sketch sketch, String zipBus) {
        sketch.at(sketch.level(zipBus).newLoad(), "ZIP", zipBus).setP0(0.8).setQ0(0.4).newZipModel().setC0p(0.2).setC1p(0.3).setC2p(0.5).setC0q(0.1).setC1q(0).setC2q(0.9).add().add();
    }

    private static void shunts(Sketch sketch, String linearBus, String tableBus) {
        sketch.bank("BANK", linearBus, 0.3, 2, 3);
        sketch.at(sketch.level(tableBus).newShuntCompensator(), "TABLE", tableBus).setSectionCount(2).newNonLinearModel()
            .beginSection().setB(-0.0005).setG(1e-6).endSection().beginSection().setB(-0.0012).setG(3e-6).endSection().add().add();
    }

    private static void island(Sketch sketch) {
        sketch.bus("I0", 11).bus("I1", 11).bus("DARK", 11).line("LI", "I0", "I1", 1, 0.7);
        sketch.source("GRID2", "I0", 1.03);
        sketch.load("FARM", "I1", 1, 0.3);
        sketch.load("AT_SOURCE", "I0", 0.2, 0.1);
        sketch.load("CUT_OFF", "DARK", 0.1, 0);
    }

    private static void battery(Sketch sketch, String bus) {
        sketch.at(sketch.level(bus).newBattery(), "BATTERY", bus).setMinP(-1).setMaxP(1).setTargetP(-0.4).setTargetQ(0.1).add();
    }

    private static void boundary(Sketch sketch, String bus) {
        sketch.at(sketch.level(bus).newBoundaryLine(), "BOUNDARY", bus).setR(1).setX(2).setG(1e-6).setB(5e-5).setP0(0.5).setQ0(0.1)
            .newGeneration().setTargetP(0.2).setTargetQ(0.05).setVoltageRegulationOn(false).add().add();
    }

    private static void openCable(Sketch sketch, String bus) {
        sketch.line("SPARE", bus, "B0", 1, 1).setB1(3e-4).setB2(3e-4).getTerminal2().disconnect();
    }

    private static void otherNominalVoltage(Sketch sketch, String bus) {
        sketch.bus("N", 21).line("LN", bus, "N", 1, 1).setB2(1e-4);
        sketch.load("AT_N", "N", 0.3, 0.1);
    }

    /** Puts one regulating transformer, or two alike, between a new source and a 20 kV bus. */
    public static void substation(Sketch sketch, Random random, String sourceId, String bus) {
        sketch.bus("HV_" + bus, 110).source(sourceId, "HV_" + bus, random.nextDouble(0.98, 1.03));
        double targetPu = random.nextDouble(1, 1.03);
        double deadbandPu = random.nextDouble(0.008, 0.03);
        int count = random.nextInt(1, 3);
        int position = random.nextInt(-2, 3);
        for (int i = 0; i < count; i++) {
            TwoWindingsTransformer transformer = sketch.transformer("T" + i + "_" + bus, "HV_" + bus, bus, 24.0 / count);
            RatioTapChanger taps = Sketch.taps(transformer, 6, 0.0125).setTapPosition(position);
            taps.getAllSteps().values().stream().filter(step -> count > 1).forEach(step -> step.setR(0).setX(0));
            Sketch.regulate(taps, transformer.getTerminal2(), targetPu, deadbandPu);
        }
    }

    /** A random choice of what a real radial feeder has beside lines and loads. */
    public static void equip(Sketch sketch, Random random, int buses) {
        Supplier<String> anyBus = () -> "B" + random.nextInt(1, buses + 1);
        List<Runnable> extras = List.of(() -> lowVoltage(sketch, random, anyBus.get()), () -> ideal(sketch, anyBus.get()), () -> zipLoad(sketch, anyBus.get()),
            () -> shunts(sketch, anyBus.get(), anyBus.get()), () -> sketch.generator("PV", anyBus.get(), random.nextDouble(6), random.nextDouble(-0.5, 0.5)),
            () -> sketch.network().getLines().forEach(line -> line.setB1(random.nextDouble(2e-4)).setB2(random.nextDouble(2e-4)).setG1(random.nextDouble(1e-6))),
            () -> lineRegulator(sketch, random, anyBus.get()), () -> unloadedBusbar(sketch, random, anyBus.get()), () -> openCable(sketch, anyBus.get()),
            () -> sketch.level(anyBus.get()).setLowVoltageLimit(20 * random.nextDouble(0.9, 0.97)).setHighVoltageLimit(20 * random.nextDouble(1.03, 1.08)));
        extras.stream().filter(extra -> random.nextInt(5) < 2).forEach(Runnable::run);
        switch (random.nextInt(10)) {
            case 0 -> sketch.regulator("CHP", anyBus.get(), 0.5, 1, random.nextDouble(0.2, 1));
            case 1 -> sketch.bank("AUTOMATIC", anyBus.get(), 0.3, 1, 3).setTargetV(20).setTargetDeadband(0.6).setVoltageRegulatorOn(true);
            case 2 -> threeWindings(sketch, anyBus.get());
            default -> { }
        }
    }

    private static void lineRegulator(Sketch sketch, Random random, String bus) {
        sketch.bus("R1", 20).bus("R2", 20).line("LR", "R1", "R2", 2, 2);
        boolean forward = random.nextBoolean();
        TwoWindingsTransformer regulator = forward ? sketch.transformer("REG", bus, "R1", 30) : sketch.transformer("REG", "R1", bus, 30);
        Sketch.regulate(Sketch.taps(regulator, 8, 0.00625), forward ? regulator.getTerminal2() : regulator.getTerminal1(), random.nextDouble(0.99, 1.03), random.nextDouble(0.005, 0.02));
        sketch.load("BEHIND", "R2", 1, 0.6);
    }

    private static void unloadedBusbar(Sketch sketch, Random random, String bus) {
        sketch.bus("EMPTY", 20).line("LE", bus, "EMPTY", 1, 1);
        sketch.level("EMPTY").setLowVoltageLimit(18).setHighVoltageLimit(20 * random.nextDouble(1.02, 1.05));
    }
}
