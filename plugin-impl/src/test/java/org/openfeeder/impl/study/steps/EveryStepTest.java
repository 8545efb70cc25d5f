// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.steps;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.serde.NetworkSerDe;
import com.powsybl.security.Security;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openfeeder.LoadLevel;
import org.openfeeder.LoadProfile;
import org.openfeeder.Plan;
import org.openfeeder.State;
import org.openfeeder.Status;
import org.openfeeder.capacitor.BankType;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.check.NetworkCheck;
import org.openfeeder.check.NetworkCheckParameters;
import org.openfeeder.dg.DgSiting;
import org.openfeeder.dg.DgSitingParameters;
import org.openfeeder.dg.DgSitingResult;
import org.openfeeder.hosting.BusCapacity;
import org.openfeeder.hosting.HostingCapacity;
import org.openfeeder.hosting.HostingCapacityParameters;
import org.openfeeder.hosting.HostingCapacityResult;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.RandomProfile;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Scripts;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.impl.testing.UnbalancedFeeders;
import org.openfeeder.locational.LocationalValue;
import org.openfeeder.locational.LocationalValueParameters;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationParameters;
import org.openfeeder.reconfiguration.ReconfigurationResult;
import org.openfeeder.tap.TapCoordination;
import org.openfeeder.tap.TapCoordinationParameters;
import org.openfeeder.tap.TapCoordinationResult;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

/** Plans over profiles that are too long for each step to be a level. */
class EveryStepTest {

    private static final int STEPS = 130;

    @Test
    void groupingDoesNotAverageTheSunAway() {
        HostingCapacityResult result = new RandomProfile(LoadProfile.read(Cases.file("sunny-week.csv")))
            .run(HostingCapacity.ANALYSIS, Cases.network("sunny-week"), HostingCapacityParameters.builder().build());

        assertThat(result.buses().getFirst().capacityKw()).isCloseTo(11_577, within(1.0));
        assertThat(result.buses().getFirst().holdsAtEveryStep()).isTrue();
    }

    @Property(tries = 8, seed = "41")
    void aHostingCapacityIsThatOfAllStepsAsLevels(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = feeder(random);
        RandomProfile profile = RandomProfile.of(random, STEPS, network, 1);
        HostingCapacityParameters parameters = HostingCapacityParameters.builder().minVoltagePu(0.8).build();

        HostingCapacityResult grouped = profile.run(HostingCapacity.ANALYSIS, network, parameters);

        HostingCapacityResult exact = HostingCapacity.run(network, HostingCapacityParameters.builder().from(parameters).loadLevels(profile.profile().steps()).build());
        Assume.that(exact.initial().violations().isEmpty());
        assertThat(grouped.loadLevels()).hasSizeLessThan(40);
        assertThat(grouped.buses().stream().mapToDouble(BusCapacity::capacityKw).toArray())
            .containsExactly(exact.buses().stream().mapToDouble(BusCapacity::capacityKw).toArray(), within(0.2));
    }

