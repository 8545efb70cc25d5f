// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Tells what must be opened and closed to reach a radial state. For one thread. */
public final class Operations {

    private final Area area;
    private final int[] openAtStart;
    private final Subtree tree;
    private final boolean[] open;
    private final boolean[] alive;

    public Operations(Area area) {
        this.area = area;
        openAtStart = IntStream.range(0, area.edges.size()).filter(e -> !area.closedAtStart[e]).toArray();
        tree = new Subtree(area);
        open = new boolean[area.edges.size()];
        alive = new boolean[area.vertices.size()];
    }

    /** The edges whose element is operated, ascending. An edge between two dead vertices stays as it was, and one that would only energise a dead end stays open. */
    public int[] toReach(int[] openEdges) {
        if (!area.hasOptional) {
            return EdgeSets.difference(openEdges, openAtStart);
        }
        Arrays.fill(open, false);
        Arrays.stream(openEdges).forEach(e -> open[e] = true);
        markAlive();
        return IntStream.range(0, open.length).filter(e -> alive[area.from[e]] || alive[area.to[e]])
            .filter(e -> (!open[e] && alive[area.from[e]] && alive[area.to[e]]) != area.closedAtStart[e]).toArray();
    }

    private void markAlive() {
        Arrays.fill(alive, area.rootCount, alive.length, false);
        Arrays.fill(alive, 0, area.rootCount, true);
        for (int rootEdge : area.rootEdges) {
            if (!open[rootEdge]) {
                tree.grow(rootEdge, open);
                tree.dropDeadEnds();
                IntStream.range(0, tree.size).forEach(place -> alive[tree.vertex[place]] = true);
            }
        }
    }
}
