// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.capacitor;

import com.powsybl.iidm.network.Network;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.openfeeder.LoadLevel;
import org.openfeeder.capacitor.Bank;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.capacitor.CapacitorPlan;
import org.openfeeder.capacitor.IdleBanks;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Printed;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Sketch;

import java.util.Random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

class SensibleAdviceTest {

    @Test
    void aFeederWithinItsBandStaysWithinIt() {
        Network network = Cases.network("unloaded-busbar");

        CapacitorPlan plan = CapacitorAllocation.run(network).best();
        CapacitorPlan priced = CapacitorAllocation.run(network, CapacitorAllocationParameters.builder().enforceVoltageBand(false).build()).best();

        assertThat(plan.banks()).isNotEmpty();
        assertThat(plan.state().maxVoltagePu()).isLessThanOrEqualTo(1.05);
        assertThat(priced.state().maxVoltagePu()).isCloseTo(1.0585, within(1e-4));
    }

    /** The oracle takes the switched banks out, lowers the load and asks OpenLoadFlow. */
    @Property(tries = 20, seed = "4")
    void fixedBanksKeepTheBandAtLightLoad(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = RandomFeeders.radial(random, random.nextInt(4, 8), false).network();
        network.getGenerator("GRID").setTargetV(20 * random.nextDouble(1.04, 1.049));
        network.getLoads().forEach(load -> load.setP0(load.getP0() / 3));

        CapacitorAllocationResult result = CapacitorAllocation.run(network);

        Assume.that(result.initial().violations().isEmpty());
        assertThat(result.best().state().violations()).isEmpty();
        assertThat(result.best().lightLoadViolations()).isEmpty();
        result.best().apply(network);
        result.best().banks().stream().filter(Bank::switched).forEach(bank -> network.getShuntCompensator(bank.id()).remove());
        Network light = ReferenceFlow.solve(ReferenceFlow.scaled(network, LoadLevel.of("light", 1, Levels.LIGHT_SHARE)));
        assertThat(light.getBusView().getBuses()).allSatisfy(bus -> assertThat(bus.getV() / 20).isLessThan(1.05 + 1e-5));
        Statistics.collect(result.warnings().stream().anyMatch(warning -> warning.startsWith("The cheapest plan for this load alone")));
        Statistics.coverage(coverage -> coverage.check(true).count(count -> count > 2));
    }

    @Test
    void theHeadlineOfOneLevelSaysWhatItAssumes() {
        assertThat(Printed.by("capacitor-allocation", "--case-file", Cases.file("unloaded-busbar.xiidm")).succeeded().out().lines().findFirst().orElseThrow())
            .contains("The saving assumes this load all year");
    }

    @Test
    void oberrheinsPlanHoldsAtLightLoadAndIsWhatTheSearchExpected() {
        CapacitorAllocationResult result = CapacitorAllocation.run(Cases.oberrhein());

        assertThat(result.best().state().violations()).isEmpty();
        assertThat(result.best().lightLoadViolations()).isEmpty();
        assertThat(result.warnings()).noneMatch(warning -> warning.startsWith("The search expected"));
    }

    @Test
    void defaultBanksGoOnMediumVoltageAlone() {
        Sketch sketch = Sketch.chain(1, false).bus("LV", 0.4);
        sketch.transformer("T", "B1", "LV", 4);
        sketch.load("FACTORY", "LV", 1.5, 1.5);

        CapacitorAllocationResult result = CapacitorAllocation.run(sketch.network());

        assertThat(result.best().banks()).extracting(Bank::busId).containsExactly("B1");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("1 of the 2 candidate buses can take none"));
    }

    @Test
    void whatAnIdleBankWouldGiveIsSaidBeforeMoreAreBought() {
        Network network = Cases.network("bank-off-nb");

        IdleBanks idle = CapacitorAllocation.run(network).idleBanks();

        double offKw = ReferenceFlow.lossesKw(ReferenceFlow.solve(network));
        network.getSwitch("CB_BANK").setOpen(false);
        assertThat(idle.ids()).containsExactly("BANK");
        assertThat(idle.lossesSavedKw()).isCloseTo(offKw - ReferenceFlow.lossesKw(ReferenceFlow.solve(network)), within(1e-3));
        assertThat(Printed.by("capacitor-allocation", "--case-file", Cases.file("bank-off-nb.xiidm")).succeeded().out().lines().findFirst().orElseThrow()).contains("BANK");
    }
}
