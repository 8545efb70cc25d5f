// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import org.apache.commons.math3.util.MathArrays;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Prices on the shared caps. A layout's reduced cost includes them; the parts' least reduced costs, less the value of the caps, are a bound. */
final class CapPrices {
    private final SharedCaps caps;
    private final double[] prices;
    private final PolyakStep step = new PolyakStep();

    CapPrices(SharedCaps caps) {
        this.caps = caps;
        prices = new double[caps.count()];
    }

    /** Whether a cap has a price, or leaves a plan of this use no room for two more banks. */
    boolean areTightAt(double[] use) {
        return IntStream.range(0, prices.length).anyMatch(r -> prices[r] > 0 || use[r] + 2 * caps.largestUse(r) > caps.caps()[r]);
    }

    double valueOf(double[] use) {
        return IntStream.range(0, prices.length).mapToDouble(r -> prices[r] * use[r]).sum();
    }

    double valueOfCaps() {
        return valueOf(caps.caps());
    }

    double reducedCost(Rated rated) {
        return rated.cost() + valueOf(caps.use(rated.layout()));
    }

    /** Moves the prices by what the parts would use, towards a bound of this value. Returns by kind how much dearer it has become. */
    double[] tune(List<double[]> uses, double bound, double target, int kinds) {
        double[] excess = uses.stream().reduce(MathArrays.scale(-1, caps.caps()), MathArrays::ebeAdd);
        // In banks, so that counts and budgets weigh alike.
        double[] units = IntStream.range(0, prices.length).mapToDouble(caps::largestUse).toArray();
        Arrays.setAll(excess, r -> prices[r] == 0 && excess[r] < 0 ? 0 : excess[r] / units[r]);
        double length = step.length(bound, target) / Math.max(1, MathArrays.linearCombination(excess, excess));
        double[] change = IntStream.range(0, prices.length).mapToDouble(r -> Math.max(-prices[r], length * excess[r] / units[r])).toArray();
        Arrays.setAll(prices, r -> prices[r] + change[r]);
        return IntStream.range(0, kinds).mapToDouble(kind -> IntStream.range(0, change.length).mapToDouble(r -> change[r] * caps.use(r, kind)).sum()).toArray();
    }
}
