// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.impl.network.model.Level;

import java.util.stream.IntStream;

/** Turns yearly amounts into present costs. */
public record Economics(CapacitorAllocationParameters parameters, double annuity) {

    private static final double HOURS_PER_YEAR = 8760;

    /** The first year counts at face value. */
    public static Economics of(CapacitorAllocationParameters parameters) {
        double rate = 1 + parameters.interestRatePercent() / 100;
        return new Economics(parameters, IntStream.range(0, parameters.horizonYears()).mapToDouble(year -> Math.pow(rate, -year)).sum());
    }

    /** The present cost of one MW of losses at a level. */
    public double lossPrice(Level level) {
        return annuity * HOURS_PER_YEAR * level.weight() * parameters.energyCostPerKwh() * 1000;
    }

    /** The same for one MW of mean losses. */
    public double lossPrice() {
        return annuity * HOURS_PER_YEAR * parameters.energyCostPerKwh() * 1000;
    }

    /** The present cost of one pu of violation at a bus and a level. */
    double violationPrice(Level level, String busId, double loadMw) {
        return annuity * HOURS_PER_YEAR * level.weight() * parameters.violationCostPerPuHour() * parameters.violationWeights().getOrDefault(busId, 1.0)
            * (parameters.weightViolationByLoad() ? Math.abs(loadMw) : 1);
    }
}
