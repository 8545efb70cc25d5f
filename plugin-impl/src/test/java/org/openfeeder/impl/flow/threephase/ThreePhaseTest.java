// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import com.powsybl.iidm.network.Network;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.LevelState;
import org.openfeeder.Plan;
import org.openfeeder.PlanResult;
import org.openfeeder.Status;
import org.openfeeder.capacitor.BankType;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.dg.DgPlan;
import org.openfeeder.dg.DgSiting;
import org.openfeeder.dg.DgSitingParameters;
import org.openfeeder.hosting.BusCapacity;
import org.openfeeder.hosting.HostingCapacity;
import org.openfeeder.hosting.HostingCapacityParameters;
import org.openfeeder.impl.network.apply.Bays;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Scripts;
import org.openfeeder.locational.LocationalValue;
import org.openfeeder.locational.LocationalValueParameters;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationParameters;
import org.openfeeder.tap.TapCoordination;
import org.openfeeder.tap.TapCoordinationParameters;
import org.openfeeder.tap.TapCoordinationResult;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

class ThreePhaseTest {
    @Property(tries = 25, seed = "3")
    void aBalancedFeederHasOpenLoadFlowsVoltages(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder script = new StringBuilder("New Circuit.c basekv=69 pu=1.03 bus1=s r1=0 x1=1e-5 r0=0 x0=1e-5\nSet voltagebases=[69 12.47]\n"
            + "New Transformer.t buses=[s b0] conns=[" + (random.nextBoolean() ? "delta" : "wye") + " wye] kvs=[69 12.47] kvas=[9000 9000] xhl=6 taps=[1.025 1.0125] ppm=0\n");
        int buses = 3 + random.nextInt(12);
        for (int bus = 1; bus < buses; bus++) {
            script.append(String.format(Locale.ROOT, "New Line.l%d b%d b%1$d r1=%f x1=%f r0=1 x0=2 c1=200 c0=90%nNew Load.d%1$d bus1=b%1$d kw=%f pf=0.9 conn=%s vminpu=0.6 vmaxpu=2%n",
                bus, random.nextInt(bus), 0.1 + random.nextDouble(), 0.1 + random.nextDouble(), 400 * random.nextDouble(), random.nextBoolean() ? "delta" : "wye"));
        }
        Network network = Scripts.read(script + "New Line.loop b0 b2 r1=1 x1=1\nNew Capacitor.k bus1=b1 kvar=450 kv=13.2 conn=delta\nNew Generator.g bus1=b2 kw=300 pf=0.95");

        LevelState state = Scripts.state(network);

        Network solved = ReferenceFlow.solve(network);
        assertThat(state.phaseVoltagesPu()).hasSize(buses + 1)
            .allSatisfy((bus, phases) -> assertThat(phases.values()).hasSize(3).allSatisfy(pu -> assertThat(pu).isCloseTo(ReferenceFlow.voltagePu(solved, bus), within(1e-7))));
        assertThat(state.lossesKw()).isCloseTo(ReferenceFlow.lossesKw(solved), within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"XIIDM", "JIIDM", "BIIDM"})
    void phaseDataSurvivesAFile(String format, @TempDir Path folder) {
        Network network = Scripts.read(Scripts.orchard());
        Path file = folder.resolve("orchard." + format.toLowerCase(Locale.ROOT));
        network.write(format, null, file);

        assertThat(Scripts.state(Network.read(file))).isEqualTo(Scripts.state(network));
    }

    @Test
    void damagedPhaseDataNamesItsEquipment(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("damaged.xiidm"), Cases.xml(Scripts.read(Scripts.orchard())).replace("\"nodes2\":[2]", "\"nodes2\":[2,3]"));

