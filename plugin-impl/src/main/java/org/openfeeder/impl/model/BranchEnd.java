// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.model;

/** One end of a branch with its permanent limits, which are NaN where there are none. */
public record BranchEnd(int node, boolean connected, double limitAmperes, double limitMva) {

    public static BranchEnd unlimited(int node) {
        return new BranchEnd(node, true, Double.NaN, Double.NaN);
    }
}
