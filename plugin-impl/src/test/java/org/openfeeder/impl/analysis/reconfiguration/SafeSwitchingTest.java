// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.reconfiguration;

import com.powsybl.iidm.network.Load;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.extensions.TwoWindingsTransformerPhaseAngleClockAdder;
import com.powsybl.security.Security;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.openfeeder.Status;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.testing.AllTopologies;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.LoopedFeeders;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Scripts;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationParameters;
import org.openfeeder.reconfiguration.ReconfigurationResult;
import org.openfeeder.reconfiguration.SwitchingStep;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

class SafeSwitchingTest {

    @Test
    void aTieAcrossVectorGroupsOpensFirstAndNamesTheLoadThatItInterrupts() {
        SwitchingStep step = onlyStep(Cases.network("shift-150"));

        assertThat(step.breakBeforeMake()).isTrue();
        assertThat(step.breakReason()).contains("148 degrees apart");
        assertThat(step.interruptedLoads()).containsExactly("B");
        assertThat(step.interruptedKw()).isCloseTo(2000, within(1e-6));
    }

    @Test
    void transformersInPhaseAreParalleled() {
        SwitchingStep step = onlyStep(withoutShift());

        assertThat(step.breakBeforeMake()).isFalse();
        assertThat(step.interruptedLoads()).isEmpty();
    }

    @Test
    void aClockNumberCountsLikeAPhaseShift() {
        Network network = withoutShift();
        network.getTwoWindingsTransformer("TS").newExtension(TwoWindingsTransformerPhaseAngleClockAdder.class).withPhaseAngleClock(5).add();

        assertThat(onlyStep(network).breakReason()).contains("degrees apart");
    }

    /** The two sides are in phase, but their voltages differ. OpenLoadFlow tells whether the closed loop overloads anything. */
    @Property(tries = 30, seed = "9")
    void aStepOpensFirstExactlyWhereTheLoopCurrentWouldOverload(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = withoutShift();
        network.getTwoWindingsTransformer("TS").setRatedU2(random.nextDouble(20, 20.9));
        Sketch.rate(network.getLine("TIE"), random.nextDouble(62, 110));

        SwitchingStep step = onlyStep(network);

        step.close().forEach(id -> network.getSwitch(id).setOpen(false));
        boolean overloads = !Security.checkLimits(ReferenceFlow.solve(network)).isEmpty();
        assertThat(step.breakBeforeMake()).as(step.breakReason()).isEqualTo(overloads);
        Statistics.collect(overloads);
        Statistics.coverage(coverage -> Stream.of(true, false).forEach(outcome -> coverage.check(outcome).count(count -> count > 2)));
    }

    @Test
    void aLateralChangesItsPhaseWithoutJoiningTwo() {
        SwitchingStep step = onlyStep(Scripts.read("""
            New Circuit.c basekv=12.47 bus1=s
            New Line.trunk s a r1=1 x1=1 r0=2 x0=2
            New Line.on1 a.1 x.1 phases=1 switch=yes
            New Line.on3 a.3 x.1 phases=1 switch=yes enabled=no
            New Load.one bus1=a.1 phases=1 kv=7.2 kw=500
            New Load.x bus1=x.1 phases=1 kv=7.2 kw=400"""));

        assertThat(step.breakBeforeMake()).isTrue();
        assertThat(step.interruptedLoads()).containsExactly("Load.x");
    }

    @Test
    void aFictitiousSwitchIsNeverOperated() {
        Network network = Cases.network("fictitious-switch");

        ReconfigurationResult result = Reconfiguration.run(network, ReconfigurationParameters.builder().solutionCount(5).build());

        assertThat(result.solutions()).hasSizeGreaterThan(2).allSatisfy(plan -> assertThat(plan.open()).doesNotContain("SW3"));
        network.getSwitch("SW3").setFictitious(false);
        assertThat(Reconfiguration.run(network).best().open()).containsExactly("SW3");
    }

    @Test
    void anUnloadedBusbarsBandTellsTwoOpeningsApart() {
        ReconfigurationResult result = Reconfiguration.run(Cases.network("band-optimal"));

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.best().objective()).isCloseTo(21.054, within(1e-3));
    }

    @Property(tries = 150, seed = "17")
    void withUnloadedBusbarsAndDifferingBandsTheBestIsThatOfEnumeration(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = LoopedFeeders.create(random, random.nextInt(6, 11), 2, false, random.nextBoolean());
        network.getLoadStream().skip(1).filter(load -> random.nextBoolean()).toList().forEach(Load::remove);
        network.getVoltageLevelStream().filter(level -> level.getGeneratorCount() == 0)
            .forEach(level -> level.setLowVoltageLimit(level.getNominalV() * random.nextDouble(0.9, 0.99)).setHighVoltageLimit(level.getNominalV() * random.nextDouble(1.005, 1.08)));
        ReconfigurationParameters parameters = ReconfigurationParameters.builder().build();
        Feeder feeder = Cases.model(network);
        Assume.that(AllTopologies.loops(feeder) < 2 && IntStream.range(0, feeder.nodes().size()).allMatch(feeder.energised()));
        List<AllTopologies.Found> expected = AllTopologies.of(network, parameters, LoopedFeeders.switchable(network));

        ReconfigurationResult result = Reconfiguration.run(network, parameters);

        assertThat(result.status()).isEqualTo(expected.isEmpty() ? Status.LIMITS_VIOLATED : Status.OPTIMAL);
        expected.stream().findFirst().ifPresent(best -> assertThat(result.best().objective()).isCloseTo(best.lossesKw(), within(1e-3)));
    }

    private static Network withoutShift() {
        Network network = Cases.network("shift-150");
        network.getTwoWindingsTransformer("TS").getPhaseTapChanger().remove();
        return network;
    }

    private static SwitchingStep onlyStep(Network network) {
        List<SwitchingStep> steps = Reconfiguration.run(network).best().sequence();
        assertThat(steps).hasSize(1);
        return steps.getFirst();
    }
}
