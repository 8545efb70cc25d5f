// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.Operations;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.support.DisjointSets;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves an area's radial states by putting each to the load flow as a {@link Trial}. That is dear, so all its threads share what they have solved. */
final class TrialTreeSolver implements TreeSolver {

    /** Building a part anew takes about as long as this many of its load flows. */
    private static final int BUILDING_WORK = 60;
    private static final int MAX_REMEMBERED = 200_000;

    private final Factory shared;
    private final Operations operations;
    private final List<StateSolver> solvers;
    private Outcome base = Outcome.NOTHING;
    private long work;

    private TrialTreeSolver(Factory shared) {
        this.shared = shared;
        operations = new Operations(shared.area);
        solvers = shared.islands.stream().<StateSolver>map(Part::newSolver).toList();
    }

    @Override
    public Outcome solve(int[] open) {
        work += shared.workPerTree;
        List<Integer> operated = Ints.asList(operations.toReach(open));
        Outcome outcome = shared.known.get(operated);
        if (outcome == null) {
            outcome = solveAfter(operated);
            if (shared.known.size() < MAX_REMEMBERED) {
                shared.known.put(operated, outcome);
            }
        }
        return outcome;
    }

    @Override
    public Outcome moveTo(int[] open) {
        base = solve(open);
        return base;
    }

    @Override
    public int feederOf(int vertex) {
        return 0;
    }

    @Override
    public boolean breaksLimits(int feeder) {
        return !base.isWithinLimits();
    }

    @Override
    public long work() {
        return work;
    }

    private Outcome solveAfter(List<Integer> operated) {
        Trial trial = new Trial().rewire(shared.area.switching(operated));
        return solvers.stream().map(solver -> Outcome.of(solver, trial, shared.area.levels)).reduce(Outcome.NOTHING, Outcome::plus);
    }

    static final class Factory implements Supplier<TreeSolver> {

        private final Area area;
        /** One for each source that can be parted from those before it. */
        private final List<Part> islands;
        private final long workPerTree;
        private final Map<List<Integer>, Outcome> known = new ConcurrentHashMap<>();

        Factory(Grid grid, Area area) {
            this.area = area;
            DisjointSets inseparable = new DisjointSets(area.vertices.size());
            IntStream.range(0, area.edges.size()).filter(e -> !area.isFree(e)).forEach(e -> inseparable.join(area.from[e], area.to[e]));
            islands = IntStream.range(0, area.rootCount).filter(root -> inseparable.find(root) == root).mapToObj(area.sources()::get)
                .map(source -> grid.loadFlow().islandOf(grid.with(grid.feeder().withSources(first(source, grid))), source)).toList();
            workPerTree = islands.stream().mapToLong(Part::size).sum() * (area.levels.size() + BUILDING_WORK);
        }

        /** An island is known by its first source, and two sources may share one as the network stands. */
        private static List<Source> first(Source source, Grid grid) {
            return Stream.concat(Stream.of(source), grid.feeder().sources().stream()).distinct().toList();
        }

        @Override
        public TreeSolver get() {
            return new TrialTreeSolver(this);
        }
    }
}
