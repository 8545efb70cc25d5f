// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import java.util.ArrayList;
import java.util.List;

/** The vertices that hang from one edge of a source, each after the one that feeds it. Place 0 is the source. For one thread. */
public final class Subtree {

    public final int[] vertex;
    /** By place: the place that feeds it, and the edge between them. */
    public final int[] parent;
    public final int[] edge;
    public int size;
    /** The closed edges that close a loop. */
    public final List<Integer> chords = new ArrayList<>();

    private final Area area;
    private final int[] seenAt;
    private final boolean[] kept;
    private final int[] newPlace;
    private int visit;

    public Subtree(Area area) {
        this.area = area;
        vertex = new int[area.vertices.size()];
        parent = new int[vertex.length];
        edge = new int[vertex.length];
        seenAt = new int[vertex.length];
        kept = new boolean[vertex.length];
        newPlace = new int[vertex.length];
    }

    /** Collects what the edge feeds over the edges that are not open. */
    public void grow(int rootEdge, boolean[] open) {
        visit++;
        chords.clear();
        vertex[0] = Math.min(area.from[rootEdge], area.to[rootEdge]);
        size = 1;
        if (area.other(rootEdge, vertex[0]) < area.rootCount) {
            chords.add(rootEdge);
            return;
        }
        add(area.other(rootEdge, vertex[0]), 0, rootEdge);
        for (int place = 1; place < size; place++) {
            int at = vertex[place];
            for (int i = area.firstIncident[at]; i < area.firstIncident[at + 1]; i++) {
                int e = area.incident[i];
                if (!open[e] && e != edge[place]) {
                    int next = area.other(e, at);
                    if (next >= area.rootCount && seenAt[next] != visit) {
                        add(next, place, e);
                    } else if (!chords.contains(e)) {
                        chords.add(e);
                    }
                }
            }
        }
    }

    /** Drops the dead sections that feed no load: no plan closes a switch just to energise them. */
    public void dropDeadEnds() {
        for (int place = 0; place < size; place++) {
            kept[place] = !area.optional[vertex[place]];
        }
        for (int place = size - 1; place > 0; place--) {
            kept[parent[place]] |= kept[place];
        }
        int count = 1;
        newPlace[0] = 0;
        for (int place = 1; place < size; place++) {
            kept[place] |= kept[parent[place]] && area.closedAtStart[edge[place]];
            if (kept[place]) {
                newPlace[place] = count;
                vertex[count] = vertex[place];
                edge[count] = edge[place];
                parent[count++] = newPlace[parent[place]];
            }
        }
        size = count;
    }

    private void add(int next, int place, int e) {
        seenAt[next] = visit;
        vertex[size] = next;
        parent[size] = place;
        edge[size++] = e;
    }
}
