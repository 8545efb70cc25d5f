// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.restore;

/** An open edge between two fed vertices. Its state may have energised a spare cable to get there. */
record Tie(Switching state, int edge) {
    /** The free edges of its loop, on each side from the nearest on. */
    int[][] sides() {
        return state.tree.exchanges(edge);
    }

    int[] opening(int other) {
        return state.with(edge, other);
    }
}
