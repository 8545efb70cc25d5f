// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.loops;

import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.SpanningTree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The edges of some loops, as chains between junctions. All sources are one junction. */
final class Segments {

    final List<int[]> edges = new ArrayList<>();
    final List<Integer> start = new ArrayList<>();
    final List<Integer> end = new ArrayList<>();

    private final Area area;
    private final SpanningTree tree;
    private final BitSet onLoop = new BitSet();
    /** By edge: its segment counted from 1, negative where it runs against it; 0 before it has one. */
    private final int[] signedSegment;
    private final Map<Integer, Integer> junctions = new HashMap<>();

    Segments(Area area, SpanningTree tree, int[] closing) {
        this.area = area;
        this.tree = tree;
        signedSegment = new int[area.edges.size()];
        for (int e : closing) {
            onLoop.set(e);
            Arrays.stream(tree.loop(e)).flatMapToInt(Arrays::stream).forEach(vertex -> onLoop.set(tree.feedingEdge[vertex]));
        }
        onLoop.stream().forEach(e -> IntStream.of(area.from[e], area.to[e]).filter(this::isJunction).forEach(vertex -> walk(e, vertex)));
        // What is left are rings that touch no junction.
        onLoop.stream().forEach(e -> walk(e, area.from[e]));
    }

    int junctionCount() {
        return junctions.size();
    }

    /** 1 if the edge runs along its segment, else -1. */
    int direction(int edge) {
        return Integer.signum(signedSegment[edge]);
    }

    /** The flow in each segment when one unit goes round the loop that an edge closes. */
    double[] loop(int closing) {
        double[] flow = new double[edges.size()];
        flow[Math.abs(signedSegment[closing]) - 1] = direction(closing);
        int[][] sides = tree.loop(closing);
        for (int side = 0; side < 2; side++) {
            for (int vertex : sides[side]) {
                int e = tree.feedingEdge[vertex];
                flow[Math.abs(signedSegment[e]) - 1] = area.to[e] == vertex == (side == 0) ? direction(e) : -direction(e);
            }
        }
        return flow;
    }

    private void walk(int first, int origin) {
        if (signedSegment[first] != 0) {
            return;
        }
        IntStream.Builder chain = IntStream.builder();
        int at = origin;
        for (int e = first; e >= 0;) {
            chain.add(e);
            signedSegment[e] = (area.from[e] == at ? 1 : -1) * (edges.size() + 1);
            at = area.other(e, at);
            e = isJunction(at) ? -1 : loopEdges(at).filter(next -> signedSegment[next] == 0).findFirst().orElse(-1);
        }
        edges.add(chain.build().toArray());
        start.add(junction(origin));
        end.add(junction(at));
    }

    private int junction(int vertex) {
        return junctions.computeIfAbsent(vertex < area.rootCount ? 0 : vertex, unseen -> junctions.size());
    }

    private boolean isJunction(int vertex) {
        return vertex < area.rootCount || loopEdges(vertex).count() != 2;
    }

    private IntStream loopEdges(int vertex) {
        return Arrays.stream(area.incident, area.firstIncident[vertex], area.firstIncident[vertex + 1]).filter(onLoop::get);
    }
}
