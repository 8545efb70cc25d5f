// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.restoration;

import com.google.common.collect.Sets;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.serde.NetworkSerDe;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openfeeder.LoadLevel;
import org.openfeeder.Status;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.apply.IsolationChanges;
import org.openfeeder.impl.network.apply.SwitchingChanges;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.testing.AllTopologies;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.LoopedFeeders;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.reconfiguration.SwitchingStep;
import org.openfeeder.restoration.ContingencyPlan;
import org.openfeeder.restoration.Restoration;
import org.openfeeder.restoration.RestorationParameters;
import org.openfeeder.restoration.RestorationResult;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** Holds restoration against trying every state of the switches on the general load flow. */
class EnumerationTest {
    private static final Comparator<Found> BEST_FIRST = Comparator.comparingLong(Found::darkWeight).thenComparingInt(Found::operations).thenComparingDouble(Found::lossesKw);

    @Property(tries = 120, seed = "21")
    void findsThePlanThatEnumerationDoes(@ForAll long seed) {
        Random random = new Random(seed);
        boolean nodeBreaker = random.nextInt(3) == 0;
        int buses = nodeBreaker ? random.nextInt(4, 6) : random.nextInt(6, 11);
        Network network = network(random, buses, nodeBreaker);
        RestorationParameters.Builder builder = RestorationParameters.builder().minVoltagePu(random.nextDouble(0.88, 0.93)).maxVoltagePu(1.06).switchable(switchable(network))
            .loadLevels(random.nextBoolean() ? List.of() : List.of(LoadLevel.of("peak", 5, 1), LoadLevel.builder().name("noon").hours(9).loadFactor(0.4).generationFactor(1.3).build()))
            .maxSwitchingOperations(random.nextInt(4) == 0 ? Integer.valueOf(random.nextInt(1, 5)) : null).outages(List.of("L" + random.nextInt(1, buses / 2 + 2)));
        network.getLoadStream().filter(load -> random.nextInt(4) == 0).forEach(load -> builder.putLoadPriorities(load.getId(), random.nextInt(2, 9)));
        RestorationParameters parameters = builder.build();
        Assume.that(lossesKw(network, parameters).isPresent());
        RestorationResult result = Restoration.run(network, parameters);

        ContingencyPlan plan = result.contingencies().getFirst();
        Optional<Found> expected = enumerate(network, parameters, plan.isolation());
        if (expected.isEmpty()) {
            assertThat(plan.status()).isEqualTo(Status.LIMITS_VIOLATED);
            return;
        }
        assertThat(plan.status()).as("%s", result.warnings()).isEqualTo(Status.OPTIMAL);
        assertThat(weight(network, parameters, plan.unservedLoads().stream())).isEqualTo(expected.get().darkWeight());
        assertThat(plan.operations()).isEqualTo(expected.get().operations());
        assertThat(plan.lossesKw()).isCloseTo(expected.get().lossesKw(), within(1e-3));
        assertThat(plan.unservedKw()).isCloseTo(1000 * plan.unservedLoads().stream().mapToDouble(id -> network.getLoad(id).getP0()).sum(), within(1e-6));
        assertEveryStepIsSafe(network, parameters, plan);
    }

    @Property(tries = 6, seed = "22")
    void aSweepAgreesWithItsFailuresOneByOne(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = network(random, 8, random.nextBoolean());
        RestorationParameters.Builder parameters = RestorationParameters.builder().minVoltagePu(0.9).enforceVoltageBand(false);
        RestorationResult sweep = Restoration.run(network, parameters.build());

        assertThat(sweep.warnings()).noneMatch(warning -> warning.contains("expected") || warning.contains("could not be validated"));
        ContingencyPlan swept = sweep.contingencies().get(random.nextInt(sweep.contingencies().size()));
        ContingencyPlan alone = Restoration.run(network, parameters.outages(swept.failed()).build()).contingencies().getFirst();
        assertThat(List.of(swept.unservedLoads(), swept.operations())).isEqualTo(List.of(alone.unservedLoads(), alone.operations()));
        assertThat(swept.lossesKw()).isCloseTo(alone.lossesKw(), within(1e-3));
    }

