// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.generators;

import org.openfeeder.impl.search.survey.Spot;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Units at some buses, with what they achieve in the whole network.
 *
 * @param spots ascending
 * @param power each unit's MW, then its Mvar
 * @param violation the mean of the pu outside the bands and the shares over the limits; infinite where the load flow has no solution
 */
public record Sizing(List<Spot> spots, double[] power, double violation, double objectiveKw) {

    /** A unit with fewer MW for each Mvar has none but the search's rounding. */
    public static final double LEAST_ACTIVE_SHARE = 1e-4;

    /** Violations that differ by less are taken as equal, and the objective decides. */
    private static final double VIOLATION_STEP = 1e-6;

    public static final Comparator<Sizing> BEST_FIRST = Comparator.comparingDouble((Sizing sizing) -> Math.ceil(sizing.violation / VIOLATION_STEP))
        .thenComparingDouble(sizing -> (float) sizing.objectiveKw).thenComparingInt(sizing -> sizing.spots.size())
        .thenComparing(sizing -> sizing.spots.stream().mapToInt(Spot::index).toArray(), Arrays::compare);

    public double mw(int unit) {
        return power[2 * unit];
    }

    public double mvar(int unit) {
        return power[2 * unit + 1];
    }

    /** By each of these spots, which include its own. */
    double[] powerAt(List<Spot> all) {
        double[] spread = new double[2 * all.size()];
        IntStream.range(0, spots.size()).forEach(unit -> System.arraycopy(power, 2 * unit, spread, 2 * all.indexOf(spots.get(unit)), 2));
        return spread;
    }

    double totalMva() {
        return IntStream.range(0, spots.size()).mapToDouble(unit -> Math.hypot(mw(unit), mvar(unit))).sum();
    }

    Sizing orBetter(Sizing other) {
        return BEST_FIRST.compare(other, this) < 0 ? other : this;
    }
}