    @Property(tries = 6, seed = "42")
    void noTopologyBreaksALimitAtAnyStep(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = feeder(random);
        RandomProfile profile = RandomProfile.of(random, STEPS, network, 1);
        ReconfigurationResult free = profile.run(Reconfiguration.ANALYSIS, network, ReconfigurationParameters.builder().minVoltagePu(0.8).build());
        Assume.that(free.best().operations() > 0);
        // A tie that the best plan overloads at its one worst step.
        String tie = free.best().sequence().getFirst().close().getFirst();
        Network planned = NetworkSerDe.copy(network);
        free.best().apply(planned);
        Sketch.rate(network.getLine(tie), 0.995 * profile.check(planned).branches().stream().filter(line -> line.id().equals(tie)).findFirst().orElseThrow().maxCurrentA());
        ReconfigurationParameters parameters = ReconfigurationParameters.builder().minVoltagePu(0.8).build();

        ReconfigurationResult result = profile.run(Reconfiguration.ANALYSIS, network, parameters);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.best().open()).isNotEqualTo(free.best().open());
        ReconfigurationResult exact = Reconfiguration.run(network, ReconfigurationParameters.builder().from(parameters).loadLevels(profile.profile().steps()).build());
        assertThat(result.best().state().timeSeries().energyLossesKwh() / STEPS).isCloseTo(exact.best().objective(), withinPercentage(1));
        assertHolds(network, result.best(), profile, 0.8, (copy, step) -> { });
    }

    @Property(tries = 6, seed = "43")
    void noBankBreaksTheBandAtAnyStep(@ForAll long seed, @ForAll boolean byLevelHours) {
        Random random = new Random(seed);
        Network network = feeder(random);
        network.getGenerator("GRID").setTargetV(20 * 1.045);
        RandomProfile profile = RandomProfile.of(random, STEPS, network, 0.5);

        CapacitorAllocationResult result = profile.run(CapacitorAllocation.ANALYSIS, network, CapacitorAllocationParameters.builder().minVoltagePu(0.8).maxBanks(3)
            .levelHours(byLevelHours ? List.of(10.0, 14.0) : List.of()).build());

        Assume.that(result.initial().violations().isEmpty());
        assertThat(result.best().banks()).isNotEmpty();
        List<Integer> levelOfStep = result.best().state().timeSeries().levelOfStep();
        assertHolds(network, result.best(), profile, 0.8, (copy, step) -> result.best().banks().forEach(bank -> copy.getShuntCompensator(bank.id())
            .setSectionCount(bank.on().contains(result.loadLevels().get(levelOfStep.isEmpty() ? 0 : levelOfStep.get(step)).name()) ? 1 : 0)));
    }

    @Property(tries = 5, seed = "44")
    void noGeneratorBreaksALimitAtAnyStep(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = feeder(random);
        network.getGenerator("GRID").setTargetV(20 * 1.04);
        RandomProfile profile = RandomProfile.of(random, STEPS, network, 1);

        DgSitingResult result = profile.run(DgSiting.ANALYSIS, network, DgSitingParameters.builder().minVoltagePu(0.8).build());

        Assume.that(result.initial().violations().isEmpty());
        assertThat(result.best().units()).as("%s", result.warnings()).isNotEmpty();
        assertHolds(network, result.best(), profile, 0.8, (copy, step) -> { });
    }

    /** The check of the planned network is the judge: it carries the regulators through the steps, and is itself tested step by step. */
    @Property(tries = 8, seed = "46")
    void plansHoldBehindRegulatorsBalancedOrNot(@ForAll long seed, @ForAll boolean unbalanced) {
        Random random = new Random(seed);
        Network network = unbalanced ? Scripts.read(new UnbalancedFeeders(random).regulators("r", "head", "r", false, 12).trunk("r", 4).laterals(1).ties(1, 0).script())
                : RandomFeeders.regulated(random);
        RandomProfile profile = RandomProfile.of(random, STEPS, network, 0.5);
        NetworkCheckParameters band = NetworkCheckParameters.builder().minVoltagePu(0.8).maxVoltagePu(1.06).build();
        Assume.that(profile.run(NetworkCheck.ANALYSIS, network, band).status() == Status.FEASIBLE);
        List<Plan> plans = List.of(profile.run(DgSiting.ANALYSIS, network, DgSitingParameters.builder().from(band).build()).best(),
                profile.run(Reconfiguration.ANALYSIS, network, ReconfigurationParameters.builder().from(band).build()).best(),
                profile.run(CapacitorAllocation.ANALYSIS, network, CapacitorAllocationParameters.builder().from(band).maxBanks(1)
                        .bankTypes(List.of(BankType.builder().id("fixed").sizeKvar(300).build())).build()).best());
        for (Plan plan : plans) {
            Network planned = NetworkSerDe.copy(network);
            plan.apply(planned);
            State checked = profile.run(NetworkCheck.ANALYSIS, planned, band).initial();
            assertThat(checked.violations()).isEmpty();
            assertThat(checked.maxVoltagePu()).isCloseTo(plan.state().maxVoltagePu(), within(1e-6));
            assertThat(checked.timeSeries().energyLossesKwh()).isCloseTo(plan.state().timeSeries().energyLossesKwh(), withinPercentage(0.001));
        }
    }

    @Test
    void aTapScheduleHoldsAtEveryStepOfItsLevels() {
        Random random = new Random(45);
        Network network = Cases.network("solved");
        RandomProfile profile = RandomProfile.of(random, STEPS, network, 1);

        TapCoordinationResult result = profile.run(TapCoordination.ANALYSIS, network,
            TapCoordinationParameters.builder().objective(TapCoordinationParameters.Objective.LOSSES).levelHours(List.of(1.0, 1.0, 1.0)).build());

        List<Integer> levelOfStep = result.best().state().timeSeries().levelOfStep();
        assertHolds(network, result.best(), profile, 0.93, (copy, step) -> copy.getTwoWindingsTransformer("TR").getRatioTapChanger()
            .setTapPosition(result.best().schedule().get(levelOfStep.isEmpty() ? 0 : levelOfStep.get(step)).taps().get("TR")));
    }

    @Test
    void levelHoursKeepTheirObjectiveAndTheExtremesAreThoseOfAllSteps() {
        Network network = Cases.feeder("baran33");
        RandomProfile profile = RandomProfile.of(IntStream.rangeClosed(1, 200).mapToObj(hour -> hour + "," + (hour == 9 ? 1 : 0.4)).collect(Collectors.joining("\n", "hour,loadFactor\n", "")));

        State state = profile.run(LocationalValue.ANALYSIS, network, LocationalValueParameters.builder().levelHours(List.of(1.0)).build()).initial();

        assertThat(state.lossesKw()).isCloseTo(ReferenceFlow.lossesKw(ReferenceFlow.solve(ReferenceFlow.scaled(network, LoadLevel.of("mean", 1, 0.403)))), within(1e-3));
        assertThat(state.minVoltagePu()).isCloseTo(0.91309, within(1e-5));
        assertThat(state.violations()).isNotEmpty().allMatch(violation -> "9".equals(violation.level()));
    }

    private static Network feeder(Random random) {
        Sketch sketch = RandomFeeders.radial(random, 7, false);
        sketch.line("TIE1", "B0", "B7", 1, 1).getTerminal1().disconnect();
        sketch.line("TIE2", "B2", "B5", 1, 1).getTerminal1().disconnect();
        sketch.generator("PV", "B3", 0.5, 0);
        return sketch.network();
    }

    private static void assertHolds(Network network, Plan plan, RandomProfile profile, double lowPu, ObjIntConsumer<Network> operate) {
        Network planned = NetworkSerDe.copy(network);
        plan.apply(planned);
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        DoubleSummaryStatistics losses = new DoubleSummaryStatistics();
        profile.solveEachStep(planned, operate, (solved, step) -> {
            assertThat(Security.checkLimits(solved)).isEmpty();
            solved.getBusView().getBuses().forEach(bus -> range.accept(bus.getV() / bus.getVoltageLevel().getNominalV()));
            losses.accept(ReferenceFlow.lossesKw(solved));
        });
        assertThat(plan.state().violations()).isEmpty();
        assertThat(range.getMin()).isGreaterThan(lowPu - 1e-6).isCloseTo(plan.state().minVoltagePu(), within(1e-6));
        assertThat(range.getMax()).isLessThan(1.05 + 1e-6).isCloseTo(plan.state().maxVoltagePu(), within(1e-6));
        assertThat(plan.state().timeSeries().energyLossesKwh()).isCloseTo(losses.getSum(), within(0.01));
    }
}
