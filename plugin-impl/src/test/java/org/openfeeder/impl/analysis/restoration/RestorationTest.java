// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.restoration;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.powsybl.contingency.Contingency;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.Status;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Scripts;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.reconfiguration.SwitchingStep;
import org.openfeeder.restoration.ContingencyPlan;
import org.openfeeder.restoration.Restoration;
import org.openfeeder.restoration.RestorationParameters;
import org.openfeeder.restoration.RestorationResult;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

class RestorationTest {
    private static RestorationParameters.Builder event(String... failed) {
        return RestorationParameters.builder().outages(List.of(failed));
    }

    private static ContingencyPlan plan(Network network, RestorationParameters.Builder parameters) {
        return Iterables.getOnlyElement(Restoration.run(network, parameters.build()).contingencies());
    }

    /** B0 - B1 - B2 - B3, and a tie of so many amperes from B0 to B3. Each load takes about 33 A. */
    private static Sketch ring(double tieAmperes, boolean nodeBreaker) {
        Sketch sketch = Sketch.chain(3, nodeBreaker);
        Line tie = sketch.line("TIE", "B0", "B3", 1, 1);
        tie.getTerminal2().disconnect();
        Sketch.rate(tie, tieAmperes);
        return sketch;
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.9", "0.93"})
    void agreesWithSolvingEveryTopologyOfBaran33(String floor) throws IOException {
        RestorationResult result = Restoration.run(Cases.feeder("baran33"), RestorationParameters.builder().minVoltagePu(Double.valueOf(floor)).build());
        Map<String, ContingencyPlan> plans = Maps.uniqueIndex(result.contingencies(), ContingencyPlan::id);
        List<String[]> rows = Files.readAllLines(Cases.file("baran33-outages.csv")).stream().map(line -> line.split(",")).filter(row -> row[0].equals(floor)).toList();

        assertThat(rows).hasSameSizeAs(result.contingencies()).allSatisfy(row -> {
            ContingencyPlan plan = plans.get(row[1]);
            if (row[2].equals("none")) {
                assertThat(plan.unservedKw()).as(row[1]).isPositive();
            } else {
                assertThat(List.of(plan.status(), plan.operations(), plan.unservedKw())).as(row[1]).isEqualTo(List.of(Status.OPTIMAL, Integer.valueOf(row[2]), 0.0));
                assertThat(plan.lossesKw()).as(row[1]).isCloseTo(Double.parseDouble(row[4]), within(1e-3));
            }
        });
    }

    @Test
    void doesNotRecloseOntoTheFault() {
        ContingencyPlan plan = plan(Cases.network("outage"), event("L1"));
        assertThat(List.of(plan.isolation(), plan.close(), plan.unservedLoads())).isEqualTo(List.of(List.of("SW2"), List.of("SW5"), List.of("LD_ASH")));
        assertThat(List.of(plan.interruptedKw(), plan.unservedKw(), plan.unreachableKw())).containsExactly(4000.0, 1000.0, 1000.0);
    }

    @Test
    void namesTheLoadsThatDoNotFitAndTheLimit() {
        ContingencyPlan plan = plan(ring(70, false).network(), event("L1"));
        assertThat(plan.unservedLoads()).containsExactly("LOAD1");
        assertThat(plan.sequence().stream().map(step -> List.of(step.open(), step.close()))).containsExactly(List.of(List.of("L2"), List.of()), List.of(List.of(), List.of("TIE")));
        assertThat(plan.stoppedBy().elementId()).isEqualTo("TIE");
    }

    @Test
    void aPriorityChoosesBetweenLoads() {
        Sketch sketch = ring(70, false).bus("B4", 20);
        sketch.line("L4", "B3", "B4", 1, 1);
        sketch.load("HOSPITAL", "B4", 0.8, 0.3);
        assertThat(plan(sketch.network(), event("L1")).unservedLoads()).contains("HOSPITAL");
        assertThat(plan(sketch.network(), event("L1").putLoadPriorities("HOSPITAL", 10)).unservedLoads()).containsExactly("LOAD1", "LOAD2");
    }

    @Test
    void shiftsLoadAwayBeforeItCloses() {
        List<SwitchingStep> sequence = plan(Cases.feeder("baran33"), event("L24").minVoltagePu(0.9)).sequence();
        assertThat(sequence.stream().map(step -> List.of(step.close(), step.open()))).containsExactly(List.of(List.of("L35"), List.of("L8")), List.of(List.of("L37"), List.of()));
    }

    @Test
    void aLimitThatWasBrokenCountsOnlyIfItGrows() {
        Sketch sketch = ring(200, true);
        Sketch.rate(sketch.network().getLine("L2"), 20);
        assertThat(plan(sketch.network(), event("L1")).unservedLoads()).isEmpty();

        sketch.network().getLoad("LOAD1").setP0(3);
        ContingencyPlan plan = plan(sketch.network(), event("L1"));
        assertThat(plan.unservedLoads()).containsExactly("LOAD1");
        assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 80, 160})
    void anOverloadThatOnlyFollowsTheVoltageHasATolerance(int lostKw) {
        Network network = Scripts.read("""
            new circuit.c basekv=12.47 bus1=s
            new line.main bus1=s bus2=a r1=2 x1=1 r0=2 x0=1 normamps=400
            new line.old bus1=a bus2=b normamps=20
            new load.heater bus1=b kv=12.47 kw=500 pf=1 model=2
            new line.spur bus1=a bus2=c
            new load.lost bus1=c kv=12.47 kw=%d pf=0.6
            set voltagebases=[12.47]
            calcv""".formatted(lostKw));
        assertThat(plan(network, event("Line.spur")).status()).isEqualTo(Status.OPTIMAL);
        ContingencyPlan strict = plan(network, event("Line.spur").brokenLimitTolerancePercent(0));
        if (lostKw == 40) {
            assertThat(strict.status()).as("within the rounding").isEqualTo(Status.OPTIMAL);
        } else {
            assertThat(List.of(strict.status(), strict.stoppedBy().elementId(), strict.stoppedBy().limit())).containsExactly(Status.LIMITS_VIOLATED, "Line.old", 20.0);
        }
    }

