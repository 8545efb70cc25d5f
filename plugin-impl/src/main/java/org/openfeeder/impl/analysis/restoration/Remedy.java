// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.restoration;

import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import org.openfeeder.Violation;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaBuilder;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.network.model.Failure;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Reenergised;
import org.openfeeder.impl.network.model.Rewiring;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.search.topology.restore.DarkArea;
import org.openfeeder.impl.search.topology.restore.RestorationSearch;
import org.openfeeder.impl.search.topology.restore.Restored;
import org.openfeeder.impl.search.topology.sequence.RestorationOrder;
import org.openfeeder.impl.study.validate.OwnViolations;
import org.openfeeder.impl.support.Words;
import org.openfeeder.reconfiguration.SwitchingStep;
import org.openfeeder.restoration.ContingencyPlan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The search for one failure in one scene, and its plan. For one thread. */
final class Remedy {
    private final Intact intact;
    private final Intact.Scene scene;
    private final Failure failure;
    /** After the isolation. */
    private final Grid grid;
    private final List<Area> graphs;
    private final List<DarkArea> areas = new ArrayList<>();
    private final Map<DarkArea, Restored> obstacles = new HashMap<>();
    private boolean proven = true;

    Remedy(Intact intact, Intact.Scene scene, Failure failure, GridRules rules) {
        this.intact = intact;
        this.scene = scene;
        this.failure = failure;
        grid = new Grid(scene.grid().loadFlow(), failure.isolate(scene.grid().feeder()), scene.grid().levels(), rules);
        graphs = AreaBuilder.keepingLoops(grid.feeder(), grid.levels(), rules, Set.copyOf(Sets.difference(scene.switchable(), failure.touched())), grid.loadFlow().separatesFeeders());
    }

    /** Returns whether so many operations feed all load that a tie reaches, within the limits. That plan is then proven the best. */
    boolean restoreAll(int maxOperations, double effort) {
        return graphs.stream().allMatch(graph -> new RestorationSearch(add(graph, maxOperations), effort).restoreAll());
    }

    void restoreMost(int maxOperations, double effort) {
        for (Area graph : graphs) {
            DarkArea area = add(graph, maxOperations);
            RestorationSearch search = new RestorationSearch(area, effort);
            proven &= search.restoreMost();
            search.nextLoad().ifPresent(next -> obstacles.put(area, next));
        }
        // The areas take their operations in turn, which need not be the best way to share them.
        proven &= maxOperations == Integer.MAX_VALUE || isWhole() || areas.stream().filter(area -> area.untouched().darkWeight() > 0 || !area.untouched().outcome().isWithinLimits()).count() <= 1;
    }

    /** Whether all load that a tie reaches is fed. */
    boolean isWhole() {
        return areas.stream().allMatch(area -> area.best().darkWeight() == 0);
    }

    boolean isWithinLimits() {
        return outcome(DarkArea::best).isWithinLimits();
    }

    boolean isProven() {
        return proven;
    }

    int operations() {
        return areas.stream().mapToInt(area -> area.best().operated().length).sum();
    }

    /** The limits themselves that the isolation alone leaves broken. */
    List<Violation> violationsBeforeSwitching() {
        return OwnViolations.of(grid.withLeeway(Leeway.NONE));
    }

    /** Of the limits that are broken in the end by more than this, the worst: as it is without the leeway. */
    Optional<Violation> worstBeyond(Leeway leeway) {
        Set<Leeway.Key> beyond = OwnViolations.of(after(DarkArea::best).withLeeway(leeway)).stream().map(Leeway.Key::of).collect(Collectors.toSet());
        return OwnViolations.of(after(DarkArea::best).withLeeway(Leeway.NONE)).stream().filter(violation -> beyond.contains(Leeway.Key.of(violation))).findFirst();
    }

