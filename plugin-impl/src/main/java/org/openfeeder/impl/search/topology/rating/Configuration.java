// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.rating;

import org.openfeeder.impl.flow.Outcome;

import java.util.Arrays;
import java.util.Comparator;

/**
 * A radial topology of an area, solved.
 *
 * @param open the edges left out of the spanning tree, ascending
 * @param operated the edges whose element is opened or closed to get there, ascending
 */
public record Configuration(int[] open, int[] operated, Outcome outcome) {

    /** Among equal states, the fewest operations. Two that compare as equal are the same topology. */
    public static final Comparator<Configuration> BEST_FIRST = Comparator.comparing(Configuration::outcome, Outcome.BEST_FIRST)
        .thenComparingInt(Configuration::operations).thenComparing(Configuration::operated, Arrays::compare);

    public int operations() {
        return operated.length;
    }

    public boolean isBetterThan(Configuration other) {
        return BEST_FIRST.compare(this, other) < 0;
    }
}
