// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.reconfiguration;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import com.powsybl.commons.report.ReportNode;
import com.powsybl.iidm.modification.NetworkModification;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.serde.NetworkSerDe;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.LoadLevel;
import org.openfeeder.Plan;
import org.openfeeder.State;
import org.openfeeder.Status;
import org.openfeeder.impl.flow.balanced.BalancedLoadFlow;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.apply.SwitchingChanges;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaBuilder;
import org.openfeeder.impl.network.graph.AreaData;
import org.openfeeder.impl.network.graph.EdgeSets;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.network.graph.Switchable;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.search.topology.improve.BranchExchange;
import org.openfeeder.impl.search.topology.loops.QuadraticLosses;
import org.openfeeder.impl.search.topology.proof.AcBound;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.search.topology.rating.Configuration;
import org.openfeeder.impl.search.topology.rating.Shortlist;
import org.openfeeder.impl.search.topology.rating.TopologyRater;
import org.openfeeder.impl.testing.AllTopologies;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.LoopedFeeders;
import org.openfeeder.reconfiguration.OperationsRow;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationParameters;
import org.openfeeder.reconfiguration.ReconfigurationPlan;
import org.openfeeder.reconfiguration.ReconfigurationResult;
import org.openfeeder.reconfiguration.SwitchingStep;

import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

class EnumerationTest {

    @Property(tries = 100, seed = "7")
    void findsTheSameBestTopologiesAsEnumeration(@ForAll long seed) {
        Random random = new Random(seed);
        boolean nodeBreaker = random.nextInt(3) == 0;
        Network network = LoopedFeeders.create(random, nodeBreaker ? 5 : random.nextInt(6, 13), nodeBreaker ? 2 : random.nextInt(2, 5), nodeBreaker, random.nextInt(3) == 0);
        ReconfigurationParameters parameters = ReconfigurationParameters.builder().minVoltagePu(random.nextDouble(0.88, 0.96)).maxVoltagePu(random.nextDouble(1.03, 1.06))
            .loadLevels(random.nextBoolean() ? List.of() : List.of(LoadLevel.of("peak", 5, 1), LoadLevel.builder().name("noon").hours(9).loadFactor(0.4).generationFactor(1.3).build()))
            .solutionCount(nodeBreaker ? 1 : random.nextInt(1, 4)).maxSwitchingOperations(random.nextBoolean() ? null : Integer.valueOf(random.nextInt(3, 7))).build();
        Assume.that(AllTopologies.loops(Cases.model(network)) < 2);
        List<AllTopologies.Found> expected = AllTopologies.of(network, parameters, LoopedFeeders.switchable(network)).stream()
            .filter(found -> !energisesForNothing(network, found)).toList();
        Assume.that(!expected.isEmpty() || everyLoadIsReachable(network));
        ReconfigurationResult result = Reconfiguration.run(network, parameters);
        if (expected.isEmpty()) {
            assertThat(result.status()).isEqualTo(Status.LIMITS_VIOLATED);
            return;
        }
        assertThat(result.status()).as("%s", result.warnings()).isEqualTo(Status.OPTIMAL);
        assertThat(result.solutions().stream().mapToDouble(Plan::objective).toArray())
            .containsExactly(expected.stream().limit(parameters.solutionCount()).mapToDouble(AllTopologies.Found::lossesKw).toArray(), within(1e-3));
        assertThat(result.best().operations()).isEqualTo(expected.stream().filter(found -> found.lossesKw() < expected.getFirst().lossesKw() + 1e-6)
            .mapToInt(AllTopologies.Found::operations).min().orElseThrow());
        for (OperationsRow row : result.lossesByOperations()) {
            if (row.status() == Status.OPTIMAL) {
                assertThat(row.lossesKw()).isCloseTo(expected.stream().filter(found -> found.operations() <= row.operations()).findFirst().orElseThrow().lossesKw(), within(1e-3));
            }
        }
        assertSequenceIsSafe(network, result.best(), parameters.loadLevels().isEmpty());
    }

    @Property(tries = 150, seed = "8")
    void theBoundLiesUnderTheAcLossesOfEveryTopologyWithinTheLimits(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = LoopedFeeders.create(random, random.nextInt(6, 30), random.nextInt(2, 6), random.nextInt(4) == 0, random.nextBoolean());
        assertBoundHolds(network, ReconfigurationParameters.builder().minVoltagePu(0.8).loadLevels(random.nextBoolean() ? List.of() : Cases.THREE_LEVELS).build(), random, 100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"baran33", "civanlar14", "chiang70", "tpc84", "mantovani136"})
    void theBoundHoldsOnThePublishedFeeders(String name) {
        assertThat(assertBoundHolds(Cases.feeder(name), ReconfigurationParameters.builder().minVoltagePu(0.5).build(), new Random(1), 3000)).isGreaterThan(1000);
    }

    @Test
    void agreesWithAllTheTopologiesOfBaran33() {
        Network network = Cases.feeder("baran33");
        ReconfigurationParameters parameters = ReconfigurationParameters.builder().solutionCount(10).build();
        List<AllTopologies.Found> expected = AllTopologies.of(network, parameters, LoopedFeeders.switchable(network));
        ReconfigurationResult result = Reconfiguration.run(network, parameters);
        assertThat(result.solutions().stream().map(plan -> Set.copyOf(plan.open()))).containsExactlyElementsOf(expected.stream().limit(10).map(AllTopologies.Found::open).toList());
        assertThat(result.lossesByOperations()).filteredOn(row -> row.status() == Status.OPTIMAL).hasSize(4).allSatisfy(row -> assertThat(row.lossesKw())
            .isCloseTo(expected.stream().filter(found -> found.operations() <= row.operations()).findFirst().orElseThrow().lossesKw(), within(1e-4)));
    }

