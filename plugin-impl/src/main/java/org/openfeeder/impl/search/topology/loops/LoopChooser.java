// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.loops;

/** Finds a loop with few openings left, by Kruskal's algorithm on the segments. For one thread. */
final class LoopChooser {

    private final LoopModel model;
    private final int[] set;
    private final int[] up;
    private final int[] via;

    LoopChooser(LoopModel model) {
        this.model = model;
        set = new int[model.junctionCount];
        up = new int[set.length];
        via = new int[set.length];
    }

    /**
     * Writes the undecided segments of one loop, and returns their number: 0 if segments that must stay closed form a loop.
     *
     * @param undecided ascending by how many openings each has left
     * @param skipped true for the open segments and the undecided ones
     */
    int choose(int[] undecided, int count, boolean[] skipped, int[] loop) {
        for (int j = 0; j < set.length; j++) {
            set[j] = j;
            up[j] = -1;
        }
        for (int s = 0; s < model.segmentCount; s++) {
            if (!skipped[s]) {
                int a = find(model.start[s]);
                int b = find(model.end[s]);
                if (a == b) {
                    return 0;
                }
                set[a] = b;
            }
        }
        for (int k = 0; k < count; k++) {
            int s = undecided[k];
            int a = find(model.start[s]);
            int b = find(model.end[s]);
            makeRoot(a);
            int length = 0;
            int at = b;
            for (; up[at] >= 0; at = up[at]) {
                loop[length++] = via[at];
            }
            if (at == a) {
                loop[length] = s;
                return length + 1;
            }
            up[a] = b;
            via[a] = s;
        }
        return 0;
    }

    private void makeRoot(int junction) {
        int below = -1;
        int belowVia = -1;
        for (int at = junction; at >= 0;) {
            int above = up[at];
            int aboveVia = via[at];
            up[at] = below;
            via[at] = belowVia;
            below = at;
            belowVia = aboveVia;
            at = above;
        }
    }

    private int find(int junction) {
        int at = junction;
        while (set[at] != at) {
            set[at] = set[set[at]];
            at = set[at];
        }
        return at;
    }
}
