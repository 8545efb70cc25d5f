// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.check;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.serde.NetworkSerDe;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openfeeder.BusService;
import org.openfeeder.LoadLevel;
import org.openfeeder.Status;
import org.openfeeder.Violation;
import org.openfeeder.check.BranchCheck;
import org.openfeeder.check.BusCheck;
import org.openfeeder.check.NetworkCheck;
import org.openfeeder.check.NetworkCheckParameters;
import org.openfeeder.check.NetworkCheckResult;
import org.openfeeder.check.StepCheck;
import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.study.validate.LoadFlows;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Printed;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.RandomProfile;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Scripts;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.impl.testing.UnbalancedFeeders;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

class NetworkCheckTest {

    @Property(tries = 14, seed = "31")
    void everyFigureIsThatOfOpenLoadFlowAtEachStepAlone(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = RandomFeeders.untidy(random);
        Assume.that(ReferenceFlow.converges(NetworkSerDe.copy(network), ReferenceFlow.parameters(network)));
        Sketch.rate(network.getLine("L1"), random.nextDouble(150, 300));
        RandomProfile profile = RandomProfile.of(random, 140, network, 0.5);

        NetworkCheckResult result = profile.check(network);

        Map<String, DoubleSummaryStatistics> voltages = new HashMap<>();
        DoubleSummaryStatistics amperes = new DoubleSummaryStatistics();
        DoubleSummaryStatistics lineLosses = new DoubleSummaryStatistics();
        Multiset<String> hoursOutside = HashMultiset.create();
        profile.solveEachStep(network, (copy, step) -> { }, (solved, step) -> {
            assertThat(result.steps().get(step).lossesKw()).isCloseTo(ReferenceFlow.lossesKw(solved), within(1e-3));
            for (BusCheck bus : result.buses()) {
                double pu = ReferenceFlow.voltagePu(solved, bus.busId());
                voltages.computeIfAbsent(bus.busId(), id -> new DoubleSummaryStatistics()).accept(pu);
                hoursOutside.add(bus.busId(), pu < 0.93 || pu > 1.05 ? 1 : 0);
            }
            Line line = solved.getLine("L1");
            amperes.accept(Math.max(line.getTerminal1().getI(), line.getTerminal2().getI()));
            lineLosses.accept(1000 * (line.getTerminal1().getP() + line.getTerminal2().getP()));
            hoursOutside.add("L1", line.isOverloaded() ? 1 : 0);
        });
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("differ"));
        assertThat(result.buses()).allSatisfy(bus -> {
            assertThat(bus.minVoltagePu()).isCloseTo(voltages.get(bus.busId()).getMin(), within(1e-7));
            assertThat(bus.maxVoltagePu()).isCloseTo(voltages.get(bus.busId()).getMax(), within(1e-7));
            assertThat(bus.hoursOutsideBand()).isEqualTo(hoursOutside.count(bus.busId()));
        });
        assertThat(result.branches().getFirst()).satisfies(line -> {
            assertThat(line.maxCurrentA()).isCloseTo(amperes.getMax(), within(1e-4));
            assertThat(line.lossesKw()).isCloseTo(lineLosses.getAverage(), within(1e-4));
            assertThat(line.hoursOverLimit()).isEqualTo(hoursOutside.count("L1"));
        });
        assertThat(result.initial().lossesKw()).as("at the levels").isCloseTo(result.initial().timeSeries().energyLossesKwh() / 140, withinPercentage(1));
    }

    /** The oracle solves one step after another as a level of its own, and starts each where the last left the regulators. */
    @Property(tries = 12, seed = "32")
    void regulatorsCarryTheirPositionsBalancedOrNot(@ForAll long seed, @ForAll boolean unbalanced) {
        Random random = new Random(seed);
        Network network = unbalanced ? Scripts.read(new UnbalancedFeeders(random).regulators("r", "head", "r", false, 12).trunk("r", 4).laterals(2).banks(2).script())
                : RandomFeeders.regulated(random);
        RandomProfile profile = RandomProfile.of(random, unbalanced ? 300 : 9000, network, 0.3);

        NetworkCheckResult result = profile.check(network);

        Feeder feeder = Cases.model(network);
        Map<String, Integer> positions = new HashMap<>();
        Map<String, Integer> operations = new HashMap<>();
        for (StepCheck step : result.steps()) {
            LoadLevel level = LoadLevel.builder().from(profile.profile().steps().get(Integer.parseInt(step.name()) - 1)).startPositions(positions).build();
            Part part = LoadFlows.gridOf(feeder, Levels.resolve(feeder, List.of(level)), GridRules.plain(true)).islands().getFirst();
            Solution state = part.newSolver().solve(0, new Trial());
            assertThat(step.lossesKw()).as(step.name()).isCloseTo(1000 * state.lossesMw(), within(1e-3));
            assertThat(step.sourceKw()).isCloseTo(1000 * state.sourceMw(), within(1e-3));
            assertThat(step.minVoltagePu()).isCloseTo(IntStream.range(0, part.points().size()).mapToDouble(state::voltagePu).min().orElseThrow(), within(1e-7));
            for (int c = 0; c < part.controls().size(); c++) {
                Control control = part.controls().get(c);
                operations.merge(control.id(), Math.abs(state.position(c) - positions.getOrDefault(control.id(), control.present())), Integer::sum);
                positions.put(control.id(), state.position(c));
            }
        }
        assertThat(result.steps()).hasSameSizeAs(profile.profile().steps());
        assertThat(Maps.filterValues(result.initial().timeSeries().operations(), count -> count > 0)).isNotEmpty().isEqualTo(Maps.filterValues(operations, count -> count > 0));
    }

    @Test
    void aBankThatHuntsAtSomeStepsIsWarnedOf() {
        Network network = Scripts.read("""
                New Circuit.c basekv=12.47 bus1=a
                New Line.l a b r1=1 x1=4 r0=1 x0=4
                New Load.d bus1=b kw=2000 kvar=1000 vminpu=0.7
                New Capacitor.k bus1=b kvar=1200 states=[0]
                New CapControl.k capacitor=k element=Line.l terminal=2 type=voltage ptratio=60 onsetting=118 offsetting=119""");
        NetworkCheckResult result = RandomProfile.of(IntStream.rangeClosed(1, 200).mapToObj(hour -> hour + "," + (hour == 77 ? 0.6 : 0.1))
                .collect(Collectors.joining("\n", "hour,loadFactor\n", ""))).check(network);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("hunt at 1 step, first at '77'"));
    }

    @Test
    void aStepWithoutASolutionIsReportedAndTheRestIsSolved() {
        NetworkCheckResult result = RandomProfile.of(IntStream.rangeClosed(1, 200).mapToObj(hour -> hour + "," + (hour == 77 ? 500 : 1))
            .collect(Collectors.joining("\n", "hour,loadFactor\n", ""))).check(Sketch.chain(2, false).network());

        assertThat(result.status()).isEqualTo(Status.LIMITS_VIOLATED);
        assertThat(result.initial().timeSeries().unsolvedSteps()).containsExactly("77");
        assertThat(result.steps()).hasSize(199).allSatisfy(step -> assertThat(step.lossesKw()).isCloseTo(result.initial().lossesKw(), within(1e-4)));
        assertThat(new NetworkCheckTool().present(result).headline()).startsWith("The load flow has no solution at 1 step, first at 77.");
    }

    @Test
    void anotherFeederIsStillCheckedAtSuchAStep() {
        Sketch sketch = Sketch.chain(1, false).bus("FAR", 20);
        sketch.line("LONG", "B0", "FAR", 10, 10);
        sketch.load("FARM", "FAR", 1, 0.5);

        NetworkCheckResult result = RandomProfile.of(IntStream.rangeClosed(1, 200).mapToObj(hour -> hour + "," + (hour == 77 ? 25 : 1))
            .collect(Collectors.joining("\n", "hour,loadFactor\n", ""))).check(sketch.network());

        assertThat(result.initial().timeSeries().unsolvedSteps()).containsExactly("77");
        assertThat(result.initial().violations()).extracting(Violation::elementId, Violation::level).containsExactly(tuple("B1", "77"));
    }

    @Test
    void serviceQualityCountsTheTrueSteps() {
        NetworkCheckResult result = RandomProfile.of(IntStream.rangeClosed(1, 1000).mapToObj(hour -> hour + "," + (hour <= 2 ? 1.25 : hour <= 5 ? 1 : 0.3 + hour / 1e4))
            .collect(Collectors.joining("\n", "hour,loadFactor\n", ""))).check(Cases.feeder("baran33"));

        BusService farthest = result.initial().serviceQuality().buses().stream().filter(bus -> "B18".equals(bus.busId())).findFirst().orElseThrow();
        assertThat(farthest.drcPercent()).isCloseTo(0.2, within(1e-9));
        assertThat(farthest.drpPercent()).isCloseTo(0.3, within(1e-9));
        assertThat(result.initial().timeSeries().hoursOutsideLimits()).isEqualTo(5);
        assertThat(result.worstSteps().getFirst().name()).isEqualTo("1");
    }

    @Test
    void withoutAProfileItChecksTheLevelsAndLeadsWithTheWorst() {
        Network network = Cases.feeder("baran33");
        Sketch.rate(network.getLine("L2"), 100);

        NetworkCheckResult result = NetworkCheck.run(network, NetworkCheckParameters.builder().loadLevels(Cases.THREE_LEVELS).build());

        assertThat(result.initial().timeSeries()).isNull();
        assertThat(result.initial().levels().getFirst().maxLoadingElement()).isEqualTo("L2");
        assertThat(result.branches().getFirst().hoursOverLimit()).isEqualTo(16);
        assertThat(result.branches().stream().mapToDouble(BranchCheck::lossesKw).sum()).isCloseTo(result.initial().lossesKw(), within(1e-4));
        assertThat(new NetworkCheckTool().present(result).headline()).matches("Overload on L2: 187% .heavy.\\. Voltage is too low at \\d+ buses, worst at B18: 0.9131 pu .heavy.\\.");
    }

    @Test
    void theReportPlotsTheStepsAndTheirDurations(@TempDir Path folder) throws IOException {
        Printed.by("network-check", "--case-file", Cases.file("sunny-week.xiidm"), "--load-profile", Cases.file("sunny-week.csv"), "--report-file", folder.resolve("r.html")).succeeded();

        String withoutLibraries = Files.readString(folder.resolve("r.html")).replaceFirst("(?s)<script>.*", "");
        assertThat(withoutLibraries).contains("Lowest and highest voltage: duration curve", "Source power", "Worst steps").doesNotContain("NaN", "Infinity");
    }
}
