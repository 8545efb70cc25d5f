// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

/** One end of a branch with its permanent limits, which are NaN where there are none. */
public record BranchEnd(int node, boolean connected, double limitAmperes, double limitMva) {

    public static BranchEnd unlimited(int node) {
        return new BranchEnd(node, true, Double.NaN, Double.NaN);
    }

    public BranchEnd withConnected(boolean state) {
        return new BranchEnd(node, state, limitAmperes, limitMva);
    }

    public BranchEnd at(int otherNode) {
        return new BranchEnd(otherNode, connected, limitAmperes, limitMva);
    }
}
