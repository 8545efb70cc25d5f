// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import org.openfeeder.StudyException;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.flow.TreeSolver;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaData;
import org.openfeeder.impl.network.graph.AreaExtract;
import org.openfeeder.impl.network.graph.EdgeSets;
import org.openfeeder.impl.network.graph.Subtree;
import org.openfeeder.impl.network.model.Feeder;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Solves an area's radial states one feeder at a time, and again only those in which a state differs from the base. */
final class FeederByFeeder implements TreeSolver {

    /** A feeder solved as a general circuit takes about as long as this many radial load flows. */
    private static final int GENERAL_WORK = 40;

    private final Area area;
    private final AreaData data;
    private final RadialFlow flow;
    private final Subtree tree;
    private final boolean hasSpecials;
    private final boolean[] open;
    /** In the base: for each vertex, the index of the root edge that feeds it; and for each root edge, its feeder's outcome. */
    private final int[] feederOf;
    private final Outcome[] outcomes;
    private final int[] rootIndex;
    private final BitSet changed = new BitSet();
    /** A loop that cannot be opened may join two root edges: the first of them then solves both. */
    private final BitSet solvedAsChord = new BitSet();
    private int[] base = new int[0];
    private long work;

    FeederByFeeder(Area area, AreaData data) {
        this.area = area;
        this.data = data;
        flow = new RadialFlow(area, data);
        tree = new Subtree(area);
        hasSpecials = data.hasSpecials();
        open = new boolean[area.edges.size()];
        feederOf = new int[area.vertices.size()];
        outcomes = new Outcome[area.rootEdges.length];
        rootIndex = new int[open.length];
        Arrays.fill(rootIndex, -1);
        IntStream.range(0, outcomes.length).forEach(i -> rootIndex[area.rootEdges[i]] = i);
        changed.set(0, outcomes.length);
    }

    @Override
    public Outcome solve(int[] openEdges) {
        if (!changed.isEmpty()) {
            // There is no base yet.
            moveTo(area.nearestTree());
        }
        int[] toggled = switchTo(openEdges);
        Outcome total = Outcome.NOTHING;
        for (int feeder = 0; feeder < outcomes.length; feeder++) {
            total = total.plus(!changed.get(feeder) ? outcomes[feeder] : grow(feeder) ? solveGrown() : Outcome.NOTHING);
        }
        changed.clear();
        for (int e : toggled) {
            open[e] = !open[e];
        }
        return total;
    }

    @Override
    public Outcome moveTo(int[] openEdges) {
        switchTo(openEdges);
        for (int feeder = changed.nextSetBit(0); feeder >= 0; feeder = changed.nextSetBit(feeder + 1)) {
            outcomes[feeder] = Outcome.NOTHING;
            if (grow(feeder)) {
                for (int place = 1; place < tree.size; place++) {
                    feederOf[tree.vertex[place]] = feeder;
                }
                outcomes[feeder] = solveGrown();
            }
        }
        changed.clear();
        base = openEdges;
        Outcome total = Outcome.NOTHING;
        for (Outcome outcome : outcomes) {
            total = total.plus(outcome);
        }
        return total;
    }

    @Override
    public int feederOf(int vertex) {
        return vertex < area.rootCount ? -1 : feederOf[vertex];
    }

    @Override
    public boolean breaksLimits(int feeder) {
        return !outcomes[feeder].isWithinLimits();
    }

    @Override
    public long work() {
        return work;
    }

    /** Marks the feeders that differ from the base, and returns the edges that do. */
    private int[] switchTo(int[] openEdges) {
        int[] toggled = EdgeSets.difference(base, openEdges);
        for (int e : toggled) {
            open[e] = !open[e];
            markChanged(rootIndex[e]);
            markChanged(feederOf(area.from[e]));
            markChanged(feederOf(area.to[e]));
        }
        if (area.hasChords) {
            changed.set(0, outcomes.length);
            solvedAsChord.clear();
        }
        return toggled;
    }

    private void markChanged(int feeder) {
        if (feeder >= 0) {
            changed.set(feeder);
        }
    }

    /** Makes {@link #tree} the feeder of a root edge. False if that edge has none of its own. */
    private boolean grow(int feeder) {
        int rootEdge = area.rootEdges[feeder];
        if (open[rootEdge] || solvedAsChord.get(rootEdge)) {
            return false;
        }
        tree.grow(rootEdge, open);
        tree.chords.forEach(solvedAsChord::set);
        return true;
    }

    private Outcome solveGrown() {
        boolean special = !tree.chords.isEmpty();
        for (int place = 1; place < tree.size && hasSpecials; place++) {
            special |= data.specialVertex[tree.vertex[place]] || data.specialEdge[tree.edge[place]];
        }
        if (area.hasOptional) {
            tree.dropDeadEnds();
        }
        work += (long) tree.size * (area.levels.size() + (special ? GENERAL_WORK : 0));
        return special ? solveAsCircuit() : flow.solve(tree);
    }

    /** Slower, but the general load flow knows regulators, voltage control and loops, those to other sources included. */
    private Outcome solveAsCircuit() {
        IntStream chordedSources = tree.chords.stream().flatMapToInt(e -> IntStream.of(area.from[e], area.to[e])).filter(v -> v < area.rootCount && v != tree.vertex[0]).distinct();
        AreaExtract extract = new AreaExtract(area, IntStream.concat(Arrays.stream(tree.vertex, 0, tree.size), chordedSources).toArray());
        Feeder feeder = extract.feeder(IntStream.concat(Arrays.stream(tree.edge, 1, tree.size), tree.chords.stream().mapToInt(e -> e)));
        try {
            return Outcome.of(new Grid(BalancedLoadFlow.INSTANCE, feeder, extract.levels(), area.rules));
        } catch (StudyException e) {
            // This topology cuts a generator off from the bus that it regulates.
            return Outcome.UNSOLVABLE;
        }
    }
}