    @Test
    void aBandThatIsBrokenBeforeHoldsOnlyWhereItIsAskedFor() {
        Network network = Cases.feeder("baran33");
        assertThat(plan(network, event("L8")).operations()).isEqualTo(1);
        assertThat(plan(network, event("L8").minVoltagePu(0.93)).operations()).isEqualTo(3);
        assertThat(plan(network, event("L8").minVoltagePu(0.93).enforceVoltageBand(false)).operations()).isEqualTo(1);
        assertThat(plan(network, event("L8").minVoltagePu(0.96)).status()).isNotEqualTo(Status.LIMITS_VIOLATED);
    }

    @Test
    void anOverloadOfWhatStaysInServiceIsSaid() {
        Sketch sketch = Sketch.chain(2, false);
        Sketch.rate(sketch.line("TWIN", "B0", "B1", 1, 1), 50);
        ContingencyPlan plan = plan(sketch.network(), event("L1"));
        assertThat(List.of(plan.status(), plan.stoppedBy().elementId(), plan.unservedKw())).containsExactly(Status.LIMITS_VIOLATED, "TWIN", 0.0);
    }

    @Test
    void aSourceMayFail() {
        Sketch sketch = Sketch.chain(2, true).bus("OTHER", 20);
        sketch.source("GRID2", "OTHER", 1);
        sketch.line("TIE", "OTHER", "B2", 1, 1).getTerminal2().disconnect();
        for (String failed : List.of("GRID", "B0")) {
            ContingencyPlan plan = plan(sketch.network(), event(failed));
            assertThat(List.of(plan.interruptedKw(), plan.unservedKw(), plan.close(), plan.validated())).containsExactly(2000.0, 0.0, List.of("TIE_2"), true);
        }
        assertThat(plan(sketch.network(), event("GRID", "GRID2")).unservedKw()).isEqualTo(2000);
    }

    @Test
    void outagesPrecedeTheContingencies() {
        RestorationResult result = Restoration.run(ring(200, false).network(), event("TIE").addContingencies(List.of(Contingency.line("L2"), Contingency.load("LOAD1"))).build());
        assertThat(result.isolation()).containsExactly("TIE");
        assertThat(result.contingencies()).extracting(ContingencyPlan::id, ContingencyPlan::unservedKw).containsExactly(tuple("L2", 2000.0), tuple("LOAD1", 1000.0));
    }

    @Test
    void aSinglePhaseTieFeedsOnlyWhatItHasThePhasesFor() {
        Network network = Scripts.read("""
            new circuit.ring basekv=12.47 bus1=s
            new line.head bus1=s bus2=a switch=yes
            new line.main bus1=a bus2=b length=1
            new line.section bus1=b bus2=c switch=yes
            new load.mill bus1=c kv=12.47 kw=300
            new line.fuse phases=1 bus1=c.1 bus2=d.1 switch=yes
            new load.farm phases=1 bus1=d.1 kv=7.2 kw=50
            new line.tie phases=1 bus1=s.1 bus2=d.1 switch=yes
            open line.tie 2
            set voltagebases=[12.47]
            calcv""");
        ContingencyPlan plan = plan(network, event("Line.main"));
        assertThat(plan.isolation()).containsExactlyInAnyOrder("Line.head", "Line.section");
        assertThat(List.of(plan.open(), plan.close(), plan.unservedLoads())).isEqualTo(List.of(List.of("Line.fuse"), List.of("Line.tie"), List.of("Load.mill")));
        assertThat(plan.validated()).isTrue();
    }

    @Test
    void findsThePlansThatTakeQuiteAnotherTopology() {
        ContingencyPlan plan = plan(Cases.oberrhein(), event("L75"));
        assertThat(plan.unservedKw()).isZero();
        assertThat(plan.state().violations()).isEmpty();
    }

    @Test
    void unknownIdsAreRefused() {
        Network network = ring(70, false).network();
        assertThatThrownBy(() -> plan(network, event("L9"))).hasMessageStartingWith("outages: the network has no equipment, switch or bus 'L9'");
        assertThatThrownBy(() -> plan(network, event("L1").putLoadPriorities("LOAD9", 2))).hasMessageStartingWith("loadPriorities: the network has no load 'LOAD9'");
    }
}
