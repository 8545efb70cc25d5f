// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import org.openfeeder.impl.network.model.BusMap;
import org.openfeeder.impl.network.model.Feeder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Each energised bus's shortest way to a source, in a feeder as it is switched. Buses are numbered as a {@link BusMap} has them. Branches in parallel make one step. */
public final class SupplyTree {

    private final BusMap map;
    /** Each after the bus that feeds it, and before any that it does not feed. */
    private final int[] order;
    /** By bus: where it is in the order; -1 without supply. */
    private final int[] first;
    /** By bus: where those that it feeds end in the order. */
    private final int[] end;
    private final int[] parent;
    private final int[] depth;
    private final int[] fedBy;
    private final ListMultimap<Integer, Integer> feeding = ArrayListMultimap.create();
    /** By k and place in the order: the earliest place of a parent of the 2^k buses from there on. */
    private final Supplier<int[][]> earliestParents = Suppliers.memoize(this::tabulateParents);

    public SupplyTree(Feeder feeder) {
        map = new BusMap(feeder);
        int size = feeder.nodes().size();
        first = filled(size);
        parent = filled(size);
        depth = filled(size);
        fedBy = filled(feeder.branches().size());
        end = new int[size];
        List<Integer> byDepth = grow(feeder);
        order = new int[byDepth.size()];
        number(byDepth);
    }

    public int bus(int node) {
        return map.bus(node);
    }

    /** Every bus with supply, each after the one that feeds it. */
    public int[] order() {
        return order;
    }

    /** The buses that this one feeds, and itself, are in the order from here up to its {@link #end}. It is -1 without supply. */
    public int first(int bus) {
        return first[bus];
    }

    public int end(int bus) {
        return end[bus];
    }

    /** It is -1 for a source's bus. */
    public int parent(int bus) {
        return parent[bus];
    }

    public int depth(int bus) {
        return depth[bus];
    }

    /** The branches between it and its parent. */
    public List<Integer> feeding(int bus) {
        return feeding.get(bus);
    }

    /** It is -1 for a branch that is open, or that closes a loop. */
    public int fedBy(int branch) {
        return fedBy[branch];
    }

    /** A bus feeds itself. */
    public boolean feeds(int upper, int lower) {
        return first[upper] <= first[lower] && first[lower] < end[upper];
    }

    /** Of two buses with supply: the last bus that feeds both, or -1. It is the earliest parent of those between them in the order. */
    public int fork(int one, int other) {
        if (one == other) {
            return one;
        }
        int from = Math.min(first[one], first[other]) + 1;
        int until = Math.max(first[one], first[other]) + 1;
        int span = Integer.highestOneBit(until - from);
        int[] earliest = earliestParents.get()[Integer.numberOfTrailingZeros(span)];
        int place = Math.min(earliest[from], earliest[until - span]);
        return place < 0 ? -1 : order[place];
    }

    private int[][] tabulateParents() {
        List<int[]> table = new ArrayList<>();
        table.add(Arrays.stream(order).map(bus -> parent[bus] < 0 ? -1 : first[parent[bus]]).toArray());
        while ((1 << table.size()) <= order.length) {
            int[] halves = table.getLast();
            int half = 1 << (table.size() - 1);
            table.add(IntStream.range(0, halves.length - half).map(place -> Math.min(halves[place], halves[place + half])).toArray());
        }
        return table.toArray(int[][]::new);
    }

    private static int[] filled(int size) {
        return IntStream.generate(() -> -1).limit(size).toArray();
    }

    private List<Integer> grow(Feeder feeder) {
        ListMultimap<Integer, Integer> branchesAt = ArrayListMultimap.create();
        IntStream.range(0, fedBy.length).filter(branch -> feeder.branches().get(branch).isClosed())
            .forEach(branch -> IntStream.of(1, 2).forEach(side -> branchesAt.put(bus(feeder.branches().get(branch).end(side).node()), branch)));
        List<Integer> reached = feeder.sources().stream().map(source -> bus(source.node())).distinct().collect(Collectors.toCollection(ArrayList::new));
        reached.forEach(root -> depth[root] = 0);
        for (int head = 0; head < reached.size(); head++) {
            int at = reached.get(head);
            for (int branch : branchesAt.get(at)) {
                int next = bus(feeder.branches().get(branch).from().node()) + bus(feeder.branches().get(branch).to().node()) - at;
                if (depth[next] < 0) {
                    parent[next] = at;
                    depth[next] = depth[at] + 1;
                    reached.add(next);
                }
                if (parent[next] == at) {
                    fedBy[branch] = next;
                    feeding.put(next, branch);
                }
            }
        }
        return reached;
    }

    private void number(List<Integer> byDepth) {
        int[] below = new int[parent.length];
        byDepth.reversed().stream().filter(bus -> parent[bus] >= 0).forEach(bus -> below[parent[bus]] += below[bus] + 1);
        int[] next = new int[parent.length];
        int nextRoot = 0;
        for (int bus : byDepth) {
            first[bus] = parent[bus] < 0 ? nextRoot : next[parent[bus]];
            end[bus] = first[bus] + below[bus] + 1;
            next[bus] = first[bus] + 1;
            order[first[bus]] = bus;
            if (parent[bus] < 0) {
                nextRoot = end[bus];
            } else {
                next[parent[bus]] = end[bus];
            }
        }
    }
}
