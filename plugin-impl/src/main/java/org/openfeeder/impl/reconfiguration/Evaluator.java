// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.reconfiguration;

import org.jspecify.annotations.Nullable;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Solves an area's topologies in AC. It keeps one as its base, and solves again only the feeders in which another differs. For one thread. */
final class Evaluator {

    private final Area area;
    private final RadialData data;
    private final RadialFlow flow;
    private final Subtree tree;
    private final boolean hasSpecials;
    private final boolean[] open;
    private final boolean[] alive;
    private final int[] openAtStart;
    /** In the base: for each vertex, the index of the root edge that feeds it; and for each root edge, its feeder's outcome. */
    private final int[] feederOf;
    private final Outcome[] outcomes;
    private final int[] rootIndex;
    private final BitSet changed = new BitSet();
    private int[] base = new int[0];
    private long work;

    Evaluator(Area area, RadialData data, int[] openEdges) {
        this.area = area;
        this.data = data;
        flow = new RadialFlow(area, data);
        tree = new Subtree(area);
        hasSpecials = data.hasSpecials();
        open = new boolean[area.edges.size()];
        alive = new boolean[area.vertices.size()];
        openAtStart = IntStream.range(0, open.length).filter(e -> !area.closedAtStart[e]).toArray();
        feederOf = new int[area.vertices.size()];
        outcomes = new Outcome[area.rootEdges.length];
        rootIndex = new int[open.length];
        Arrays.fill(rootIndex, -1);
        IntStream.range(0, outcomes.length).forEach(i -> rootIndex[area.rootEdges[i]] = i);
        changed.set(0, outcomes.length);
        solve(openEdges, true);
    }

    /** Makes a topology the base. */
    Configuration moveTo(int[] openEdges) {
        return solve(openEdges, true);
    }

    /** The edges must be those of a spanning tree, ascending. */
    Configuration evaluate(int[] openEdges) {
        return solve(openEdges, false);
    }

    /** In the base; -1 for a source. */
    int feederOf(int vertex) {
        return vertex < area.rootCount ? -1 : feederOf[vertex];
    }

    /** In proportion to the time spent so far: about the buses solved, times the levels. */
    long work() {
        return work;
    }

    /** The open edges after closing one and opening another. */
    static int[] exchange(int[] openEdges, int closing, int opening) {
        int[] next = openEdges.clone();
        next[Arrays.binarySearch(openEdges, closing)] = opening;
        Arrays.sort(next);
        return next;
    }

    /** The values that are in just one of two ascending arrays, ascending. */
    static int[] difference(int[] a, int[] b) {
        int[] result = new int[a.length + b.length];
        int count = 0;
        for (int i = 0, j = 0; i < a.length || j < b.length;) {
            if (i < a.length && j < b.length && a[i] == b[j]) {
                i++;
                j++;
            } else {
                result[count++] = j == b.length || i < a.length && a[i] < b[j] ? a[i++] : b[j++];
            }
        }
        return Arrays.copyOf(result, count);
    }

    private Configuration solve(int[] openEdges, boolean keep) {
        int[] toggled = difference(base, openEdges);
        for (int e : toggled) {
            open[e] = !open[e];
            markFeeders(e);
        }
        Outcome total = Outcome.NOTHING;
        // A loop that cannot be opened may join two root edges: the first of them then solves both.
        BitSet done = area.hasChords ? new BitSet() : null;
        for (int i = 0; i < outcomes.length; i++) {
            Outcome outcome = changed.get(i) || done != null ? solveFeeder(i, keep, done) : outcomes[i];
            outcomes[i] = keep ? outcome : outcomes[i];
            total = total.plus(outcome);
        }
        changed.clear();
        Configuration result = new Configuration(openEdges, area.hasOptional ? operatedWithDeadEnds() : difference(openEdges, openAtStart), total);
        for (int e : keep ? new int[0] : toggled) {
            open[e] = !open[e];
        }
        base = keep ? openEdges : base;
        return result;
    }

    private void markFeeders(int e) {
        for (int feeder : new int[] {rootIndex[e], feederOf(area.from[e]), feederOf(area.to[e])}) {
            if (feeder >= 0) {
                changed.set(feeder);
            }
        }
    }

    private Outcome solveFeeder(int index, boolean keep, @Nullable BitSet done) {
        int rootEdge = area.rootEdges[index];
        if (open[rootEdge] || done != null && done.get(rootEdge)) {
            return Outcome.NOTHING;
        }
        tree.grow(rootEdge, open);
        boolean special = !tree.chords.isEmpty();
        for (int place = 1; place < tree.size && (keep || hasSpecials); place++) {
            feederOf[tree.vertex[place]] = keep ? index : feederOf[tree.vertex[place]];
            special |= data.specialVertex[tree.vertex[place]] || data.specialEdge[tree.edge[place]];
        }
        if (done != null) {
            tree.chords.forEach(done::set);
        }
        if (area.hasOptional) {
            tree.dropDeadEnds();
        }
        work += (long) tree.size * (area.levels.size() + (special ? 40 : 0));
        return special ? GeneralFlow.solve(area, tree) : flow.solve(tree);
    }

    /** An edge between two dead vertices stays as it was, and one that would only energise a dead end stays open. */
    private int[] operatedWithDeadEnds() {
        Arrays.fill(alive, area.rootCount, alive.length, false);
        Arrays.fill(alive, 0, area.rootCount, true);
        for (int rootEdge : area.rootEdges) {
            if (!open[rootEdge]) {
                tree.grow(rootEdge, open);
                tree.dropDeadEnds();
                IntStream.range(0, tree.size).forEach(place -> alive[tree.vertex[place]] = true);
            }
        }
        return IntStream.range(0, open.length).filter(e -> (alive[area.from[e]] || alive[area.to[e]])
            && (!open[e] && alive[area.from[e]] && alive[area.to[e]]) != area.closedAtStart[e]).toArray();
    }
}