    private static void assertEveryStepIsSafe(Network network, RestorationParameters parameters, ContingencyPlan plan) {
        IsolationChanges.of(plan.isolation()).applyToCopy(network);
        boolean startsWithinLimits = lossesKw(network, parameters).isPresent();
        for (SwitchingStep step : plan.sequence()) {
            Feeder before = Cases.model(network);
            SwitchingChanges.of(List.of(step)).applyToCopy(network);
            Feeder after = Cases.model(network);
            assertThat(IntStream.range(0, after.nodes().size()).filter(before.energised())).allMatch(after.energised()::test);
            assertThat(feedsTheFault(after, plan.failed())).isFalse();
            if (startsWithinLimits) {
                assertThat(step.withinLimits()).isTrue();
                assertThat(lossesKw(network, parameters).orElseThrow()).isCloseTo(step.lossesKw(), within(1e-3));
            }
        }
    }

    private static OptionalDouble lossesKw(Network network, RestorationParameters parameters) {
        Feeder feeder = Cases.model(network);
        return AllTopologies.lossesKw(feeder, Levels.resolve(feeder, Levels.of(parameters)), parameters);
    }

    private static Optional<Found> enumerate(Network network, RestorationParameters parameters, List<String> isolation) {
        Network isolated = NetworkSerDe.copy(network);
        IsolationChanges.of(isolation).applyToCopy(isolated);
        Feeder feeder = Cases.model(isolated);
        List<Level> levels = Levels.resolve(feeder, Levels.of(parameters));
        Set<String> openNow = parameters.switchable().stream().filter(id -> AllTopologies.isOpen(isolated, id)).collect(Collectors.toSet());
        int[] fed = IntStream.range(0, feeder.nodes().size()).filter(feeder.energised()).toArray();
        return Sets.powerSet(Set.copyOf(parameters.switchable())).stream()
            .filter(operated -> operated.size() <= Objects.requireNonNullElse(parameters.maxSwitchingOperations(), 99) && Collections.disjoint(operated, isolation)).flatMap(operated -> {
                Feeder switched = AllTopologies.with(feeder, Sets.symmetricDifference(openNow, operated), openNow);
                IntPredicate live = switched.energised();
                boolean valid = Arrays.stream(fed).allMatch(live) && !feedsTheFault(switched, parameters.outages()) && AllTopologies.loops(switched) == AllTopologies.loops(feeder);
                return !valid ? Stream.empty() : AllTopologies.lossesKw(switched, levels, parameters).stream().mapToObj(kw -> new Found(
                    weight(network, parameters, switched.loads().stream().filter(load -> !live.test(load.node())).map(FeederLoad::id)), operated.size(), kw));
            }).min(BEST_FIRST);
    }

    private static boolean feedsTheFault(Feeder feeder, List<String> failed) {
        return feeder.branches().stream().filter(branch -> failed.contains(branch.id())).flatMap(branch -> Stream.of(branch.from(), branch.to()))
            .anyMatch(end -> end.connected() && feeder.energised().test(end.node()));
    }

    private static long weight(Network network, RestorationParameters parameters, Stream<String> loads) {
        return loads.mapToLong(id -> Math.round(1e6 * network.getLoad(id).getP0() * parameters.loadPriorities().getOrDefault(id, 1.0))).sum();
    }

    private static List<String> switchable(Network network) {
        return LoopedFeeders.switchable(network).stream().filter(id -> id.matches("(L|TIE)[0-9].*")).toList();
    }

    /** Its ties are weak, so that not all load may fit. */
    private static Network network(Random random, int buses, boolean nodeBreaker) {
        Sketch sketch = RandomFeeders.radial(random, buses, nodeBreaker);
        if (random.nextBoolean()) {
            RandomFeeders.equip(sketch, random, buses);
        }
        RandomFeeders.substation(sketch.bus("MV", 20), random, "GRID2", "MV");
        for (int tie = nodeBreaker ? 2 : 3; tie > 0; tie--) {
            int from = random.nextInt(buses - 1);
            Line line = sketch.line("TIE" + tie, tie == 1 ? "MV" : "B" + from, "B" + random.nextInt(from + 1, buses + 1), random.nextDouble(1, 8), random.nextDouble(1, 8)).setB2(1e-4);
            Stream.of(line.getTerminal1(), line.getTerminal2()).limit(random.nextInt(1, 3)).forEach(Terminal::disconnect);
            Sketch.rate(line, random.nextDouble(40, 250));
        }
        return sketch.network();
    }

    private record Found(long darkWeight, int operations, double lossesKw) { }
}
