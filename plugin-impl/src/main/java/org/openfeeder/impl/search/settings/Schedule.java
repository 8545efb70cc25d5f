// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.settings;

import java.util.Arrays;
import java.util.Comparator;

/** A setting for each of some levels, and what that costs. */
public record Schedule(int[][] settings, double cost) {

    static final Comparator<Schedule> BEST_FIRST = Comparator.comparingDouble(Schedule::cost).thenComparing(Schedule::settings, (a, b) -> Arrays.compare(a, b, Arrays::compare));

    Schedule orBetter(Schedule other) {
        return other.cost < cost ? other : this;
    }
}