        assertThatThrownBy(() -> Network.read(file)).hasMessageContaining("'Line.l8' is damaged");
    }

    @Test
    void anImpedanceChangedInTheEquivalentAloneIsRefused() {
        Network network = Scripts.read(Scripts.orchard());
        network.getLine("Line.l2").setR(3);

        assertThatThrownBy(() -> Scripts.state(network)).hasMessageContaining("'Line.l2' was changed");
    }

    @Test
    void aFloatingStarPointShiftsUntilItIsEarthed() {
        String script = "New Circuit.c basekv=12.47 bus1=a\nNew Line.ab a b r1=0.001 x1=0.001 r0=0.001 x0=0.001\nNew Load.p1 bus1=b.1.4 phases=1 kv=7.2 kw=100 pf=1 model=2\n"
            + "New Load.p2 like=p1 bus1=b.2.4\n";

        // In series across two phases, each takes three quarters of its power.
        assertThat(Scripts.state(Scripts.read(script)).sourceKw()).isCloseTo(150, within(0.1));
        assertThat(Scripts.state(Scripts.read(script + "New Reactor.earth bus1=b.4 phases=1 r=0.001 x=0")).sourceKw()).isCloseTo(200, within(0.1));
    }

    @Test
    void anOpenDeltaRegulatorLiftsAThreeWireFeeder() {
        String script = """
            New Circuit.c basekv=69 bus1=s
            New Transformer.t buses=[s a] conns=[delta delta] kvs=[69 4.8] kvas=[2500 2500] xhl=8
            New Transformer.ra phases=1 buses=[a.1.2 r.1.2] conns='delta delta' kvs="4.8 4.8" kvas="2000 2000" xhl=1
            New Transformer.rc like=ra buses=[a.3.2 r.3.2]
            New Line.jumper phases=1 bus1=r.2 bus2=a.2 r1=1e-3 x1=0
            New RegControl.ra transformer=ra winding=2 vreg=124 band=1 ptratio=40
            New RegControl.rc like=ra transformer=rc
            New Line.l r b r1=0.1 x1=0.1
            New Load.b bus1=b conn=delta kv=4.8 kw=1500
            """;
        Network network = Scripts.read(script);

        LevelState state = Scripts.state(network);

        assertThat(network.getBranchCount()).isEqualTo(3);
        assertThat(state.phaseVoltagesPu().get("r").values()).allSatisfy(pu -> assertThat(pu).isCloseTo(124.0 / 120, within(0.01)));
        assertThat(state.sourceKw() - state.lossesKw()).isCloseTo(1500, within(1e-3));
        assertThat(LocationalValue.run(network, LocationalValueParameters.builder().addSizes(600).build()).sizes().getFirst().buses().getFirst())
            .satisfies(bus -> assertThat(bus.busId()).isEqualTo("b"), bus -> assertThat(bus.validated()).isTrue());
    }

    @Test
    void aThreeWindingTransformerMatchesItsEquivalent() {
        Network network = Scripts.read("""
            New Circuit.c basekv=115 bus1=s r1=0 x1=1e-4 r0=0 x0=1e-4
            New Transformer.t windings=3 buses=[s a b] conns=[wye wye delta] kvs=[115 12.47 4.16] kvas=[9000 9000 3000] xhl=8 xht=12 xlt=5 ppm=0.001
            New Load.a bus1=a kw=3000 vminpu=0.7
            New Load.b bus1=b kv=4.16 conn=delta kw=1000 vminpu=0.7""");

        LevelState state = Scripts.state(network);

        assertThat(state.voltagesPu().get("b")).isCloseTo(ReferenceFlow.voltagePu(ReferenceFlow.solve(network), "b"), within(1e-6)).isLessThan(0.99);
    }

    @Test
    void aBankControlSwitchesByWhatItMeasures() {
        String script = Scripts.orchard().replace("%", "%%") + "New CapControl.k capacitor=cross element=Line.l2 type=kvar onsetting=%d offsetting=%d";

        assertThat(Scripts.state(Scripts.read(script.formatted(5000, 4000))).sections()).containsEntry("Capacitor.cross", 0);
        assertThat(Scripts.state(Scripts.read(script.formatted(200, -200) + "\nCapacitor.cross.states=[0]")).sections()).containsEntry("Capacitor.cross", 1);
    }

    @Test
    void oneBankGoesWhereTryingEveryBusInTheScriptPutsIt() {
        String script = Scripts.orchard() + "BatchEdit RegControl..* maxtapchange=0 tapnum=6\n";
        Map<String, Double> losses = new HashMap<>();
        for (String bus : List.of("mill", "ridge", "cross", "school", "packing", "dairy", "brook.1.3 phases=2", "hill.1 phases=1 kv=(12.47 3 sqrt /)")) {
            losses.put(bus.split("[. ]")[0], Scripts.state(Scripts.read(script + "New Capacitor.x kv=12.47 kvar=600 bus1=" + bus)).lossesKw());
        }

        CapacitorAllocationResult result = CapacitorAllocation.run(Scripts.read(script), CapacitorAllocationParameters.builder().candidateBuses(losses.keySet()).maxBanks(1)
            .addBankTypes(BankType.builder().id("k").sizeKvar(600).purchaseCost(1).build()).minVoltagePu(0.8).maxVoltagePu(1.2).build());

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.validatedBy()).isEqualTo("OpenFeeder three-phase");
        assertThat(result.solutions().getFirst().state().lossesKw()).isCloseTo(Collections.min(losses.values()), within(1e-4));
    }

    @Test
    void hostingCapacityEndsAtTheHighestPhase() {
        Network network = Scripts.read(Scripts.orchard());
        BusCapacity hill = HostingCapacity.run(network, HostingCapacityParameters.builder().addCandidateBuses("hill").simulateRegulators(false).minVoltagePu(0.8).build()).buses().getFirst();

        Bays.addGenerator(network, "pv", "hill", hill.capacityKw() / 1000, 0);
        LevelState state = Cases.study(network, HostingCapacityParameters.builder().simulateRegulators(false).build()).initial().levels().getFirst();
        assertThat(Math.max(state.maxVoltagePu() / 1.05, state.maxLoadingPercent() / 100)).isBetween(0.995, 1.000001);
    }

    @Test
    void everyPlanLeadsToItsStateOnceApplied() {
        List<Function<Network, PlanResult<?>>> studies = List.of(
            network -> DgSiting.run(network, DgSitingParameters.builder().build()), network -> Reconfiguration.run(network, ReconfigurationParameters.builder().build()),
            network -> TapCoordination.run(network, TapCoordinationParameters.builder().objective(TapCoordinationParameters.Objective.LOSSES).build()));
        for (Function<Network, PlanResult<?>> study : studies) {
            Network network = Scripts.read(Scripts.orchard());
            PlanResult<?> result = study.apply(network);
            Plan plan = result.solutions().getFirst();

            plan.apply(network);

            assertThat(result.validatedBy()).isEqualTo("OpenFeeder three-phase");
            assertThat(plan.state().lossesKw()).isNotCloseTo(result.initial().lossesKw(), within(1.0)).isCloseTo(Scripts.state(network).lossesKw(), within(1e-4));
        }
    }

    @Test
    void aGeneratorIsSizedPastTheTapStepThatRelievesItsLimit() {
        Network network = Network.read(Cases.shared("public/opendss/123Bus/IEEE123Master.dss"));
        DgSitingParameters.Builder atOneBus = DgSitingParameters.builder().addCandidateBuses("67");

        // As it stands, the feeder is 0.00004 pu under its limit.
        DgPlan plan = DgSiting.run(network, atOneBus.build()).solutions().getFirst();

        assertThat(plan.state().violations()).isEmpty();
        assertThat(plan.objective()).isLessThan(1.1 * DgSiting.run(network, atOneBus.maxVoltagePu(1.2).build()).solutions().getFirst().objective());
    }

    @Test
    void aTapPlanThatLocalControlBeatsSaysSo() {
        Network network = Scripts.read(Scripts.orchard() + "Load.hill.kw=700\nBatchEdit RegControl..* vreg=121 band=1");

        TapCoordinationResult result = TapCoordination.run(network, TapCoordinationParameters.builder().maxTapOperations(1).minVoltagePu(0.8).build());

        assertThat(result.localControlObjective()).isLessThan(result.solutions().getFirst().objective());
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("Local control does better"));
    }
}
