// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.capacitor;

import com.powsybl.iidm.network.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.Status;
import org.openfeeder.StudyException;
import org.openfeeder.capacitor.Bank;
import org.openfeeder.capacitor.BankType;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.capacitor.CapacitorPlan;
import org.openfeeder.capacitor.Costs;
import org.openfeeder.capacitor.ExistingBank;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Sketch;

import java.util.List;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

/** B0 - B1 - B2 - B3 - B4, with a bank of 1200 kvar at B1, where it does little. */
class ExistingBanksTest {

    private static Network network(boolean nodeBreaker) {
        Sketch sketch = Sketch.chain(4, nodeBreaker);
        sketch.bank("OLD", "B1", 1.2, 1, 1);
        return sketch.network();
    }

    private static CapacitorAllocationParameters.Builder study(double removal, double maintenance, boolean movable) {
        return CapacitorAllocationParameters.builder().violationCostPerPuHour(0).addExistingBanks(ExistingBank.builder().id("OLD").type("T").movable(movable).build())
            .addBankTypes(BankType.builder().id("T").sizeKvar(1200).purchaseCost(9000).installationCost(500).removalCost(removal).yearlyMaintenanceCost(maintenance).available(0).build());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBankIsMovedWhereThatPays(boolean nodeBreaker) {
        Network network = network(nodeBreaker);
        CapacitorAllocationResult result = CapacitorAllocation.run(network, study(300, 0, true).build());
        CapacitorPlan plan = result.best();
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(plan.banks()).extracting(Bank::id, Bank::action, Bank::busId).containsExactly(tuple("OLD", Bank.Action.MOVE, "B3"));
        assertThat(plan.costs()).extracting(Costs::purchase, Costs::installation, Costs::removal).containsExactly(0.0, 500.0, 300.0);
        double savedKw = result.initial().lossesKw() - plan.state().lossesKw();
        assertThat(plan.paybackYears()).isCloseTo(800 / (savedKw * 876), within(1e-9));
        plan.apply(network);
        assertThat(network.getShuntCompensatorCount()).isOne();
        ReferenceFlow.assertMatches(ReferenceFlow.solve(network), plan.state().levels().getFirst());
    }

    @Test
    void itIsKeptWhereMovingIsDearForbiddenOrOverBudget() {
        for (CapacitorAllocationParameters.Builder study : List.of(study(1e6, 0, true), study(300, 0, false), study(300, 0, true).maxInvestmentCost(700.0))) {
            CapacitorAllocationResult result = CapacitorAllocation.run(network(false), study.build());
            assertThat(result.best().banks()).extracting(Bank::action, Bank::busId).containsExactly(tuple(Bank.Action.KEEP, "B1"));
            assertThat(result.best().objective()).isCloseTo(result.initialCosts().total(), within(1e-3));
        }
    }

    @Test
    void itIsRemovedWhereItsUpkeepCostsMoreThanItSaves() {
        CapacitorPlan plan = CapacitorAllocation.run(network(true), study(300, 1e5, true).build()).best();
        assertThat(plan.banks()).isEmpty();
        assertThat(plan.removed()).containsExactly("OLD");
        assertThat(plan.state().lossesKw()).isCloseTo(ReferenceFlow.lossesKw(ReferenceFlow.solve(Sketch.chain(4, false).network())), within(1e-4));
    }

    @Test
    void anUnlistedBankStaysAndItsBusTakesNoOther() {
        CapacitorAllocationResult result = CapacitorAllocation.run(network(false), CapacitorAllocationParameters.builder().addCandidateBuses("B1").build());
        assertThat(result.best().banks()).isEmpty();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("'B1' has a bank already"));
    }

    @Test
    void limitsThatAllowNothingAreAnError() {
        assertThatThrownBy(() -> CapacitorAllocation.run(network(false), study(300, 0, true).maxBanks(0).maxInvestmentCost(0.0).build()))
            .isInstanceOf(StudyException.class).hasMessageContaining("neither keeping nor removing");
    }
}
