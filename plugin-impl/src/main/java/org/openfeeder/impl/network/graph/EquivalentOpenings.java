// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Range;
import com.google.common.collect.SetMultimap;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.support.DisjointSets;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where a bare vertex lies between two free edges, opening one or the other may come to the same. Keeping just one of them free
 * loses no plan that matters, and saves a factor of two in every loop of a network with a switch at each end of each line.
 */
public final class EquivalentOpenings {

    private EquivalentOpenings() {
    }

    /** With {@code alsoTies}, topologies that differ but have the same state are merged too; that suits a search for one plan. */
    public static Area merge(Area area, boolean alsoTies) {
        BitSet passed = new BitSet();
        IntStream.range(area.rootCount, area.vertices.size()).filter(vertex -> area.firstIncident[vertex + 1] - area.firstIncident[vertex] == 2)
            .filter(vertex -> area.optional[vertex] || alsoTies && carriesNothing(area, vertex)).forEach(passed::set);
        DisjointSets chains = chains(area, passed);
        while (alsoTies && keepBusesWithOwnBands(area, passed, chains)) {
            chains = chains(area, passed);
        }
        return keepOneOfEach(area, chains);
    }

    /** Joins the two edges of each vertex that is passed over. */
    private static DisjointSets chains(Area area, BitSet passed) {
        DisjointSets chains = new DisjointSets(area.edges.size());
        passed.stream().forEach(vertex -> chains.join(area.incident[area.firstIncident[vertex]], area.incident[area.firstIncident[vertex] + 1]));
        return chains;
    }

    /**
     * Within a chain, a bus has the voltage of whichever end it hangs from. That makes no difference only if it is within its band
     * whenever either end is within its own. Any other bus ends its chain. Returns whether there was one.
     */
    private static boolean keepBusesWithOwnBands(Area area, BitSet passed, DisjointSets chains) {
        SetMultimap<Integer, Integer> endsByChain = HashMultimap.create();
        DisjointSets buses = new DisjointSets(area.vertices.size());
        for (int e = 0; e < area.edges.size(); e++) {
            endsByChain.putAll(chains.find(e), IntStream.of(area.from[e], area.to[e]).filter(vertex -> !passed.get(vertex)).boxed().toList());
            if (area.edges.get(e).isSwitch() && passed.get(area.from[e]) && passed.get(area.to[e])) {
                buses.join(area.from[e], area.to[e]);
            }
        }
        int[] terminals = new int[area.vertices.size()];
        passed.stream().forEach(vertex -> terminals[buses.find(vertex)] += area.vertices.get(vertex).terminals());
        int[] unsafe = passed.stream().filter(vertex -> !area.optional[vertex] && terminals[buses.find(vertex)] >= 2)
            .filter(vertex -> !endsByChain.get(chains.find(area.incident[area.firstIncident[vertex]])).stream().allMatch(end -> isAsSafeAs(area, vertex, end))).toArray();
        // A busbar first: the junctions beside it may be harmless once it ends their chain.
        int[] busbars = Arrays.stream(unsafe).filter(vertex -> area.vertices.get(vertex).terminals() >= 2).toArray();
        Arrays.stream(busbars.length > 0 ? busbars : unsafe).forEach(passed::clear);
        return unsafe.length > 0;
    }

    private static boolean isAsSafeAs(Area area, int vertex, int end) {
        Range<Double> band = band(area, area.vertices.get(vertex));
        Vertex other = area.vertices.get(end);
        Source source = other.source();
        return source != null ? band.contains(source.voltagePu()) : other.terminals() >= 2 && band.encloses(band(area, other));
    }

    private static Area keepOneOfEach(Area area, DisjointSets chains) {
        // An edge that is open already costs no operation.
        Map<Integer, Integer> kept = new HashMap<>();
        IntStream.range(0, area.edges.size()).filter(area::isFree)
            .forEach(e -> kept.merge(chains.find(e), e, (old, next) -> area.closedAtStart[old] && !area.closedAtStart[next] ? next : old));
        Set<Integer> free = Set.copyOf(kept.values());
        Set<Integer> withChord = IntStream.range(0, area.edges.size()).filter(area::isChord).mapToObj(chains::find).collect(Collectors.toSet());
        return new Area(area.feeder, area.levels, area.rules, area.vertices, IntStream.range(0, area.edges.size()).mapToObj(e -> {
            boolean mergeable = area.closedAtStart[e] || !area.isFirm(e);
            return area.isFree(e) && mergeable && !free.contains(e) && !withChord.contains(chains.find(e)) && sameDeadSection(area, e, kept.getOrDefault(chains.find(e), e))
                ? area.edges.get(e).withRole(Edge.Role.FIXED) : area.edges.get(e);
        }).toList());
    }

    /** A live edge cannot be stood in for by one beyond a dead section: that would leave a different part dead. */
    private static boolean sameDeadSection(Area area, int edge, int kept) {
        return area.isFirm(edge) == area.isFirm(kept);
    }

    /** Whether the vertex, left hanging from either side, draws nothing. Phase by phase, even a bare one has its own conductors to keep live. */
    private static boolean carriesNothing(Area area, int vertex) {
        return area.vertices.get(vertex).isBare() && !area.feeder.isUnbalanced() && Arrays.stream(area.incident, area.firstIncident[vertex], area.firstIncident[vertex + 1])
            .mapToObj(area.edges::get).noneMatch(edge -> edge.pi().hasShunt() || edge.pi().ratio() != 1 || edge.regulates());
    }

    private static Range<Double> band(Area area, Vertex vertex) {
        return Range.encloseAll(List.of(area.rules.lowPu(vertex.node()), area.rules.highPu(vertex.node())));
    }
}
