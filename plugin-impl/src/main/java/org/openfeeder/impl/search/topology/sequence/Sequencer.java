// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.sequence;

import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.network.model.Rewiring;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.search.topology.rating.Configuration;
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
 * Orders a plan's operations. First it opens the loops that the network starts with and feeds what is dark; then come the areas'
 * exchanges, the one that saves most first. No load is dropped, but by an exchange whose two sides cannot be paralleled.
 */
public final class Sequencer {

    /** The states on the way to a radial network each need the whole network solved; this many nodes' worth are. */
    private static final long MAX_SOLVED_NODES = 2_000_000;

    private final Grid grid;
    private final List<AreaProblem> areas;

    public Sequencer(Grid grid, List<AreaProblem> areas) {
        this.grid = grid;
        this.areas = areas;
    }

    public List<SwitchingStep> order(List<Configuration> plan) {
        List<ExchangePath> paths = Workers.map(areas.size(), i -> new ExchangePath(areas.get(i), grid.loadFlow(), plan.get(i)));
        List<SwitchingStep> steps = makeRadial(paths);
        int[] at = new int[areas.size()];
        IntFunction<Outcome> now = i -> paths.get(i).states.get(at[i]).outcome();
        IntPredicate hasMore = i -> at[i] < paths.get(i).steps.size();
        PriorityQueue<Integer> moving = new PriorityQueue<>(Comparator.comparingDouble((Integer i) -> paths.get(i).states.get(at[i] + 1).outcome().lossesMw() - now.apply(i).lossesMw())
            .thenComparingInt(i -> i));
        IntStream.range(0, at.length).filter(hasMore).forEach(moving::add);
        double sourcePu = grid.feeder().sources().stream().mapToDouble(Source::voltagePu).min().orElseThrow();
        while (!moving.isEmpty()) {
            int i = moving.remove();
            int exchange = at[i]++;
            if (paths.get(i).operates(exchange)) {
                Outcome after = IntStream.range(0, at.length).mapToObj(now).reduce(new Outcome(0, 0, sourcePu), Outcome::plus);
                steps.add(leadingTo(paths.get(i).steps.get(exchange), after).build());
            }
            if (hasMore.test(i)) {
                moving.add(i);
            }
        }
        return steps;
    }

    /** What some steps do, all together. */
    public static Rewiring switching(List<SwitchingStep> steps) {
        Map<String, Boolean> closed = new HashMap<>();
        for (SwitchingStep step : steps) {
            step.close().forEach(id -> closed.put(id, true));
            step.open().forEach(id -> closed.put(id, false));
        }
        return Rewiring.switching(closed);
    }

    private List<SwitchingStep> makeRadial(List<ExchangePath> paths) {
        List<SwitchingStep> bare = new ArrayList<>();
        for (int i = 0; i < areas.size(); i++) {
            Area area = areas.get(i).area;
            Configuration first = paths.get(i).states.getFirst();
            area.elementIds(Arrays.stream(first.operated()).filter(e -> area.closedAtStart[e]))
                .forEach(id -> bare.add(leadingTo(new SwitchingStep.Builder().addOpen(id), Outcome.UNSOLVABLE).build()));
            // From the sources outwards, so that each closing feeds something.
            SpanningTree tree = new SpanningTree(area, first.open());
            IntStream feeding = Arrays.stream(tree.order).map(vertex -> tree.feedingEdge[vertex]);
            area.elementIds(feeding.filter(e -> e >= 0 && !area.closedAtStart[e] && Arrays.binarySearch(first.operated(), e) >= 0))
                .forEach(id -> bare.add(leadingTo(new SwitchingStep.Builder().addClose(id), Outcome.UNSOLVABLE).build()));
        }
        boolean affordable = (long) bare.size() * grid.feeder().nodes().size() <= MAX_SOLVED_NODES;
        return new ArrayList<>(Workers.map(bare.size(), k -> !affordable && k < bare.size() - 1 ? bare.get(k)
            : leadingTo(new SwitchingStep.Builder().from(bare.get(k)), Outcome.of(grid.with(switching(bare.subList(0, k + 1)).applyTo(grid.feeder())))).build()));
    }

    static SwitchingStep.Builder leadingTo(SwitchingStep.Builder step, Outcome after) {
        boolean solved = Double.isFinite(after.lossesMw());
        return step.lossesKw(solved ? 1000 * after.lossesMw() : null).minVoltagePu(solved ? after.minVoltagePu() : null).withinLimits(after.isWithinLimits());
    }
}
