// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import com.google.common.primitives.Ints;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An area as chains of edges between junctions, and the dead ends that hang from them. A junction is a source, or where three chains meet. */
public final class Chains {
    public final List<Chain> all = new ArrayList<>();
    /** Of each vertex, or -1. All sources are junction 0. */
    public final int[] junctionOf;
    public final int junctionCount;
    /** The vertices on dead ends, each before the one that feeds it. */
    public final int[] deadEnds;
    /** By vertex: the edge that feeds it if it is on a dead end, else -1. */
    public final int[] onlyWayIn;
    private final Area area;

    /** The area must have no chord. */
    public Chains(Area area) {
        this.area = area;
        onlyWayIn = new int[area.vertices.size()];
        Arrays.fill(onlyWayIn, -1);
        deadEnds = peel();
        junctionOf = new int[onlyWayIn.length];
        int count = 1;
        for (int vertex = area.rootCount; vertex < junctionOf.length; vertex++) {
            junctionOf[vertex] = onlyWayIn[vertex] < 0 && coreEdges(vertex).count() > 2 ? count++ : -1;
        }
        junctionCount = count;
        BitSet taken = new BitSet();
        IntStream.range(0, junctionOf.length).filter(vertex -> junctionOf[vertex] >= 0).forEach(vertex -> coreEdges(vertex).forEach(e -> walk(vertex, e, taken)));
    }

    /** The vertices of the dead ends that hang from one, each after the one that feeds it. */
    public List<Integer> hangingFrom(int vertex) {
        List<Integer> found = new ArrayList<>();
        for (int head = -1; head < found.size(); head++) {
            int at = head < 0 ? vertex : found.get(head);
            edgesAt(at).filter(e -> onlyWayIn[area.other(e, at)] == e).forEach(e -> found.add(area.other(e, at)));
        }
        return found;
    }

    /** Each vertex's value with those of the dead ends that hang from it. */
    public double[] folded(double[] byVertex) {
        double[] sums = byVertex.clone();
        for (int vertex : deadEnds) {
            sums[area.other(onlyWayIn[vertex], vertex)] += sums[vertex];
        }
        return sums;
    }

    private int[] peel() {
        int[] degree = IntStream.range(0, onlyWayIn.length).map(vertex -> area.firstIncident[vertex + 1] - area.firstIncident[vertex]).toArray();
        List<Integer> leaves = IntStream.range(area.rootCount, degree.length).filter(vertex -> degree[vertex] == 1).boxed().collect(Collectors.toCollection(ArrayList::new));
        for (int head = 0; head < leaves.size(); head++) {
            int leaf = leaves.get(head);
            onlyWayIn[leaf] = coreEdges(leaf).findFirst().orElseThrow();
            int next = area.other(onlyWayIn[leaf], leaf);
            if (--degree[next] == 1 && next >= area.rootCount) {
                leaves.add(next);
            }
        }
        return Ints.toArray(leaves);
    }

    private void walk(int origin, int first, BitSet taken) {
        List<Integer> vertices = new ArrayList<>(List.of(origin));
        List<Integer> edges = new ArrayList<>();
        for (int e = first; e >= 0 && !taken.get(e);) {
            taken.set(e);
            edges.add(e);
            vertices.add(area.other(e, vertices.getLast()));
            e = junctionOf[vertices.getLast()] >= 0 ? -1 : coreEdges(vertices.getLast()).filter(next -> !taken.get(next)).findFirst().orElseThrow();
        }
        if (!edges.isEmpty()) {
            all.add(new Chain(Ints.toArray(vertices), Ints.toArray(edges), IntStream.range(0, edges.size()).filter(place -> area.isFree(edges.get(place))).toArray(),
                junctionOf[origin], junctionOf[vertices.getLast()]));
        }
    }

    private IntStream edgesAt(int vertex) {
        return Arrays.stream(area.incident, area.firstIncident[vertex], area.firstIncident[vertex + 1]);
    }

    private IntStream coreEdges(int vertex) {
        return edgesAt(vertex).filter(e -> onlyWayIn[area.other(e, vertex)] != e);
    }

    /**
     * Edge i joins vertices i and i + 1.
     *
     * @param openings the places of its free edges
     * @param start its first vertex's junction
     */
    public record Chain(int[] vertices, int[] edges, int[] openings, int start, int end) { }
}
