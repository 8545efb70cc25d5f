// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import com.google.common.primitives.Booleans;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.Rewiring;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.support.DisjointSets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Feeders that ties connect, as a graph. Its radial topologies are the spanning trees, with all sources counted as one root.
 * Areas meet only at sources, so each is reconfigured on its own.
 */
public final class Area {

    public final Feeder feeder;
    public final List<Level> levels;
    public final GridRules rules;
    /** The sources come first. */
    public final List<Vertex> vertices;
    public final List<Edge> edges;
    public final int rootCount;
    public final int[] from;
    public final int[] to;
    /** The edges at vertex v are {@code incident[firstIncident[v]]} up to those of the next vertex. */
    public final int[] firstIncident;
    public final int[] incident;
    public final int[] rootEdges;
    public final boolean[] closedAtStart;
    public final boolean[] optional;
    public final boolean hasOptional;
    public final boolean hasChords;
    public final PhaseSupply supply;

    Area(Feeder feeder, List<Level> levels, GridRules rules, List<Vertex> vertices, List<Edge> edges) {
        this.feeder = feeder;
        this.levels = levels;
        this.rules = rules;
        this.vertices = vertices;
        this.edges = edges;
        rootCount = (int) vertices.stream().filter(vertex -> vertex.source() != null).count();
        from = edges.stream().mapToInt(Edge::from).toArray();
        to = edges.stream().mapToInt(Edge::to).toArray();
        firstIncident = new int[vertices.size() + 1];
        IntStream.concat(Arrays.stream(from), Arrays.stream(to)).forEach(vertex -> firstIncident[vertex + 1]++);
        Arrays.parallelPrefix(firstIncident, Integer::sum);
        incident = new int[2 * edges.size()];
        int[] next = firstIncident.clone();
        for (int e = 0; e < from.length; e++) {
            incident[next[from[e]]++] = e;
            incident[next[to[e]]++] = e;
        }
        rootEdges = IntStream.range(0, from.length).filter(e -> from[e] < rootCount || to[e] < rootCount).toArray();
        closedAtStart = Booleans.toArray(edges.stream().map(Edge::closedAtStart).toList());
        optional = Booleans.toArray(vertices.stream().map(Vertex::optional).toList());
        hasOptional = Booleans.contains(optional, true);
        hasChords = edges.stream().anyMatch(edge -> edge.role() == Edge.Role.CHORD);
        supply = new PhaseSupply(this);
    }

    public int other(int edge, int vertex) {
        return from[edge] + to[edge] - vertex;
    }

    public boolean isFree(int edge) {
        return edges.get(edge).role() == Edge.Role.FREE;
    }

    boolean isChord(int edge) {
        return edges.get(edge).role() == Edge.Role.CHORD;
    }

    /** Whether its state in a tree is its state in the network: at an optional vertex that depends on the rest of the tree. */
    public boolean isFirm(int edge) {
        return !optional[from[edge]] && !optional[to[edge]];
    }

    public double sourcePu(int root) {
        return Objects.requireNonNull(vertices.get(root).source()).voltagePu();
    }

    public List<Source> sources() {
        return vertices.stream().limit(rootCount).map(root -> Objects.requireNonNull(root.source())).toList();
    }

    public List<String> elementIds(IntStream someEdges) {
        return someEdges.mapToObj(e -> edges.get(e).elementId()).toList();
    }

    /** The change that operating these edges makes. */
    public Rewiring switching(Collection<Integer> operated) {
        return Rewiring.switching(operated.stream().collect(Collectors.toMap(e -> edges.get(e).elementId(), e -> !closedAtStart[e])));
    }

    /** Sets of vertices in which the sources are one already. */
    DisjointSets rootedSets() {
        DisjointSets sets = new DisjointSets(vertices.size());
        IntStream.range(1, rootCount).forEach(root -> sets.join(0, root));
        return sets;
    }

    /** The edges left out of the spanning tree that takes the fixed edges, and then the free ones by ascending rank and descending phases. */
    public int[] openEdgesOfTree(IntToDoubleFunction rank) {
        DisjointSets sets = rootedSets();
        IntStream.range(0, from.length).filter(e -> edges.get(e).role() == Edge.Role.FIXED).forEach(e -> sets.join(from[e], to[e]));
        List<Integer> open = new ArrayList<>();
        Comparator<Integer> order = Comparator.<Integer>comparingDouble(rank::applyAsDouble).thenComparingInt(e -> -supply.width(e));
        for (int e : IntStream.range(0, from.length).filter(this::isFree).boxed().sorted(order).toList()) {
            if (!sets.join(from[e], to[e])) {
                open.add(e);
            }
        }
        return open.stream().mapToInt(e -> e).sorted().toArray();
    }

    /** The tree that is the fewest operations away from the start. */
    public int[] nearestTree() {
        return openEdgesOfTree(e -> closedAtStart[e] ? 0 : isFirm(e) ? 1 : 2);
    }

    /** How many more openings than closings any radial topology needs: the loops at the start, less the dark sections. */
    public int surplusOpenings() {
        long closed = IntStream.range(0, from.length).filter(e -> closedAtStart[e] && isFirm(e) && !isChord(e)).count();
        return (int) (closed - IntStream.range(rootCount, vertices.size()).filter(vertex -> !optional[vertex]).count());
    }
}