    @ParameterizedTest
    @CsvSource({"baran33, 50751", "civanlar14, 190"})
    void withNoCeilingTheSearchListsEveryTreeOnce(String name, int trees) {
        Area area = areas(Cases.feeder(name), ReconfigurationParameters.builder().build()).getFirst();
        List<List<Integer>> listed = AllTopologies.trees(area).stream().map(Ints::asList).toList();
        assertThat(Set.copyOf(listed)).hasSize(trees).hasSameSizeAs(listed);
    }

    static List<Area> areas(Network network, ReconfigurationParameters parameters) {
        Feeder feeder = Cases.model(network);
        return AreaBuilder.of(feeder, Levels.resolve(feeder, Levels.of(parameters)), GridRules.of(parameters, List.of()),
            Switchable.of(feeder, null, Set.of()), true);
    }

    /** Walks among the topologies, drawn to the good ones, where the bound is tightest. Returns how many it checked. */
    private static int assertBoundHolds(Network network, ReconfigurationParameters parameters, Random random, int steps) {
        int checked = 0;
        for (Area area : areas(network, parameters)) {
            AreaData data = new AreaData(area);
            TopologyRater rater = new AreaProblem(area, BalancedLoadFlow.INSTANCE, new SearchControl(60, () -> false, () -> false, line -> { })).raters.with(lent -> lent);
            Configuration current = new BranchExchange(area, rater, new Shortlist(1, Integer.MAX_VALUE), new SearchControl(60, () -> false, () -> false, line -> { }))
                .descend(area.nearestTree(), true);
            QuadraticLosses bound = AcBound.of(area, data, current);
            for (int step = 0; step < steps && bound != null && current.open().length > 0; step++) {
                int closing = current.open()[random.nextInt(current.open().length)];
                int[] loop = Ints.concat(new SpanningTree(area, current.open()).exchanges(closing));
                Configuration next = loop.length == 0 ? current : rater.rate(EdgeSets.exchange(current.open(), closing, loop[random.nextInt(loop.length)]));
                if (next.outcome().isWithinLimits()) {
                    assertThat(bound.lossesMw(bound.weightedSquares(new SpanningTree(area, next.open())))).isLessThan(next.outcome().lossesMw() + 1e-8);
                    checked++;
                }
                current = next.outcome().lossesMw() < current.outcome().lossesMw() * (1 + random.nextDouble(0.05)) ? next : current;
            }
        }
        return checked;
    }

    private static void assertSequenceIsSafe(Network network, ReconfigurationPlan plan, boolean oneLevel) {
        Set<String> fed = fedLoads(network);
        Iterator<NetworkModification> changes = plan.modifications().iterator();
        for (SwitchingStep step : plan.sequence()) {
            for (String id : Iterables.concat(step.close(), step.open())) {
                changes.next().apply(network, true, ReportNode.NO_OP);
                assertThat(AllTopologies.isOpen(network, id)).isEqualTo(step.open().contains(id));
                assertThat(fedLoads(network)).containsAll(fed);
                fed = fedLoads(network);
            }
            if (oneLevel && step.withinLimits()) {
                State state = Cases.asItIs(network).initial();
                assertThat(step.lossesKw()).isCloseTo(state.lossesKw(), within(1e-3));
                assertThat(step.minVoltagePu()).isCloseTo(state.minVoltagePu(), within(1e-6));
            }
        }
        assertThat(plan.modifications()).hasSize(plan.operations());
        assertThat(plan.open()).containsExactlyInAnyOrderElementsOf(LoopedFeeders.switchable(network).stream().filter(id -> AllTopologies.isOpen(network, id)).toList());
    }

    private static Set<String> fedLoads(Network network) {
        Feeder feeder = Cases.model(network);
        IntPredicate energised = feeder.energised();
        return feeder.loads().stream().filter(load -> energised.test(load.node())).map(FeederLoad::id).collect(Collectors.toSet());
    }

    private static boolean everyLoadIsReachable(Network network) {
        return fedLoads(network).size() == network.getLoadCount();
    }

    /** No plan closes a switch that feeds no load, though the cable's charging or a generator there might help. */
    private static boolean energisesForNothing(Network network, AllTopologies.Found found) {
        Network copy = NetworkSerDe.copy(network);
        List<String> closed = LoopedFeeders.switchable(network).stream().filter(id -> AllTopologies.isOpen(network, id) && !found.open().contains(id)).toList();
        SwitchingChanges.of(List.of(new SwitchingStep.Builder().close(closed).open(found.open().stream().filter(id -> !AllTopologies.isOpen(network, id)).toList()).withinLimits(true).build()))
            .applyToCopy(copy);
        IntPredicate fedBefore = Cases.model(network).energised();
        return closed.stream().anyMatch(id -> {
            Network without = NetworkSerDe.copy(copy);
            SwitchingChanges.of(List.of(new SwitchingStep.Builder().addOpen(id).withinLimits(true).build())).applyToCopy(without);
            Feeder feeder = Cases.model(without);
            IntPredicate fed = feeder.energised();
            return fedLoads(without).size() == network.getLoadCount() && IntStream.range(0, feeder.nodes().size()).filter(fedBefore).allMatch(fed);
        });
    }
}
