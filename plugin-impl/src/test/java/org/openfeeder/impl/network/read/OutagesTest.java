// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Switch;
import com.powsybl.iidm.network.extensions.OperatingStatus;
import com.powsybl.iidm.network.extensions.OperatingStatusAdder;
import com.powsybl.iidm.serde.NetworkSerDe;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openfeeder.Plan;
import org.openfeeder.StudyResult;
import org.openfeeder.capacitor.Bank;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.dg.DgSiting;
import org.openfeeder.dg.DgSitingParameters;
import org.openfeeder.dg.DgSitingResult;
import org.openfeeder.dg.DgUnit;
import org.openfeeder.hosting.BusCapacity;
import org.openfeeder.hosting.HostingCapacity;
import org.openfeeder.hosting.HostingCapacityParameters;
import org.openfeeder.hosting.HostingCapacityResult;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Printed;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.locational.LocationalValue;
import org.openfeeder.locational.LocationalValueParameters;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationParameters;
import org.openfeeder.reconfiguration.ReconfigurationPlan;
import org.openfeeder.reconfiguration.ReconfigurationResult;
import org.openfeeder.tap.TapCoordination;
import org.openfeeder.tap.TapCoordinationParameters;
import org.openfeeder.tap.TapCoordinationResult;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

/**
 * The ring of outage.xiidm. SW1 has tripped, and SW5 is the tie.
 * <pre>
 * OAK -SW1- L1 - ASH -SW2- L2 - ELM -SW3- L3 - FIR -SW4- L4 - YEW - L5 -SW5- OAK
 * </pre>
 */
class OutagesTest {

    private final Network ring = Cases.network("outage");

    @Test
    void aFailedLineStaysDeadWithAllThatNoSwitchPartsFromIt() {
        ReconfigurationResult result = Reconfiguration.run(ring, ReconfigurationParameters.builder().outages(List.of("L1")).build());

        assertThat(result.best().isolation()).containsExactly("SW2");
        assertThat(result.best().state().deEnergisedLoadKw()).isCloseTo(1000, within(1e-6));
        assertThat(result.best().state().violations()).isEmpty();
        result.best().apply(ring);
        assertThat(ring.getSwitchStream().filter(Switch::isOpen).map(Switch::getId)).containsExactlyInAnyOrder("SW1", "SW2");
    }

    @Test
    void anOperatingStatusKeepsADeadLineDead() {
        ring.getLine("L1").newExtension(OperatingStatusAdder.class).withStatus(OperatingStatus.Status.FORCED_OUTAGE).add();

        assertThat(closed(Reconfiguration.run(ring).best())).containsExactly("SW5");
    }

    @Test
    void aLockedSwitchIsNotOperated() {
        assertThat(closed(Reconfiguration.run(ring).best())).contains("SW1");
        assertThat(closed(Reconfiguration.run(ring, ReconfigurationParameters.builder().lockedSwitches(List.of("SW1")).build()).best())).doesNotContain("SW1");
    }

    @Test
    void aPlanThatEnergisesADeadLineSaysSoFirst() {
        Printed printed = Printed.by("reconfiguration", "--case-file", Cases.file("outage.xiidm")).succeeded();

        assertThat(printed.out()).startsWith("First make sure that L1");
        assertThat(Reconfiguration.run(ring).warnings().getFirst()).startsWith("The plan re-energises 'L1'");
    }

    @Property(tries = 12, seed = "5")
    void noStudyPutsAnythingBehindAnOutage(@ForAll boolean nodeBreaker, @ForAll long seed) {
        int failed = new Random(seed).nextInt(3, 6);
        Sketch sketch = Sketch.chain(5, nodeBreaker);
        sketch.bank("BANK", "B2", 0.5, 0, 2);
        sketch.bank("DARK_BANK", "B5", 0.5, 0, 2);
        Network network = sketch.network();
        String before = Cases.xml(network);
        List<String> outages = List.of("L" + failed);
        List<String> fed = IntStream.range(1, failed).mapToObj(bus -> "B" + bus).toList();

        CapacitorAllocationResult banks = CapacitorAllocation.run(network, CapacitorAllocationParameters.builder().outages(outages).build());
        DgSitingResult units = DgSiting.run(network, DgSitingParameters.builder().outages(outages).build());
        HostingCapacityResult hosting = HostingCapacity.run(network, HostingCapacityParameters.builder().outages(outages).build());
        TapCoordinationResult taps = TapCoordination.run(network, TapCoordinationParameters.builder().outages(outages).build());
        StudyResult values = LocationalValue.run(network, LocationalValueParameters.builder().outages(outages).build());

        assertThat(List.of(banks, units, hosting, taps, values)).allSatisfy(result -> assertThat(result.initial().deEnergisedLoadKw()).isCloseTo(1000.0 * (6 - failed), within(1e-6)));
        assertThat(fed).containsAll(banks.best().banks().stream().map(Bank::busId).toList()).containsAll(units.best().units().stream().map(DgUnit::busId).toList());
        assertThat(hosting.buses()).extracting(BusCapacity::busId).containsExactlyInAnyOrderElementsOf(fed);
        assertThat(Cases.xml(network)).isEqualTo(before);
        for (Plan plan : List.of(banks.best(), units.best(), taps.best())) {
            Network planned = NetworkSerDe.copy(network);
            plan.apply(planned);
            ReferenceFlow.assertMatches(ReferenceFlow.solve(planned), plan.state().levels().getFirst());
        }
    }

    @Test
    void anUnknownIdIsRefusedByName() {
        assertThatThrownBy(() -> Reconfiguration.run(ring, ReconfigurationParameters.builder().outages(List.of("l1")).build()))
            .hasMessageContaining("outages: the network has no equipment, switch or bus 'l1'").hasMessageContaining("'L1'");
    }

    private static List<String> closed(ReconfigurationPlan plan) {
        return plan.sequence().stream().flatMap(step -> step.close().stream()).toList();
    }
}
