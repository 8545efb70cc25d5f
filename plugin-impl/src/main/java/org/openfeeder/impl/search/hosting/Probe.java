// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.hosting;

import java.util.Arrays;

/**
 * The state at one power.
 *
 * @param positions of the controls
 * @param values those of the {@link Watches}; empty where the load flow has no solution
 */
record Probe(double mw, int[] positions, double[] values) {

    boolean isSolved() {
        return values.length > 0;
    }

    /** Whether one smooth curve joins the two. */
    boolean isOnCurveOf(Probe other) {
        return isSolved() && other.isSolved() && Arrays.equals(positions, other.positions);
    }
}
