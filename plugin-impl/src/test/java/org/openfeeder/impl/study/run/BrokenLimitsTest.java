// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import com.powsybl.iidm.network.Network;
import org.junit.jupiter.api.Test;
import org.openfeeder.Plan;
import org.openfeeder.Status;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.dg.DgPlan;
import org.openfeeder.dg.DgSiting;
import org.openfeeder.dg.DgSitingParameters;
import org.openfeeder.dg.DgSitingResult;
import org.openfeeder.dg.DgUnit;
import org.openfeeder.impl.analysis.dg.DgSitingTool;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationParameters;
import org.openfeeder.reconfiguration.ReconfigurationResult;

import java.util.List;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

class BrokenLimitsTest {

    @Test
    void aReverseFlowIsNotBurntInTheLines() {
        DgSitingResult result = DgSiting.run(Cases.network("dg-absurd"), DgSiting.ANALYSIS.updateParameters(DgSitingParameters.builder().build(), Cases.file("dg-absurd.json")));

        assertThat(result.status()).isEqualTo(Status.LIMITS_VIOLATED);
        assertThat(result.best().units()).isEmpty();
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("Existing generation breaks the limit on reverse flow"));
    }

    /** The lateral's active power alone overloads it, so no bank can mend that. */
    @Test
    void aHopelessOverloadBuysNothingAndDoesNotGrow() {
        Network network = withOverloadedLateral(40);

        CapacitorAllocationResult result = CapacitorAllocation.run(network);

        assertThat(result.status()).isEqualTo(Status.LIMITS_VIOLATED);
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("Limits are broken as given at 'LATERAL'") && warning.endsWith("keeps them from growing"));
        assertThat(result.best().state().violations().getFirst().value()).isLessThanOrEqualTo(result.initial().violations().getFirst().value());
        assertThat(result.best().banks()).isEqualTo(CapacitorAllocation.run(withOverloadedLateral(1000)).best().banks());
    }

    @Test
    void anOverloadThatBanksCanMendIsMended() {
        CapacitorAllocationResult result = CapacitorAllocation.run(withOverloadedLateral(59));

        assertThat(result.initial().violations()).isNotEmpty();
        assertThat(result.best().state().violations()).isEmpty();
    }

    @Test
    void anOverloadBeyondSwitchingLeavesTheRestOfTheNetworkItsBestTopology() {
        Network network = Cases.network("fictitious-switch");
        Plan free = Reconfiguration.run(network).best();
        Sketch.rate(network.getLine("L1"), 1);
        Sketch.rate(network.getLine("L5"), 1000);
        ReconfigurationResult result = Reconfiguration.run(network, ReconfigurationParameters.builder().lockedSwitches(List.of("SW1", "SW2")).build());

        assertThat(result.status()).isEqualTo(Status.LIMITS_VIOLATED);
        assertThat(result.best().state().violations().getFirst().value()).isLessThan(result.initial().violations().getFirst().value());
        assertThat(result.best().objective()).isCloseTo(free.objective(), within(1e-3));
    }

    @Test
    void aHeadlineGivesAUnitsKvarAndCallsNoCompensatorAGenerator() {
        DgSitingResult result = DgSiting.run(Sketch.chain(3, false).network());
        DgPlan compensating = new DgPlan.Builder().from(result.best()).units(List.of(new DgUnit.Builder().id("VAR_B3").busId("B3").pKw(0).qKvar(900).build())).build();

        assertThat(new DgSitingTool().present(result).decision()).containsPattern("Install \\d+ kW and \\d+ kvar at B");
        assertThat(new DgSitingTool().present(new DgSitingResult.Builder().from(result).solutions(List.of(compensating)).build()).decision())
            .startsWith("Install a reactive compensator delivering 900 kvar at B3");
    }

    private static Network withOverloadedLateral(double amperes) {
        Sketch sketch = Sketch.chain(3, false).bus("END", 20);
        Sketch.rate(sketch.line("LATERAL", "B1", "END", 0.05, 0.05), amperes);
        sketch.load("MILL", "END", 1.9, 1);
        return sketch.network();
    }
}
