// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.sparse;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Where the triangular factors of a network's matrix have entries. Buses are numbered in the order of elimination,
 * leaves first and then by least degree, with the root last. A radial network gets no fill: one entry a bus.
 */
public final class SparsePattern {

    /** The entries of bus k are {@code start[k]} up to {@code start[k + 1]}. */
    public final int[] start;
    /** The later bus that each entry joins, ascending for each k. */
    public final int[] other;
    private final int[] position;

    /** Takes a connected graph on vertices 0 to n - 1. Edges may repeat. */
    public SparsePattern(int size, int root, int[] from, int[] to) {
        List<Set<Integer>> adjacent = Stream.<Set<Integer>>generate(() -> new HashSet<>(4)).limit(size).toList();
        for (int e = 0; e < from.length; e++) {
            adjacent.get(from[e]).add(to[e]);
            adjacent.get(to[e]).add(from[e]);
        }
        int[] order = eliminate(adjacent, root);
        position = new int[size];
        start = new int[size + 1];
        for (int k = 0; k < size; k++) {
            position[order[k]] = k;
            start[k + 1] = start[k] + adjacent.get(order[k]).size();
        }
        other = new int[start[size]];
        for (int k = 0; k < size; k++) {
            int e = start[k];
            for (int vertex : adjacent.get(order[k])) {
                other[e++] = position[vertex];
            }
            Arrays.sort(other, start[k], e);
        }
    }

    public int size() {
        return position.length;
    }

    /** A vertex's number in the order of elimination. */
    public int position(int vertex) {
        return position[vertex];
    }

    public int firstEntry(int bus) {
        return start[bus];
    }

    public int otherBus(int entry) {
        return other[entry];
    }

    public int entryCount() {
        return other.length;
    }

    /** The entry that joins two different buses. */
    public int entry(int a, int b) {
        int first = Math.min(a, b);
        return Arrays.binarySearch(other, start[first], start[first + 1], Math.max(a, b));
    }

    /**
     * A walk around the tree of elimination: k where it enters bus k, and ~k where it leaves it. A bus is entered after all that its entries
     * join, and left before them. So one walk can substitute on the way down and eliminate on the way up, while a branch is in the processor's cache.
     */
    public int[] tour() {
        int[] length = new int[size()];
        for (int k = 0; k < size(); k++) {
            length[k] += 2;
            if (start[k] < start[k + 1]) {
                length[other[start[k]]] += length[k];
            }
        }
        int[] tour = new int[2 * size()];
        // By bus: where the walk around its next child begins.
        int[] free = new int[size()];
        int freeOfRoots = 0;
        for (int k = size() - 1; k >= 0; k--) {
            boolean hasParent = start[k] < start[k + 1];
            int first = hasParent ? free[other[start[k]]] : freeOfRoots;
            if (hasParent) {
                free[other[start[k]]] += length[k];
            } else {
                freeOfRoots += length[k];
            }
            tour[first] = k;
            tour[first + length[k] - 1] = ~k;
            free[k] = first + 1;
        }
        return tour;
    }

    /** Leaves each vertex with the neighbours that it had when it was eliminated. */
    private static int[] eliminate(List<Set<Integer>> adjacent, int root) {
        int size = adjacent.size();
        // First in, first out among equal degrees: chains interleave, so the processor overlaps their arithmetic.
        PriorityQueue<int[]> queue = new PriorityQueue<>((a, b) -> a[0] != b[0] ? Integer.compare(a[0], b[0]) : Integer.compare(a[1], b[1]));
        int ticket = 0;
        for (int vertex = 0; vertex < size; vertex++) {
            queue.add(new int[] {adjacent.get(vertex).size(), ticket++, vertex});
        }
        boolean[] done = new boolean[size];
        int[] order = new int[size];
        int count = 0;
        while (count < size - 1) {
            int[] next = queue.remove();
            int vertex = next[2];
            if (vertex != root && !done[vertex] && next[0] == adjacent.get(vertex).size()) {
                done[vertex] = true;
                order[count++] = vertex;
                for (int neighbour : adjacent.get(vertex)) {
                    Set<Integer> around = adjacent.get(neighbour);
                    around.addAll(adjacent.get(vertex));
                    around.remove(neighbour);
                    around.remove(vertex);
                    queue.add(new int[] {around.size(), ticket++, neighbour});
                }
            }
        }
        order[count] = root;
        return order;
    }
}
