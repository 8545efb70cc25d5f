// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.proof;

import com.google.common.primitives.Ints;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The cheapest way to give every node but the first one arc in, so that all are reached from the first: Chu and Liu's algorithm, and Edmonds'. It takes nodes times arcs. */
final class Arborescence {
    private Arborescence() {
    }

    /** The arcs chosen, by node from the second on. Some arc must lead into every set of nodes that lacks the first. */
    static int[] cheapest(int nodes, int[] from, int[] to, double[] cost) {
        int[] entering = new int[nodes];
        Arrays.fill(entering, -1);
        for (int arc = 0; arc < cost.length; arc++) {
            if (from[arc] != to[arc] && to[arc] > 0 && (entering[to[arc]] < 0 || cost[arc] < cost[entering[to[arc]]])) {
                entering[to[arc]] = arc;
            }
        }
        int[] group = groupsOfCycles(entering, from);
        int groups = Ints.max(group) + 1;
        if (groups < nodes) {
            int[] between = IntStream.range(0, cost.length).filter(arc -> to[arc] > 0 && group[from[arc]] != group[to[arc]]).toArray();
            int[] chosen = cheapest(groups, Arrays.stream(between).map(arc -> group[from[arc]]).toArray(), Arrays.stream(between).map(arc -> group[to[arc]]).toArray(),
                Arrays.stream(between).mapToDouble(arc -> cost[arc] - cost[entering[to[arc]]]).toArray());
            Arrays.stream(chosen).map(arc -> between[arc]).forEach(arc -> entering[to[arc]] = arc);
        }
        return Arrays.copyOfRange(entering, 1, nodes);
    }

    /** Numbers the nodes so that those of a cycle have one number, and the first has 0. */
    private static int[] groupsOfCycles(int[] entering, int[] from) {
        int[] group = new int[entering.length];
        int[] reachedFrom = new int[entering.length];
        int count = 1;
        for (int start = 1; start < entering.length; start++) {
            int at = start;
            for (; at > 0 && reachedFrom[at] == 0; at = from[entering[at]]) {
                reachedFrom[at] = start;
            }
            if (at > 0 && reachedFrom[at] == start) {
                for (; group[at] == 0; at = from[entering[at]]) {
                    group[at] = count;
                }
                count++;
            }
        }
        for (int node = 1; node < group.length; node++) {
            group[node] = group[node] == 0 ? count++ : group[node];
        }
        return group;
    }
}
