// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A spanning tree of an area, as each vertex's way to its source. */
public final class SpanningTree {

    public final boolean[] open;
    /** The vertices that it feeds, each after the one that feeds it. */
    public final int[] order;
    /** -1 at a source, and at a vertex that it does not feed. */
    public final int[] feedingEdge;

    private final Area area;
    private final int[] depth;

    public SpanningTree(Area area, int[] openEdges) {
        this.area = area;
        open = new boolean[area.edges.size()];
        for (int edge : openEdges) {
            open[edge] = true;
        }
        int[] reached = new int[area.vertices.size()];
        feedingEdge = new int[reached.length];
        depth = new int[reached.length];
        Arrays.fill(feedingEdge, -1);
        Arrays.setAll(reached, i -> i);
        int count = area.rootCount;
        for (int head = 0; head < count; head++) {
            int at = reached[head];
            for (int i = area.firstIncident[at]; i < area.firstIncident[at + 1]; i++) {
                int e = area.incident[i];
                int next = area.other(e, at);
                if (!open[e] && next >= area.rootCount && feedingEdge[next] < 0 && !(area.hasChords && area.isChord(e))) {
                    feedingEdge[next] = e;
                    depth[next] = depth[at] + 1;
                    reached[count++] = next;
                }
            }
        }
        order = count == reached.length ? reached : Arrays.copyOf(reached, count);
    }

    /** False if the open edges cut something off, and so are no tree's. */
    public boolean spans() {
        return order.length == feedingEdge.length;
    }

    public boolean feeds(int vertex) {
        return vertex < area.rootCount || feedingEdge[vertex] >= 0;
    }

    public int parent(int vertex) {
        return area.other(feedingEdge[vertex], vertex);
    }

    /** The first vertex after the source on the way to this one; a source itself for a source. */
    public int head(int vertex) {
        int at = vertex;
        while (depth[at] > 1) {
            at = parent(at);
        }
        return at;
    }

    /** The vertices that an edge of the tree feeds. */
    public IntStream fedBy(int edge) {
        BitSet below = new BitSet();
        Arrays.stream(order).skip(area.rootCount).forEach(vertex -> below.set(vertex, feedingEdge[vertex] == edge || below.get(parent(vertex))));
        return below.stream();
    }

    /** The loop that an open edge would close, as the vertices fed through it: those above its side 1, and those above its side 2, each going up. */
    public int[][] loop(int openEdge) {
        int[] at = {area.from[openEdge], area.to[openEdge]};
        int[][] sides = {new int[depth[at[0]]], new int[depth[at[1]]]};
        int[] count = new int[2];
        while (at[0] != at[1] && depth[at[0]] + depth[at[1]] > 0) {
            int side = depth[at[0]] >= depth[at[1]] ? 0 : 1;
            sides[side][count[side]++] = at[side];
            at[side] = parent(at[side]);
        }
        return new int[][] {Arrays.copyOf(sides[0], count[0]), Arrays.copyOf(sides[1], count[1])};
    }

    /** The free edges of that loop, likewise. */
    public int[][] exchanges(int openEdge) {
        int[][] loop = loop(openEdge);
        return new int[][] {freeEdgesFeeding(loop[0]), freeEdgesFeeding(loop[1])};
    }

    private int[] freeEdgesFeeding(int[] vertices) {
        int[] edges = new int[vertices.length];
        int count = 0;
        for (int vertex : vertices) {
            if (area.isFree(feedingEdge[vertex])) {
                edges[count++] = feedingEdge[vertex];
            }
        }
        return Arrays.copyOf(edges, count);
    }

    /** What passes through each edge from its side 1 to its side 2, for a demand at each vertex. */
    public double[] flows(double[] demand) {
        double[] below = demand.clone();
        double[] flow = new double[open.length];
        for (int i = order.length - 1; i >= area.rootCount; i--) {
            int vertex = order[i];
            flow[feedingEdge[vertex]] = area.to[feedingEdge[vertex]] == vertex ? below[vertex] : -below[vertex];
            below[parent(vertex)] += below[vertex];
        }
        return flow;
    }
}
