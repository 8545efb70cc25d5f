// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.restore;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.flow.LoadFlow;
import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.flow.TreeSolver;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaData;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.search.SearchControl;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** An area of which a part is dark. What is fed at the start stays fed. It solves the area's states, and keeps the best. For one thread. */
public final class DarkArea {
    public final Area area;
    final SearchControl control;
    final int maxOperations;
    /** By vertex: 0 if it is fed at the start. */
    final long[] weight;
    final long totalWeight;
    final int[] openAtStart;
    final SpanningTree start;
    private final TreeSolver solver;
    private final Restored untouched;
    private final Map<List<Integer>, Restored> known = new HashMap<>();
    private Restored best;
    private long work;

    /** Takes what each of the feeder's loads weighs. */
    public DarkArea(Area area, LoadFlow loadFlow, IntToLongFunction loadWeight, int maxOperations, SearchControl control) {
        this.area = area;
        this.control = control;
        this.maxOperations = maxOperations;
        openAtStart = IntStream.range(0, area.edges.size()).filter(e -> !area.closedAtStart[e]).toArray();
        start = new SpanningTree(area, openAtStart);
        weight = IntStream.range(0, area.vertices.size()).mapToLong(v -> start.feeds(v) ? 0 : area.vertices.get(v).loads().stream().mapToLong(loadWeight::applyAsLong).sum()).toArray();
        totalWeight = Arrays.stream(weight).sum();
        solver = loadFlow.treeSolvers(area, new AreaData(area)).get();
        untouched = new Restored(new int[0], totalWeight, solver.moveTo(openAtStart));
        best = untouched;
    }

    public Restored untouched() {
        return untouched;
    }

    public Restored best() {
        return best;
    }

    public Outcome outcomeOf(Switching state) {
        return keepsPhases(state) ? solver.moveTo(state.open) : Outcome.UNSOLVABLE;
    }

    /** The state after operating these edges, ascending. */
    public Switching after(int[] operated) {
        work += area.vertices.size() / 3 + 10;
        return new Switching(this, operated);
    }

    /** Keeps it if it is the best so far. */
    Restored solve(Switching state) {
        Restored found = new Restored(state.operated, state.darkWeight, outcomeOf(state));
        best = found.operated().length <= maxOperations && found.isBetterThan(best) ? found : best;
        return found;
    }

    /** The same, without what is operated for nothing. It remembers the answer. */
    Restored solve(int[] operated) {
        work += 20;
        return known.computeIfAbsent(Ints.asList(operated), unseen -> {
            Switching state = after(operated);
            int[] needed = state.needed();
            return solve(needed.length == operated.length ? state : after(needed));
        });
    }

    /** The vertices of one feeder that breaks a limit in a state: no state within the limits leaves that feeder as it is. */
    IntPredicate conflict(Switching state) {
        int[] fed = state.tree.order;
        int broken = -1;
        // A loop that cannot be opened may join two feeders.
        if (keepsPhases(state) && !area.hasChords) {
            solver.moveTo(state.open);
            for (int place = area.rootCount; place < fed.length && broken < 0; place++) {
                broken = solver.breaksLimits(solver.feederOf(fed[place])) ? solver.feederOf(fed[place]) : -1;
            }
        }
        BitSet vertices = new BitSet(weight.length);
        for (int vertex : fed) {
            vertices.set(vertex, broken < 0 || solver.feederOf(vertex) == broken);
        }
        return vertices::get;
    }

    /** In proportion to the time spent, and the same on every machine. */
    long work() {
        return work + solver.work();
    }

    void addWork(long more) {
        work += more;
    }

    private boolean keepsPhases(Switching state) {
        return area.supply.keepsEveryPhase(state.open, state.tree::feeds);
    }
}