    /** All but its id, what has failed, and its status. */
    ContingencyPlan.Builder plan() {
        Feeder switched = after(DarkArea::best).feeder();
        Set<Integer> reachable = graphs.stream().flatMap(graph -> graph.vertices.stream()).flatMap(vertex -> vertex.loads().stream()).collect(Collectors.toSet());
        int[] unserved = darkLoads(switched);
        List<SwitchingStep> sequence = sequence();
        double lossesMw = outcome(DarkArea::best).lossesMw();
        return new ContingencyPlan.Builder().isolation(failure.opened()).interruptedKw(kw(Arrays.stream(darkLoads(grid.feeder())))).unservedKw(kw(Arrays.stream(unserved)))
            .unreachableKw(kw(Arrays.stream(unserved).filter(load -> !reachable.contains(load))))
            .unservedLoads(Arrays.stream(unserved).mapToObj(load -> switched.loads().get(load).id()).sorted(Words.ID_ORDER).toList()).stoppedBy(obstacle().orElse(null))
            .operations(operations()).open(sequence.stream().flatMap(step -> step.open().stream()).toList()).close(sequence.stream().flatMap(step -> step.close().stream()).toList())
            .lossesKw(Double.isFinite(lossesMw) ? 1000 * lossesMw : null).sequence(sequence).validated(false)
            .reenergised(sequence.isEmpty() ? List.of() : Reenergised.between(scene.grid().feeder(), switched));
    }

    private DarkArea add(Area graph, int maxOperations) {
        int left = maxOperations == Integer.MAX_VALUE ? maxOperations : maxOperations - operations();
        areas.add(new DarkArea(graph, grid.loadFlow(), load -> intact.weight(grid, load), left, intact.study.control()));
        return areas.getLast();
    }

    private List<SwitchingStep> sequence() {
        List<SwitchingStep> steps = new ArrayList<>();
        for (int i = 0; i < areas.size(); i++) {
            Outcome others = Stream.concat(areas.subList(0, i).stream().map(DarkArea::best), areas.subList(i + 1, areas.size()).stream().map(DarkArea::untouched)).map(Restored::outcome)
                .reduce(elsewhere(), Outcome::plus);
            steps.addAll(areas.get(i).best().operated().length == 0 ? List.of() : new RestorationOrder(areas.get(i), grid.loadFlow(), others).steps());
        }
        return steps;
    }

    /** In the area that leaves the most dark. */
    private Optional<Violation> obstacle() {
        return obstacles.keySet().stream().max(Comparator.comparingLong((DarkArea area) -> area.best().darkWeight()).thenComparingInt(areas::indexOf))
            .flatMap(stopped -> OwnViolations.of(after(area -> area.equals(stopped) ? obstacles.getOrDefault(area, area.best()) : area.best())).stream().findFirst());
    }

    private Grid after(Function<DarkArea, Restored> state) {
        Map<String, Boolean> closed = new HashMap<>();
        areas.forEach(area -> closed.putAll(area.area.switching(Ints.asList(state.apply(area).operated())).closed()));
        return grid.with(Rewiring.switching(closed).applyTo(grid.feeder()));
    }

    private Outcome outcome(Function<DarkArea, Restored> state) {
        return areas.stream().map(state).map(Restored::outcome).reduce(elsewhere(), Outcome::plus);
    }

    /** The areas' outcomes leave out the sources' own voltages. */
    private Outcome elsewhere() {
        return scene.elsewhere().plus(new Outcome(0, 0, grid.feeder().sources().stream().filter(source -> !grid.feeder().isUnbalanced()).mapToDouble(Source::voltagePu).min().orElse(2)));
    }

    private int[] darkLoads(Feeder feeder) {
        IntPredicate energised = feeder.energised();
        return IntStream.range(0, feeder.loads().size()).filter(load -> feeder.loads().get(load).customer() && !energised.test(feeder.loads().get(load).node())).toArray();
    }

    private double kw(IntStream loads) {
        return loads.mapToDouble(load -> intact.kw(grid, load)).sum();
    }
}
