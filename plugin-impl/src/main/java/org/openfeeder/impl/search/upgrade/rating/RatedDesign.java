// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.rating;

import org.openfeeder.impl.search.upgrade.choices.Design;
import org.openfeeder.impl.search.upgrade.choices.SwitchingChoice;

import java.util.Comparator;

/**
 * A design with what it achieves.
 *
 * @param violation how far the limits are broken, in whole steps; infinite where the load flow has no solution
 */
public record RatedDesign(Design design, double violation, double cost) {

    /** Costs that differ by less than a float does are the load flow's rounding. */
    public static final Comparator<RatedDesign> BEST_FIRST = Comparator.comparingDouble(RatedDesign::violation).thenComparingDouble(rated -> (float) rated.cost)
        .thenComparingInt(rated -> rated.design.size() + rated.design.all(SwitchingChoice.class).stream().mapToInt(own -> own.closed().size()).sum());

    public boolean isWithinLimits() {
        return violation == 0;
    }

    public boolean isSolved() {
        return Double.isFinite(violation);
    }

    public boolean isBetterThan(RatedDesign other) {
        return BEST_FIRST.compare(this, other) < 0;
    }

    public RatedDesign orBetter(RatedDesign other) {
        return other.isBetterThan(this) ? other : this;
    }
}
