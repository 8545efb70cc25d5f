// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.sequence;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.EdgeSets;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Rewiring;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.search.topology.rating.Configuration;
import org.openfeeder.impl.search.topology.rating.TopologyRater;
import org.openfeeder.impl.support.Workers;
import org.openfeeder.reconfiguration.SwitchingStep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Orders a plan's operations so that no load is dropped. First it opens the loops that the network starts with and feeds
 * what is dark; then come pairs, each closing one loop and opening it elsewhere, the best next state first.
 */
public final class Sequencer {

    /** The states on the way to a radial network each need the whole network solved; this many nodes' worth are. */
    private static final long MAX_SOLVED_NODES = 2_000_000;

    private final Grid grid;
    private final SearchControl control;
    private final List<AreaProblem> areas;

    public Sequencer(Grid grid, SearchControl control, List<AreaProblem> areas) {
        this.grid = grid;
        this.control = control;
        this.areas = areas;
    }

    public List<SwitchingStep> order(List<Configuration> plan) {
        List<List<Configuration>> paths = Workers.map(areas.size(), i -> path(areas.get(i), plan.get(i)));
        List<SwitchingStep> steps = makeRadial(paths);
        int[] at = new int[areas.size()];
        IntFunction<Outcome> now = i -> paths.get(i).get(at[i]).outcome();
        PriorityQueue<Integer> moving = new PriorityQueue<>(Comparator.comparingDouble((Integer i) -> paths.get(i).get(at[i] + 1).outcome().lossesMw() - now.apply(i).lossesMw())
            .thenComparingInt(i -> i));
        IntStream.range(0, at.length).filter(i -> paths.get(i).size() > 1).forEach(moving::add);
        double sourcePu = grid.feeder().sources().stream().mapToDouble(Source::voltagePu).min().orElseThrow();
        while (!moving.isEmpty()) {
            int i = moving.remove();
            Area area = areas.get(i).area;
            int[] before = paths.get(i).get(at[i]).operated();
            int[] changed = EdgeSets.difference(before, paths.get(i).get(++at[i]).operated());
            IntPredicate wasClosed = e -> area.closedAtStart[e] == Arrays.binarySearch(before, e) < 0;
            if (changed.length > 0) {
                steps.add(step(ids(area, Arrays.stream(changed).filter(wasClosed.negate())), ids(area, Arrays.stream(changed).filter(wasClosed)),
                    IntStream.range(0, at.length).mapToObj(now).reduce(new Outcome(0, 0, sourcePu), Outcome::plus)));
            }
            if (at[i] + 1 < paths.get(i).size()) {
                moving.add(i);
            }
        }
        return steps;
    }

    public static List<String> ids(Area area, IntStream edges) {
        return edges.mapToObj(e -> area.edges.get(e).elementId()).toList();
    }

    /** From the tree that is nearest both the start and the target, by one exchange at a time. */
    private List<Configuration> path(AreaProblem problem, Configuration target) {
        Area area = problem.area;
        IntPredicate endsOpen = e -> Arrays.binarySearch(target.open(), e) >= 0;
        return problem.raters.with(rater -> {
            List<Configuration> path = new ArrayList<>(List.of(rater.moveTo(area.openEdgesOfTree(e -> (area.closedAtStart[e] ? 0 : 2) + (endsOpen.test(e) ? 1 : 0)))));
            while (!Arrays.equals(path.getLast().open(), target.open())) {
                path.add(rater.moveTo(next(area, rater, path.getLast(), endsOpen)));
            }
            return path;
        });
    }

    private int[] next(Area area, TopologyRater rater, Configuration current, IntPredicate endsOpen) {
        SpanningTree tree = new SpanningTree(area, current.open());
        // After a stop, and in a long sequence, the order matters less than the wait.
        int tries = control.stoppedEarly() ? 1 : area.vertices.size() > 3000 ? 12 : Integer.MAX_VALUE;
        return Arrays.stream(current.open()).filter(endsOpen.negate()).limit(tries).boxed()
            .flatMap(closing -> Arrays.stream(Ints.concat(tree.exchanges(closing))).filter(endsOpen).mapToObj(opening -> EdgeSets.exchange(current.open(), closing, opening)))
            .map(rater::rate).min(Configuration.BEST_FIRST).orElseThrow().open();
    }

    private List<SwitchingStep> makeRadial(List<List<Configuration>> paths) {
        List<SwitchingStep> bare = new ArrayList<>();
        for (int i = 0; i < areas.size(); i++) {
            Area area = areas.get(i).area;
            int[] operated = paths.get(i).getFirst().operated();
            ids(area, Arrays.stream(operated).filter(e -> area.closedAtStart[e])).forEach(id -> bare.add(step(List.of(), List.of(id), Outcome.UNSOLVABLE)));
            // From the sources outwards, so that each closing feeds something.
            SpanningTree tree = new SpanningTree(area, paths.get(i).getFirst().open());
            ids(area, Arrays.stream(tree.order).map(vertex -> tree.feedingEdge[vertex]).filter(e -> e >= 0 && !area.closedAtStart[e] && Arrays.binarySearch(operated, e) >= 0))
                .forEach(id -> bare.add(step(List.of(id), List.of(), Outcome.UNSOLVABLE)));
        }
        boolean affordable = (long) bare.size() * grid.feeder().nodes().size() <= MAX_SOLVED_NODES;
        return new ArrayList<>(Workers.map(bare.size(), k -> !affordable && k < bare.size() - 1 ? bare.get(k)
            : step(bare.get(k).close(), bare.get(k).open(), Outcome.of(grid.with(after(bare.subList(0, k + 1)))))));
    }

    private Feeder after(List<SwitchingStep> steps) {
        Map<String, Boolean> closed = new HashMap<>();
        steps.forEach(step -> step.close().forEach(id -> closed.put(id, true)));
        steps.forEach(step -> step.open().forEach(id -> closed.put(id, false)));
        return Rewiring.switching(closed).applyTo(grid.feeder());
    }

    private static SwitchingStep step(List<String> close, List<String> open, Outcome after) {
        boolean solved = Double.isFinite(after.lossesMw());
        return new SwitchingStep.Builder().close(close).open(open).lossesKw(solved ? 1000 * after.lossesMw() : null).minVoltagePu(solved ? after.minVoltagePu() : null)
            .withinLimits(after.isWithinLimits()).build();
    }
}
