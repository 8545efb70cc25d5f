// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

/** The currents that are injected at each node. A node's first term is written and not added, which saves a pass over memory to clear them all. */
final class NodeCurrents {

    private final boolean[] written;
    private final Lanes[] lanes;
    private double[] supplied = new double[0];

    NodeCurrents(int nodes, int width) {
        written = new boolean[nodes];
        lanes = Lanes.array(nodes, width);
    }

    /** The constant currents that each node starts from. */
    void supply(double[] ofSources) {
        supplied = ofSources;
    }

    /** Gives a node's current, which stays valid until something is added to the node anew. */
    Lanes takeAway(int node) {
        written[node] = false;
        return lanes[node];
    }

    /** To read, or to add to. */
    Lanes at(int node, int n) {
        if (!written[node]) {
            lanes[node].fill(supplied[2 * node], supplied[2 * node + 1], n);
            written[node] = true;
        }
        return lanes[node];
    }

    void addProduct(int node, double aRe, double aIm, Lanes x, int n) {
        if (written[node] || supplied[2 * node] != 0 || supplied[2 * node + 1] != 0) {
            at(node, n).addProduct(aRe, aIm, x, n);
        } else {
            lanes[node].setProduct(aRe, aIm, x, n);
            written[node] = true;
        }
    }
}
