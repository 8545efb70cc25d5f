// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.capacitor;

import com.powsybl.iidm.network.Load;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Terminal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openfeeder.LimitType;
import org.openfeeder.LoadLevel;
import org.openfeeder.Status;
import org.openfeeder.Violation;
import org.openfeeder.capacitor.BankType;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.capacitor.CapacitorPlan;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Sketch;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

class EnumerationTest {

    @Property(tries = 60, seed = "5")
    void findsTheSameBestPlansAsBruteForce(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = network(random, random.nextInt(4, 9));
        CapacitorAllocationParameters parameters = parameters(random, network).solutionCount(random.nextInt(1, 5)).build();
        List<Double> expected = BruteForce.costs(network, parameters);
        CapacitorAllocationResult result = CapacitorAllocation.run(network, parameters);
        if (expected.isEmpty()) {
            assertThat(result.status()).isEqualTo(Status.LIMITS_VIOLATED);
            assertThat(result.best().state().violations()).extracting(Violation::type).containsAnyOf(LimitType.CURRENT, LimitType.APPARENT_POWER);
            return;
        }
        assertThat(result.status()).as("%s", result.warnings()).isEqualTo(Status.OPTIMAL);
        assertThat(result.solutions()).hasSize(Math.min(expected.size(), parameters.solutionCount()));
        for (int i = 0; i < result.solutions().size(); i++) {
            assertThat(result.solutions().get(i).objective()).isCloseTo(expected.get(i), within(1e-6 * expected.get(i) + 0.05));
        }
    }

    @Test
    void withoutTheProofItSeldomMissesTheOptimumAndItsGapIsValid() {
        int missed = 0;
        for (long seed = 0; seed < 50; seed++) {
            Random random = new Random(seed * 7919);
            Network network = network(random, random.nextInt(10, 22));
            CapacitorAllocationParameters.Builder parameters = parameters(random, network);
            CapacitorAllocationResult proven = CapacitorAllocation.run(network, parameters.maxProofLoadFlows(10_000_000L).build());
            CapacitorAllocationResult searched = CapacitorAllocation.run(network, parameters.maxProofLoadFlows(0L).build());
            if (proven.status() == Status.OPTIMAL) {
                double optimum = proven.best().objective();
                assertThat(searched.status()).isNotEqualTo(Status.LIMITS_VIOLATED);
                assertThat(searched.best().objective() * (1 - searched.gapPercent() / 100)).isLessThanOrEqualTo(optimum + 0.01);
                assertThat(searched.best().objective()).isLessThan(1.03 * optimum + 0.01);
                missed += searched.best().objective() > optimum * (1 + 1e-7) + 0.01 ? 1 : 0;
            }
        }
        assertThat(missed).isLessThanOrEqualTo(1);
    }

    @Property(tries = 25, seed = "6")
    void theAppliedPlanSolvesToTheReportedState(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = network(random, 12);
        CapacitorPlan plan = CapacitorAllocation.run(network, parameters(random, network).build()).best();
        plan.apply(network);
        ReferenceFlow.assertMatches(ReferenceFlow.solve(network), plan.state().levels().getFirst());
        for (int level = 1; level < 3; level++) {
            LoadLevel load = Cases.THREE_LEVELS.get(level);
            Network scaled = ReferenceFlow.scaled(network, load);
            plan.banks().forEach(bank -> scaled.getShuntCompensator(bank.id()).setSectionCount(bank.on().contains(load.name()) ? 1 : 0));
            ReferenceFlow.assertMatches(ReferenceFlow.solve(scaled), plan.state().levels().get(level));
        }
    }

    private static Network network(Random random, int buses) {
        Sketch sketch = RandomFeeders.radial(random, buses, random.nextBoolean());
        if (random.nextInt(3) == 0) {
            sketch.generator("PV", "B" + random.nextInt(1, buses), random.nextDouble(3), 0);
        }
        if (random.nextInt(6) == 0) {
            sketch.line("TIE", "B1", "B" + buses, 3, 3);
        }
        ReferenceFlow.solve(sketch.network()).getLineStream().filter(line -> random.nextInt(buses) == 0)
            .forEach(line -> Sketch.rate(line, 20 + line.getTerminal1().getI() * random.nextDouble(0.8, 1)));
        return sketch.network();
    }

    private static CapacitorAllocationParameters.Builder parameters(Random random, Network network) {
        CapacitorAllocationParameters.Builder parameters = CapacitorAllocationParameters.builder().loadLevels(Cases.THREE_LEVELS).maxBanks(random.nextInt(1, 4))
            .minVoltagePu(random.nextDouble(0.93, 0.98)).maxVoltagePu(random.nextDouble(1.02, 1.04)).energyCostPerKwh(random.nextInt(5) == 0 ? 0 : random.nextDouble(0.15))
            .violationCostPerPuHour(random.nextDouble(60)).horizonYears(random.nextInt(1, 15)).interestRatePercent(random.nextDouble(1, 12)).weightViolationByLoad(random.nextBoolean());
        for (int i = 0; i < 4; i++) {
            double kvar = i < 2 ? 600 : 1200 + 600 * random.nextInt(3);
            parameters.addBankTypes(BankType.builder().id("T" + i).sizeKvar(kvar).switched(i % 2 == 1).purchaseCost(Math.rint(kvar * random.nextDouble(2, 8 + 6 * (i % 2))))
                .installationCost(1000).yearlyMaintenanceCost(random.nextInt(300)).available(random.nextInt(3) == 0 ? Integer.valueOf(1) : null).build());
        }
        Terminal source = network.getGenerator("GRID").getTerminal();
        double sourceKva = 1000 * Math.hypot(network.getLoadStream().mapToDouble(Load::getP0).sum(), source.getQ());
        Stream.<Runnable>of(() -> parameters.maxSwitchedBanks(1), () -> parameters.maxFixedBanks(1), () -> parameters.maxInvestmentCost(random.nextDouble(4000, 25_000)),
            () -> parameters.maxSourceKva(0.97 * sourceKva), () -> parameters.addTransformerTaps(1, 0.975), () -> parameters.putViolationWeights("B1", 5))
            .filter(extra -> random.nextInt(4) == 0).forEach(Runnable::run);
        return parameters;
    }
}
