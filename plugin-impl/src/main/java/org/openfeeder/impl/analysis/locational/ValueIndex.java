// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.locational;

import org.jspecify.annotations.Nullable;

import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.stream.Stream;

/** Normalises the gains of all buses, after Machado et al. (equations 2 and 3). */
record ValueIndex(double best, double worst) {

    /** A gain under this is the load flow's rounding. */
    private static final double NOTHING = 1e-7;

    static ValueIndex of(Stream<@Nullable Double> gains) {
        DoubleSummaryStatistics range = gains.filter(Objects::nonNull).mapToDouble(gain -> gain).summaryStatistics();
        return new ValueIndex(range.getMax(), range.getMin());
    }

    /** Where the best gain is nothing, the paper's formulas divide by zero: the index then runs from 0 down to -1 at the worst bus. */
    @Nullable Double of(@Nullable Double gain) {
        if (gain == null) {
            return null;
        }
        if (Math.abs(best) > NOTHING) {
            return best > 0 ? gain / best : (gain - best) / -best;
        }
        return gain < -NOTHING ? gain / -worst : 0;
    }
}
