// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.reconfiguration;

import java.util.Comparator;

/**
 * How good a topology of some feeders is.
 *
 * @param violation how far the limits are broken, in whole steps; infinite where the load flow has no solution
 * @param lossesMw the mean, in whole steps of a milliwatt or so, so that sums are exact and equal states tie
 */
record Outcome(double violation, double lossesMw, double minVoltagePu) {

    static final Outcome NOTHING = new Outcome(0, 0, Double.POSITIVE_INFINITY);
    static final Outcome UNSOLVABLE = new Outcome(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
    static final Comparator<Outcome> BEST_FIRST = Comparator.comparingDouble(Outcome::violation).thenComparingDouble(Outcome::lossesMw);
    /** A bus without load counts for this much of one with load. */
    static final double UNLOADED_WEIGHT = 1e-3;

    private static final double VIOLATION_STEP = 1e-6;
    private static final double LOSS_STEP_MW = 0x1p-30;

    /** The violation sums, over the levels by their weights, the pu outside the bands and the shares over the ratings. */
    static Outcome of(double violation, double lossesMw, double minVoltagePu) {
        return new Outcome(Math.ceil(violation / VIOLATION_STEP), Math.rint(lossesMw / LOSS_STEP_MW) * LOSS_STEP_MW, minVoltagePu);
    }

    Outcome plus(Outcome other) {
        return new Outcome(violation + other.violation, lossesMw + other.lossesMw, Math.min(minVoltagePu, other.minVoltagePu));
    }

    boolean isWithinLimits() {
        return violation == 0;
    }
}
