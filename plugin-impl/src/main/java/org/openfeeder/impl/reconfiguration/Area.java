// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.reconfiguration;

import com.google.common.primitives.Booleans;
import org.openfeeder.impl.grid.GridRules;
import org.openfeeder.impl.model.DisjointSets;
import org.openfeeder.impl.model.Feeder;
import org.openfeeder.impl.model.Level;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Feeders that ties connect, as a graph. Its radial topologies are the spanning trees, with all sources counted as one root.
 * Areas meet only at sources, so each is reconfigured on its own.
 */
final class Area {

    final Feeder feeder;
    final List<Level> levels;
    final GridRules rules;
    /** The sources come first. */
    final List<Vertex> vertices;
    final List<Edge> edges;
    final int rootCount;
    final int[] from;
    final int[] to;
    /** The edges at vertex v are {@code incident[firstIncident[v]]} up to those of the next vertex. */
    final int[] firstIncident;
    final int[] incident;
    final int[] rootEdges;
    final boolean[] closedAtStart;
    final boolean[] optional;
    final boolean hasOptional;
    final boolean hasChords;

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
    }

    int other(int edge, int vertex) {
        return from[edge] + to[edge] - vertex;
    }

    boolean isFree(int edge) {
        return edges.get(edge).role() == Edge.Role.FREE;
    }

    boolean isChord(int edge) {
        return edges.get(edge).role() == Edge.Role.CHORD;
    }

    /** Whether its state in a tree is its state in the network: at an optional vertex that depends on the rest of the tree. */
    boolean isFirm(int edge) {
        return !optional[from[edge]] && !optional[to[edge]];
    }

    double sourcePu(int root) {
        return Objects.requireNonNull(vertices.get(root).source()).voltagePu();
    }

    /** Sets of vertices in which the sources are one already. */
    DisjointSets rootedSets() {
        DisjointSets sets = new DisjointSets(vertices.size());
        IntStream.range(1, rootCount).forEach(root -> sets.join(0, root));
        return sets;
    }

    /** The edges left out of the spanning tree that takes the fixed edges, and then the free ones by ascending rank. */
    int[] openEdgesOfTree(IntToDoubleFunction rank) {
        DisjointSets sets = rootedSets();
        IntStream.range(0, from.length).filter(e -> edges.get(e).role() == Edge.Role.FIXED).forEach(e -> sets.join(from[e], to[e]));
        List<Integer> open = new ArrayList<>();
        for (int e : IntStream.range(0, from.length).filter(this::isFree).boxed().sorted(Comparator.comparingDouble(rank::applyAsDouble)).toList()) {
            if (!sets.join(from[e], to[e])) {
                open.add(e);
            }
        }
        return open.stream().mapToInt(e -> e).sorted().toArray();
    }

    /** The tree that is the fewest operations away from the start. */
    int[] nearestTree() {
        return openEdgesOfTree(e -> closedAtStart[e] ? 0 : isFirm(e) ? 1 : 2);
    }

    /** How many more openings than closings any radial topology needs: the loops at the start, less the dark sections. */
    int surplusOpenings() {
        long closed = IntStream.range(0, from.length).filter(e -> closedAtStart[e] && isFirm(e) && !isChord(e)).count();
        return (int) (closed - IntStream.range(rootCount, vertices.size()).filter(vertex -> !optional[vertex]).count());
    }
}
