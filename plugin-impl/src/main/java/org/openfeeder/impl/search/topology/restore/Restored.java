// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.restore;

import org.openfeeder.impl.flow.Outcome;

import java.util.Arrays;
import java.util.Comparator;

/**
 * A radial state of a {@link DarkArea}, solved.
 *
 * @param operated the edges, ascending
 * @param darkWeight of the loads that it leaves dark
 */
public record Restored(int[] operated, long darkWeight, Outcome outcome) {
    static final Comparator<Restored> BEST_FIRST = Comparator.comparingDouble((Restored state) -> state.outcome.violation()).thenComparingLong(Restored::darkWeight)
        .thenComparingInt(state -> state.operated.length).thenComparingDouble(state -> state.outcome.lossesMw()).thenComparing(Restored::operated, Arrays::compare);

    boolean isBetterThan(Restored other) {
        return BEST_FIRST.compare(this, other) < 0;
    }
}
