// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.capacitor;

import com.powsybl.iidm.network.Network;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openfeeder.LoadLevel;
import org.openfeeder.Plan;
import org.openfeeder.Status;
import org.openfeeder.capacitor.BankType;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.capacitor.ExistingBank;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Sketch;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** Holds the tree bound against the count of every plan, which {@link EnumerationTest} holds against brute force. */
class TreeBoundTest {
    @Property(tries = 15, seed = "11")
    void countingEveryPlanRefutesNoProofAndNoGap(@ForAll long seed) {
        Random random = new Random(seed);
        int buses = random.nextInt(5, 12);
        Network network = network(random, buses);
        CapacitorAllocationParameters.Builder parameters = parameters(random, buses);
        CapacitorAllocationResult bounded = CapacitorAllocation.run(network, parameters.build());
        CapacitorAllocationResult hurried = CapacitorAllocation.run(network, parameters.maxProofLoadFlows(random.nextLong(300, 3000)).build());
        CapacitorAllocationResult counted = CapacitorAllocation.run(network, parameters.maxProofLoadFlows(1_000_000_000L).build());
        Assume.that(counted.status() == Status.OPTIMAL);

        double optimum = counted.best().objective();
        for (CapacitorAllocationResult result : List.of(bounded, hurried)) {
            assertThat(result.status()).isNotEqualTo(Status.LIMITS_VIOLATED);
            assertThat(result.best().objective() * (1 - Objects.requireNonNullElse(result.gapPercent(), 100.0) / 100)).isLessThan(optimum * (1 + 1e-6) + 0.05);
            if (result.status() == Status.OPTIMAL) {
                assertThat(objectives(result)).containsExactly(objectives(counted), within(1e-6 * optimum + 0.05));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"capacitor-gap, 698469, OPTIMAL", "capacitor-miss-pv, 369577, OPTIMAL", "capacitor-noproof-violated, 444250, FEASIBLE"})
    void findsThePlansThatNoSingleMoveLeadsTo(String name, double cost, Status status) {
        CapacitorAllocationParameters parameters = CapacitorAllocationParameters.builder().from(Cases.parameters(CapacitorAllocation.ANALYSIS, name)).enforceVoltageBand(false).build();
        CapacitorAllocationResult result = CapacitorAllocation.run(Cases.network(name), parameters);
        assertThat(result.best().objective()).isCloseTo(cost, within(1.0));
        assertThat(result.status()).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({"baran33, 449741", "mantovani136, 904268", "chiang70, 53863"})
    void provesThePublishedFeedersWithoutACap(String name, double cost) {
        CapacitorAllocationResult result = CapacitorAllocation.run(Cases.feeder(name), CapacitorAllocationParameters.builder().loadLevels(Cases.THREE_LEVELS).build());
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.best().objective()).isCloseTo(cost, within(1.0));
    }

    private static double[] objectives(CapacitorAllocationResult result) {
        return result.solutions().stream().mapToDouble(Plan::objective).toArray();
    }

    private static Network network(Random random, int buses) {
        Sketch sketch = RandomFeeders.radial(random, buses, random.nextBoolean());
        if (random.nextBoolean()) {
            sketch.network().getGenerator("GRID").remove();
            RandomFeeders.substation(sketch, random, "GRID1", "B0");
        }
        RandomFeeders.equip(sketch, random, buses);
        sketch.bank("OLD", "B" + buses, 0.6, 1, 1);
        Assume.that(ReferenceFlow.converges(sketch.network(), ReferenceFlow.parameters(sketch.network())));
        sketch.network().getLineStream().filter(line -> line.getId().matches("L[0-9]+") && random.nextInt(buses) == 0)
            .forEach(line -> Sketch.rate(line, 10 + line.getTerminal1().getI() * random.nextDouble(0.85, 1.1)));
        return sketch.network();
    }

    private static CapacitorAllocationParameters.Builder parameters(Random random, int buses) {
        CapacitorAllocationParameters.Builder parameters = CapacitorAllocationParameters.builder().maxBanks(3).solutionCount(random.nextInt(1, 4))
            .candidateBuses(IntStream.range(1, buses).mapToObj(bus -> "B" + bus).toList()).minVoltagePu(random.nextDouble(0.9, 0.97)).maxVoltagePu(random.nextDouble(1.03, 1.06))
            .violationCostPerPuHour(random.nextInt(4) == 0 ? 0 : Math.pow(10, random.nextDouble(3))).enforceVoltageBand(random.nextBoolean() ? null : Boolean.valueOf(random.nextBoolean()));
        for (int level = random.nextInt(2, 6); level > 0; level--) {
            parameters.addLoadLevels(LoadLevel.builder().name("level" + level).hours(random.nextDouble(1, 8)).loadFactor(level == 1 ? 1 : random.nextDouble(0.2, 1))
                .generationFactor(random.nextDouble()).build());
        }
        for (int i = 0; i < 3; i++) {
            double kvar = i == 0 ? 600 : 50 * random.nextInt(6, 36);
            parameters.addBankTypes(BankType.builder().id("T" + i).sizeKvar(kvar).switched(random.nextBoolean()).purchaseCost(Math.rint(kvar * random.nextDouble(3, 20))).installationCost(1000)
                .removalCost(500).yearlyMaintenanceCost(random.nextInt(300)).available(random.nextInt(4) == 0 ? Integer.valueOf(1) : null).build());
        }
        Stream.<Runnable>of(() -> parameters.maxSwitchedBanks(1), () -> parameters.maxInvestmentCost(random.nextDouble(4000, 30_000)),
            () -> parameters.addExistingBanks(ExistingBank.builder().id("OLD").type("T0").movable(random.nextBoolean()).build()))
            .filter(extra -> random.nextInt(3) == 0).forEach(Runnable::run);
        return parameters;
    }
}
