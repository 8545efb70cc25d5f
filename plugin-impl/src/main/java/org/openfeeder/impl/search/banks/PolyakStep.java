// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

/** The length of subgradient steps by Polyak's rule, as a share of the gap that shrinks whenever a step has not raised the bound. */
final class PolyakStep {
    private static final double GAIN = 1.1;
    private static final double CUT = 0.7;

    private double share = 0.5;
    private double before = Double.NEGATIVE_INFINITY;
    private double best = Double.NEGATIVE_INFINITY;

    /** For a subgradient of length 1. A bound that has fallen far does not make the steps longer. */
    double length(double bound, double target) {
        share = bound > before ? Math.min(1, GAIN * share) : CUT * share;
        before = bound;
        best = Math.max(best, bound);
        return share * Math.max(0, Math.min(target - bound, 2 * (target - best)));
    }
}
