// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import com.google.common.collect.Range;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.support.DisjointSets;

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
        DisjointSets chains = new DisjointSets(area.edges.size());
        for (int vertex = area.rootCount; vertex < area.vertices.size(); vertex++) {
            int first = area.firstIncident[vertex];
            if (area.firstIncident[vertex + 1] - first == 2 && (area.optional[vertex] || alsoTies && carriesNothing(area, vertex))) {
                chains.join(area.incident[first], area.incident[first + 1]);
            }
        }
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

    /** Whether the vertex, left hanging from either side, draws nothing and has a voltage that breaks no limit of its own. */
    private static boolean carriesNothing(Area area, int vertex) {
        Vertex own = area.vertices.get(vertex);
        for (int i = area.firstIncident[vertex]; i < area.firstIncident[vertex + 1]; i++) {
            Edge edge = area.edges.get(area.incident[i]);
            Vertex next = area.vertices.get(edge.other(vertex));
            Range<Double> band = band(area, own);
            Source source = next.source();
            boolean safe = own.terminals() < 2 || (source != null ? band.contains(source.voltagePu()) : band.equals(band(area, next)));
            if (!safe || edge.pi().hasShunt() || edge.pi().ratio() != 1 || edge.regulates()) {
                return false;
            }
        }
        // Phase by phase, even a bare vertex has its own conductors to keep live.
        return own.isBare() && !area.feeder.isUnbalanced();
    }

    private static Range<Double> band(Area area, Vertex vertex) {
        return Range.encloseAll(List.of(area.rules.lowPu(vertex.node()), area.rules.highPu(vertex.node())));
    }
}
