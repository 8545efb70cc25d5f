// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.reconfiguration;

import com.powsybl.ieeecdf.converter.IeeeCdfNetworkFactory;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.SwitchKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.RunParameters;
import org.openfeeder.Status;
import org.openfeeder.impl.network.graph.Switchable;
import org.openfeeder.impl.testing.AllTopologies;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.LoopedFeeders;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationParameters;
import org.openfeeder.reconfiguration.ReconfigurationResult;
import org.openfeeder.reconfiguration.SwitchingStep;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

class RealNetworksTest {

    private static ReconfigurationParameters.Builder study() {
        return ReconfigurationParameters.builder();
    }

    /** B0 - B1 - B2 - B3 - B4, and an open tie from B0 to B4. */
    private static Sketch ring(boolean nodeBreaker) {
        Sketch sketch = Sketch.chain(4, nodeBreaker);
        sketch.line("TIE", "B0", "B4", 1, 1).getTerminal2().disconnect();
        return sketch;
    }

    @ParameterizedTest
    @CsvSource({"civanlar14, 511.4356, 466.1267, 7 8 16", "baran33, 202.6771, 139.5513, 7 9 14 32 37", "chiang70, 20.9752, 9.4279, 15 62 70 71",
        "tpc84, 531.9975, 469.8799, 7 13 34 39 42 55 62 72 83 86 89 90 92",
        "mantovani136, 320.3643, 280.1929, 7 35 51 90 96 106 118 126 135 137 138 141 142 144 145 146 147 148 150 151 155"})
    void provesThePublishedOptima(String name, double initialKw, double bestKw, String open) {
        ReconfigurationResult result = Reconfiguration.run(Cases.feeder(name));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.initial().lossesKw()).isCloseTo(initialKw, within(1e-4));
        assertThat(result.best().objective()).isCloseTo(bestKw, within(1e-4));
        assertThat(result.best().open()).containsAll(Arrays.stream(open.split(" ")).map(number -> "L" + number).toList());
    }

    @Test
    void lowersTheLossesOfOberrhein() {
        Network network = Cases.oberrhein();
        ReconfigurationResult result = Reconfiguration.run(network, study().prove(false).build());
        assertThat(result.best().objective()).isLessThan(result.initial().lossesKw() - 10);
        assertThat(result.best().state().violations()).isEmpty();
        result.best().apply(network);
        assertThat(AllTopologies.loops(Cases.model(network))).isZero();
        assertThat(network.getLoadStream()).allMatch(load -> load.getTerminal().isConnected());
        ReferenceFlow.assertMatches(ReferenceFlow.solve(network), result.best().state().levels().getFirst());
    }

    @Test
    void fixingTheHeaviestLinesGivesUpTheProofAndKeepsAValidGap() {
        ReconfigurationResult result = Reconfiguration.run(Cases.feeder("tpc84"), study().fixHeaviestLinesPercent(50).build());
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.best().objective()).isCloseTo(469.8799, within(1e-4));
        assertThat(result.gapPercent()).isBetween(0.01, 10.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 30, 300, 1000})
    void aStopAtAnyTimeGivesARadialPlanAndAValidGap(int polls) {
        AtomicInteger left = new AtomicInteger(polls);
        ReconfigurationResult result = Reconfiguration.ANALYSIS.run(Cases.feeder("mantovani136"),
            RunParameters.builder(study().build()).stopRequested(() -> left.decrementAndGet() < 0).build());
        assertThat(result.stoppedEarly()).isTrue();
        assertThat(result.best().open()).hasSize(21);
        assertThat(result.best().objective() * (1 - result.gapPercent() / 100)).isBetween(250.0, 280.193);
    }

    @Test
    void leavesAloneWhatAnOperatorWouldNotUse() {
        Sketch sketch = ring(true).busBehindSwitch("B2b", "B2", "COUPLER", SwitchKind.BREAKER).bus("HV", 110);
        sketch.bank("BANK", "B3", 0.3, 1, 1);
        sketch.generator("PV", "B2b", 0.1, 0);
        sketch.transformer("T", "HV", "B0", 20);
        sketch.level("B1").getNodeBreakerView().newDisconnector().setId("ISOLATOR").setNode1(0).setNode2(50).add();
        assertThat(Switchable.of(Cases.model(sketch.network()), null, Set.of())).containsExactlyInAnyOrderElementsOf(LoopedFeeders.switchable(sketch.network()));
    }

    @Test
    void switchesOfABusBreakerNetworkAreUsedInPlaceOfItsLines() {
        Sketch sketch = Sketch.chain(2, false).busBehindSwitch("B2b", "B2", "SECTIONALISER", SwitchKind.BREAKER).bus("B3", 20).busBehindSwitch("END", "B3", "TIE", SwitchKind.BREAKER);
        sketch.line("L3", "B2b", "B3", 1, 1);
        sketch.line("BACK", "END", "B0", 1, 1);
        sketch.load("LOAD3", "B3", 2, 1);
        sketch.network().getSwitch("TIE").setOpen(true);
        assertThat(Reconfiguration.run(sketch.network()).best().sequence()).extracting(SwitchingStep::close, SwitchingStep::open)
            .containsExactly(tuple(List.of("TIE"), List.of("SECTIONALISER")));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.02})
    void parallelTransformersStayInService(double secondRatio) {
        Sketch sketch = ring(true).bus("HV", 110);
        sketch.network().getGenerator("GRID").remove();
        sketch.source("GRID2", "HV", 1);
        Sketch.rate(sketch.transformer("T1", "HV", "B0", 20), 100);
        sketch.transformer("T2", "HV", "B0", 10).setRatedU2(20 * secondRatio);
        ReconfigurationResult result = Reconfiguration.run(sketch.network());
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.best().open()).singleElement().asString().startsWith("L3_");
    }

    @Test
    void aLineThatIsNotListedStaysClosed() {
        ReconfigurationResult result = Reconfiguration.run(ring(false).network(), study().addSwitchable("TIE", "L4").build());
        assertThat(result.best().open()).containsExactly("L4");
    }

    @Test
    void areasShareTheCapOnOperations() {
        Sketch sketch = ring(false).bus("C1", 20).bus("C2", 20);
        sketch.line("M1", "B0", "C1", 1, 1);
        sketch.line("M2", "C1", "C2", 1, 1);
        sketch.line("TIE2", "B0", "C2", 1, 1).getTerminal2().disconnect();
        sketch.load("C", "C2", 1, 0);
        assertThat(Reconfiguration.run(sketch.network()).best().open()).containsExactly("L3", "M1");
        ReconfigurationResult capped = Reconfiguration.run(sketch.network(), study().maxSwitchingOperations(2).build());
        assertThat(capped.status()).isEqualTo(Status.OPTIMAL);
        assertThat(capped.best().open()).containsExactly("L3", "TIE2");
    }

    @Test
    void badRequestsAreNamed() {
        Network meshed = ring(false).network();
        meshed.getLine("TIE").getTerminal2().connect();
        assertThatThrownBy(() -> Reconfiguration.run(meshed, study().maxSwitchingOperations(0).build())).hasMessageContaining("it takes 1 to make the network radial");
        assertThatThrownBy(() -> Reconfiguration.run(meshed, study().addSwitchable("TIE1").build())).hasMessageContaining("did you mean 'TIE'?");
        assertThatThrownBy(() -> Reconfiguration.run(ring(true).network(), study().addSwitchable("TIE").build())).hasMessageContaining("List the switches at its ends");
        assertThatThrownBy(() -> Reconfiguration.run(IeeeCdfNetworkFactory.create118())).hasMessageContaining("looks like a transmission network");
    }
}
