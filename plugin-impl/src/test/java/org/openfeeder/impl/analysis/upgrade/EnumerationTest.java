// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.upgrade;

import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openfeeder.LoadLevel;
import org.openfeeder.Status;
import org.openfeeder.capacitor.BankType;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.upgrade.LineType;
import org.openfeeder.upgrade.MeasureKind;
import org.openfeeder.upgrade.TransformerType;
import org.openfeeder.upgrade.UpgradePlan;
import org.openfeeder.upgrade.UpgradePlanParameters;
import org.openfeeder.upgrade.UpgradePlanResult;

import java.util.List;
import java.util.Random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

class EnumerationTest {

    private static final int BUSES = 4;

    /** Five kinds of measure on: HV -T- B0 - B1 - B2, B0 - B3 - B4, with an open tie from B2 to B4. */
    @Property(tries = 3, seed = "19")
    void noMixOfMeasuresIsCheaper(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = network(random);
        LineType conductor = LineType.builder().id("large").rOhmPerKm(0.15).xOhmPerKm(0.3).maxCurrentA(400).costPerKm(random.nextDouble(1e4, 6e4)).build();
        TransformerType transformer = TransformerType.builder().id("16").ratedKva(16_000).cost(random.nextDouble(5e4, 3e5)).build();
        BankType bank = BankType.builder().id("bank").sizeKvar(1500).purchaseCost(random.nextDouble(1e4, 1e5)).build();
        UpgradePlanParameters parameters = UpgradePlanParameters.builder().loadLevels(List.of(LoadLevel.of("peak", 1, 1), LoadLevel.of("night", 3, 0.3))).minVoltagePu(0.95)
            .measures(List.of(MeasureKind.SWITCHING, MeasureKind.SETTINGS, MeasureKind.BANKS, MeasureKind.LINES, MeasureKind.TRANSFORMERS))
            .addLineTypes(conductor).addTransformerTypes(transformer).addBankTypes(bank).candidateBuses(List.of("B2", "B4")).switchable(List.of("TIE", "L2", "L4"))
            .putLineLengthsKm("L1", 5).putLineLengthsKm("L3", 5).putLineLengthsKm("L2", 1e6).putLineLengthsKm("L4", 1e6).putLineLengthsKm("TIE", 1e6)
            .energyCostPerKwh(random.nextBoolean() ? 0.05 : 0).switchingOperationCost(2000).build();
        double least = new EveryPlan(network, parameters).leastCost(List.of(List.of(EveryPlan.line("L1", conductor, 5)), List.of(EveryPlan.line("L3", conductor, 5)),
            List.of(EveryPlan.transformer("T", transformer)), List.of(EveryPlan.bank("B2", bank)), List.of(EveryPlan.bank("B4", bank)), List.of(tap(-1), tap(1)),
            List.of(exchange("L2"), exchange("L4"))));

        for (boolean prove : List.of(true, false)) {
            UpgradePlanResult result = UpgradePlan.run(network, UpgradePlanParameters.builder().from(parameters).prove(prove).build());
            assertThat(result.status()).isEqualTo(Double.isInfinite(least) ? Status.LIMITS_VIOLATED : prove ? Status.OPTIMAL : Status.FEASIBLE);
            if (Double.isFinite(least)) {
                assertThat(result.best().objective()).isCloseTo(least, within(1e-6 * least + 1e-6));
            }
        }
    }

    /** Larger networks than the test's own enumeration can take, against the study's. */
    @Property(tries = 5, seed = "19")
    void theSearchFindsWhatTheProofDoes(@ForAll long seed) {
        Random random = new Random(seed);
        Sketch sketch = RandomFeeders.radial(random, 7, random.nextBoolean());
        sketch.network().getLines().forEach(line -> Sketch.rate(line, random.nextDouble(150, 400)));
        sketch.line("TIE", "B7", "B" + random.nextInt(3), 2, 2).disconnect();
        UpgradePlanParameters parameters = UpgradePlanParameters.builder().loadLevels(List.of(LoadLevel.of("peak", 1, 1.1), LoadLevel.of("night", 3, 0.3))).minVoltagePu(0.95)
            .measures(List.of(MeasureKind.SWITCHING, MeasureKind.BANKS, MeasureKind.LINES)).maxBanks(1).energyCostPerKwh(random.nextDouble(0.05))
            .addLineTypes(LineType.builder().id("large").rOhmPerKm(0.12).xOhmPerKm(0.3).maxCurrentA(600).costPerKm(2e4).build())
            .addBankTypes(BankType.builder().id("bank").sizeKvar(2000).purchaseCost(4e4).build()).build();
        UpgradePlanResult proven = UpgradePlan.run(sketch.network(), parameters);
        UpgradePlanResult searched = UpgradePlan.run(sketch.network(), UpgradePlanParameters.builder().from(parameters).prove(false).build());
        assertThat(proven.status()).isIn(Status.OPTIMAL, Status.LIMITS_VIOLATED);
        assertThat(searched.status()).isEqualTo(proven.status() == Status.OPTIMAL ? Status.FEASIBLE : Status.LIMITS_VIOLATED);
        if (proven.status() == Status.OPTIMAL) {
            assertThat(searched.best().objective()).isCloseTo(proven.best().objective(), withinPercentage(1e-4));
        }
    }

    private static Network network(Random random) {
        Sketch sketch = new Sketch(false).bus("HV", 110).bus("B0", 20);
        sketch.source("GRID", "HV", 1.01);
        Sketch.taps(sketch.transformer("T", "HV", "B0", 9).setRatedS(9), 1, 0.02);
        for (int bus = 1; bus <= BUSES; bus++) {
            Line line = sketch.bus("B" + bus, 20).line("L" + bus, bus == 3 ? "B0" : "B" + (bus - 1), "B" + bus, random.nextDouble(1, 3), random.nextDouble(1, 2));
            Sketch.rate(line, random.nextDouble(130, 220));
            sketch.load("LOAD" + bus, "B" + bus, random.nextDouble(0.5, 3.2), random.nextDouble(0.5, 1.5));
        }
        sketch.line("TIE", "B2", "B4", 1, 1).disconnect();
        return sketch.network();
    }

    private static EveryPlan.Step tap(int position) {
        return new EveryPlan.Step(0, copy -> copy.getTwoWindingsTransformer("T").getRatioTapChanger().setTapPosition(position));
    }

    private static EveryPlan.Step exchange(String opened) {
        return new EveryPlan.Step(4000, copy -> {
            copy.getLine("TIE").connect();
            copy.getLine(opened).disconnect();
        });
    }
}
