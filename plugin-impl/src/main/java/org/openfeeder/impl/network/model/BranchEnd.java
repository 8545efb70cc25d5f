// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

/** One end of a branch. */
public record BranchEnd(int node, boolean connected, Rating rating) {

    public static BranchEnd unlimited(int node) {
        return new BranchEnd(node, true, Rating.NONE);
    }

    public BranchEnd withConnected(boolean state) {
        return new BranchEnd(node, state, rating);
    }

    public BranchEnd withRating(Rating newRating) {
        return new BranchEnd(node, connected, newRating);
    }

    public BranchEnd at(int otherNode) {
        return new BranchEnd(otherNode, connected, rating);
    }
}
