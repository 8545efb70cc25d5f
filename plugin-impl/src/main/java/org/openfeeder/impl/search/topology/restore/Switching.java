// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.restore;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.EdgeSets;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.support.DisjointSets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A radial state of a {@link DarkArea}, and the states next to it. Each of those is given as the edges that it operates, ascending. */
public final class Switching {
    public final SpanningTree tree;
    final int[] operated;
    final int[] open;
    final long darkWeight;
    private final DarkArea dark;
    private final Area area;

    Switching(DarkArea dark, int[] operated) {
        this.dark = dark;
        this.operated = operated;
        area = dark.area;
        open = EdgeSets.difference(dark.openAtStart, operated);
        tree = new SpanningTree(area, open);
        long fed = 0;
        for (int vertex : tree.order) {
            fed += dark.weight[vertex];
        }
        darkWeight = dark.totalWeight - fed;
    }

    /** With these edges the other way. */
    public int[] with(int... edges) {
        int[] sorted = edges.clone();
        Arrays.sort(sorted);
        return EdgeSets.difference(operated, sorted);
    }

    /** How many of an edge's ends are fed. */
    public int fedEnds(int edge) {
        return (tree.feeds(area.from[edge]) ? 1 : 0) + (tree.feeds(area.to[edge]) ? 1 : 0);
    }

    /** The open edges between a fed vertex and a dark one. */
    IntStream frontier() {
        return Arrays.stream(open).filter(e -> fedEnds(e) == 1);
    }

    public int darkEnd(int edge) {
        return tree.feeds(area.from[edge]) ? area.to[edge] : area.from[edge];
    }

    public boolean isOperated(int edge) {
        return Arrays.binarySearch(operated, edge) >= 0;
    }

    /** The vertices whose feeding edge can be opened, since all that it feeds was dark at the start. With {@code loadless}, those that feed no load. */
    int[] detachable(boolean loadless) {
        BitSet needed = new BitSet();
        IntStream.Builder found = IntStream.builder();
        for (int place = tree.order.length - 1; place >= area.rootCount; place--) {
            int vertex = tree.order[place];
            if (needed.get(vertex) || dark.start.feeds(vertex) || loadless && dark.weight[vertex] > 0) {
                needed.set(tree.parent(vertex));
            } else if (area.isFree(tree.feedingEdge[vertex])) {
                found.add(vertex);
            }
        }
        return found.build().toArray();
    }

    /** The loops that closing an open edge makes, by itself or with the far end of a spare cable. */
    List<Tie> tiesAt(int edge) {
        if (fedEnds(edge) != 1 || area.isFirm(edge)) {
            return fedEnds(edge) == 2 ? List.of(new Tie(this, edge)) : List.of();
        }
        Switching energised = dark.after(with(edge));
        return Arrays.stream(energised.open).filter(far -> fedEnds(far) == 1 && energised.fedEnds(far) == 2).mapToObj(far -> new Tie(energised, far)).toList();
    }

    /** By vertex: the weight that it feeds, its own included. */
    long[] weightsBelow() {
        long[] below = dark.weight.clone();
        for (int place = tree.order.length - 1; place >= area.rootCount; place--) {
            below[tree.parent(tree.order[place])] += below[tree.order[place]];
        }
        return below;
    }

    /** Closes an edge of the frontier, and opens every free edge behind it. */
    int[] advancing(int edge) {
        List<Integer> changed = new ArrayList<>(List.of(edge));
        List<Integer> block = new ArrayList<>(List.of(darkEnd(edge)));
        for (int head = 0; head < block.size(); head++) {
            int at = block.get(head);
            for (int i = area.firstIncident[at]; i < area.firstIncident[at + 1]; i++) {
                int e = area.incident[i];
                if (area.isFree(e) && !tree.open[e]) {
                    changed.add(e);
                } else if (!area.isFree(e) && !block.contains(area.other(e, at))) {
                    block.add(area.other(e, at));
                }
            }
        }
        return with(Ints.toArray(changed));
    }

    /** Without what is operated between two dark vertices. */
    int[] needed() {
        return Arrays.stream(operated).filter(e -> fedEnds(e) > 0).toArray();
    }

    /** By dark vertex: one number for all that could be joined without closing what has been opened. */
    DisjointSets darkGroups() {
        DisjointSets groups = new DisjointSets(area.vertices.size());
        for (int e = 0; e < area.from.length; e++) {
            if (fedEnds(e) == 0 && !(tree.open[e] && area.closedAtStart[e])) {
                groups.join(area.from[e], area.to[e]);
            }
        }
        return groups;
    }
}
