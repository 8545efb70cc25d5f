// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.PhaseInjection;
import org.openfeeder.impl.support.DisjointSets;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tells which radial states of an area leave no phase dead: every conductor that is live now, and every one of a dark load, must
 * be fed. A switch of one phase can carry a lateral of that phase and nothing wider. In a balanced network every tree passes.
 */
public final class PhaseSupply {

    private final Area area;
    /** By edge: from side 1 to side 2, and back. Empty in a balanced network. */
    private final int[][] forward;
    private final int[][] backward;
    private final int[] needed;

    PhaseSupply(Area area) {
        this.area = area;
        List<Edge> edges = area.feeder.isUnbalanced() ? area.edges : List.of();
        forward = edges.stream().map(edge -> PhasePassage.table(edge, area.feeder.phases(), true)).toArray(int[][]::new);
        backward = edges.stream().map(edge -> PhasePassage.table(edge, area.feeder.phases(), false)).toArray(int[][]::new);
        needed = edges.isEmpty() ? new int[0] : live(e -> area.closedAtStart[e]);
        Arrays.setAll(needed, v -> area.vertices.get(v).nodes().isEmpty() ? 0 : needed[v] != 0 ? needed[v] : loadedPhases(area.vertices.get(v)));
    }

    /** Takes the open edges, ascending. */
    public boolean keepsEveryPhase(int[] open) {
        return keepsEveryPhase(open, vertex -> true);
    }

    /** The same, where only some vertices are fed. */
    public boolean keepsEveryPhase(int[] open, IntPredicate fed) {
        return needed.length == 0 || starved(live(e -> Arrays.binarySearch(open, e) < 0)).noneMatch(fed);
    }

    /** How many phases an edge carries. */
    int width(int edge) {
        return needed.length == 0 ? 3 : Integer.bitCount(forward[edge][PhasePassage.ALL]);
    }

    /**
     * The elements that no plan can operate: the ties to a dark section that cannot give it all its phases, and the switches of
     * what looks like a loop but is one bus that gets its phases by different ways.
     */
    public Set<String> unusable() {
        if (needed.length == 0) {
            return Set.of();
        }
        return IntStream.concat(tiesToStarvedSections(), switchesOfFalseLoops()).mapToObj(e -> area.edges.get(e).elementId()).collect(Collectors.toSet());
    }

    private IntStream tiesToStarvedSections() {
        DisjointSets sections = new DisjointSets(needed.length);
        edges().filter(e -> area.closedAtStart[e]).forEach(e -> sections.join(area.from[e], area.to[e]));
        Set<Integer> starved = starved(live(e -> true)).mapToObj(sections::find).collect(Collectors.toSet());
        return edges().filter(e -> !area.closedAtStart[e] && (starved.contains(sections.find(area.from[e])) || starved.contains(sections.find(area.to[e]))));
    }

    private IntStream switchesOfFalseLoops() {
        int[] open = area.nearestTree();
        SpanningTree tree = new SpanningTree(area, open);
        int[] now = live(e -> area.closedAtStart[e]);
        return Arrays.stream(open).filter(e -> area.closedAtStart[e] && now[area.from[e]] != 0).mapToObj(e -> Ints.concat(new int[] {e}, Ints.concat(tree.exchanges(e))))
            .filter(loop -> Arrays.stream(loop).noneMatch(opened -> Arrays.equals(now, live(e -> area.closedAtStart[e] && e != opened)))).flatMapToInt(Arrays::stream);
    }

    private IntStream starved(int[] live) {
        return IntStream.range(0, needed.length).filter(v -> (needed[v] & ~live[v]) != 0);
    }

    /** By vertex: the phases that the sources reach over the closed edges. */
    private int[] live(IntPredicate closed) {
        int[] live = new int[area.vertices.size()];
        Arrays.fill(live, 0, area.rootCount, PhasePassage.ALL);
        Deque<Integer> pending = IntStream.range(0, area.rootCount).boxed().collect(Collectors.toCollection(ArrayDeque::new));
        while (!pending.isEmpty()) {
            int at = pending.remove();
            for (int i = area.firstIncident[at]; i < area.firstIncident[at + 1]; i++) {
                int e = area.incident[i];
                int next = area.other(e, at);
                int passed = (area.from[e] == at ? forward : backward)[e][live[at]];
                if ((passed & ~live[next]) != 0 && closed.test(e)) {
                    live[next] |= passed;
                    pending.add(next);
                }
            }
        }
        return live;
    }

    private int loadedPhases(Vertex vertex) {
        int phases = 0;
        for (int load : vertex.loads()) {
            PhaseData data = area.feeder.phases().get(area.feeder.loads().get(load).id());
            PhaseInjection legs = data == null ? null : data.injection();
            phases |= legs == null ? PhasePassage.ALL : PhasePassage.mask(Ints.concat(legs.from(), legs.to()));
        }
        return phases;
    }

    private IntStream edges() {
        return IntStream.range(0, area.edges.size());
    }
}
