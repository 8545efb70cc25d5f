// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.reconfiguration;

import com.google.common.collect.Sets;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.serde.NetworkSerDe;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openfeeder.Plan;
import org.openfeeder.Status;
import org.openfeeder.impl.testing.AllTopologies;
import org.openfeeder.impl.testing.AsItStands;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Scripts;
import org.openfeeder.impl.testing.UnbalancedFeeders;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationParameters;
import org.openfeeder.reconfiguration.ReconfigurationResult;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

class PhaseSwitchingTest {

    private static final ReconfigurationParameters DEFAULTS = ReconfigurationParameters.builder().build();

    /** The oracle opens lines in the network itself, and keeps the states in which all conductors are live with no line to spare. */
    @Property(tries = 25, seed = "21")
    void findsTheBestOfEveryStateOfTheSwitches(@ForAll long seed) {
        Random random = new Random(seed);
        int threePhaseTies = random.nextInt(1, 3);
        int singlePhaseTies = random.nextInt(1, 3);
        UnbalancedFeeders feeder = new UnbalancedFeeders(random);
        if (random.nextBoolean()) {
            feeder.regulators("r", "head", "r", false, 12).trunk("r", 4);
        } else {
            feeder.trunk("head", 4);
        }
        Network network = Scripts.read(feeder.laterals(2).banks(2).ties(threePhaseTies, singlePhaseTies).script());
        ReconfigurationParameters parameters = ReconfigurationParameters.builder().minVoltagePu(random.nextDouble(0.9, 0.96)).solutionCount(3)
            .maxSwitchingOperations(random.nextInt(3) == 0 ? Integer.valueOf(4) : null).build();
        double[] expected = lossesOfEveryState(network, feeder.switches(), threePhaseTies + singlePhaseTies, parameters).sorted().limit(3).toArray();

        ReconfigurationResult result = Reconfiguration.run(network, parameters);
        assertThat(result.status()).isEqualTo(expected.length == 0 ? Status.LIMITS_VIOLATED : Status.OPTIMAL);
        Assume.that(expected.length > 0);
        assertThat(result.solutions().stream().mapToDouble(Plan::objective).toArray()).containsExactly(expected, within(1e-3));
        assertThat(result.lossesByOperations().getLast().lossesKw()).isCloseTo(expected[0], within(1e-3));
        assertThat(result.best().sequence()).allSatisfy(step -> assertThat(step.lossesKw()).isNotNull());
        assertThat(Reconfiguration.run(network, ReconfigurationParameters.builder().from(parameters).prove(false).build()).best().objective()).isCloseTo(expected[0], within(1e-3));
    }

    /** Phase 1 carries both loads. No balanced model can see that one of them belongs on another phase. */
    @Test
    void aLateralMovesToTheLeastLoadedPhase() {
        ReconfigurationResult result = Reconfiguration.run(Scripts.read("""
            New Circuit.c basekv=12.47 bus1=s
            New Line.trunk s a r1=1 x1=1 r0=2 x0=2
            New Line.on1 a.1 x.1 phases=1 switch=yes
            New Line.on2 a.2 x.1 phases=1 switch=yes enabled=no
            New Line.on3 a.3 x.1 phases=1 switch=yes enabled=no
            New Load.one bus1=a.1 phases=1 kv=7.2 kw=500
            New Load.two bus1=a.2 phases=1 kv=7.2 kw=400
            New Load.x bus1=x.1 phases=1 kv=7.2 kw=400"""), DEFAULTS);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.best().open()).containsExactly("Line.on1", "Line.on2");
    }

    @Test
    void aSinglePhaseTieDoesNotFeedThreePhases() {
        ReconfigurationResult result = Reconfiguration.run(Scripts.read("""
            New Circuit.c basekv=12.47 bus1=a
            New Line.far a b r1=3 x1=3 r0=3 x0=3
            New Line.ac a c r1=0.01 x1=0.01
            New Line.tie c.1 b.1 phases=1 r1=0.01 x1=0.01 enabled=no
            New Line.toDark c.2 dark.2 phases=1 r1=0.01 x1=0.01 enabled=no
            New Load.dark bus1=dark kw=100
            New Load.b bus1=b kw=900"""), ReconfigurationParameters.builder().solutionCount(5).build());
        assertThat(result.solutions()).singleElement().satisfies(plan -> assertThat(plan.operations()).isZero());
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void aBusThatGetsItsPhasesByTwoWaysKeepsBoth() {
        ReconfigurationResult result = Reconfiguration.run(Scripts.read("""
            New Circuit.c basekv=12.47 bus1=a
            New Line.ab a.1 b.1 phases=1 r1=1 x1=1
            New Line.ac a c r1=1 x1=1
            New Line.cb c.2.3 b.2.3 phases=2 r1=1 x1=1
            New Line.cd c d r1=2 x1=2
            New Line.tie a d r1=0.1 x1=0.1 enabled=no
            New Load.d bus1=d kw=900
            New Load.b bus1=b kw=300"""), DEFAULTS);
        assertThat(result.best().open()).containsExactly("Line.cd");
        assertThat(result.best().state().deEnergisedLoadKw()).isZero();
    }

    @Test
    void polesSideBySideAreNamed() {
        ReconfigurationResult result = Reconfiguration.run(Scripts.read("""
            New Circuit.c basekv=12.47 bus1=a
            New Line.long a m r1=3 x1=3
            New Line.sw m b switch=yes
            New Line.short a n r1=0.3 x1=0.3
            New Line.pa n.1 b.1 phases=1 switch=yes enabled=no
            New Line.pb n.2 b.2 phases=1 switch=yes enabled=no
            New Line.pc n.3 b.3 phases=1 switch=yes enabled=no
            New Load.b bus1=b kw=900"""), DEFAULTS);
        assertThat(result.best().open()).containsExactly("Line.sw");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("'Line.pa', 'Line.pb', 'Line.pc'"));
    }

    private static DoubleStream lossesOfEveryState(Network network, List<String> lines, int ties, ReconfigurationParameters parameters) {
        Set<String> conductors = AsItStands.voltages(AsItStands.state(network, parameters)).keySet();
        Set<String> openNow = lines.stream().filter(id -> AllTopologies.isOpen(network, id)).collect(Collectors.toSet());
        Network copy = NetworkSerDe.copy(network);
        return Sets.combinations(Set.copyOf(lines), ties).stream()
            .filter(open -> Sets.symmetricDifference(open, openNow).size() <= Objects.requireNonNullElse(parameters.maxSwitchingOperations(), 99)).map(open -> {
                lines.forEach(id -> copy.getLine(id).getTerminals().forEach(open.contains(id) ? Terminal::disconnect : Terminal::connect));
                return AllTopologies.loops(Cases.model(copy)) == 0 ? AsItStands.state(copy, parameters) : null;
            }).filter(state -> state != null && AsItStands.voltages(state).keySet().equals(conductors) && AsItStands.meetsLimits(state))
            .mapToDouble(state -> 1000 * state.lossesMw());
    }
}
