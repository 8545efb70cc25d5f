// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The multipliers of one level's band: by bus, what one pu more is taken to be worth. They move by the volume algorithm (Barahona and Anbil 2000):
 * from the best so far, along the shortfall of the mean voltages of the plans that have lately given the bound.
 */
public final class BandWorth {
    private static final double NEWEST_SHARE = 0.3;

    final double[] worth;
    private final List<VoltageCost> costs;
    private final double[] before;
    private final double[] meanPu;

    /** Starts from squared voltages. */
    BandWorth(List<VoltageCost> costs, double[] voltages) {
        this.costs = costs;
        worth = new double[costs.size() - 1];
        before = worth.clone();
        meanPu = IntStream.range(0, worth.length).mapToDouble(bus -> Math.sqrt(voltages[bus])).toArray();
    }

    /** Takes squared voltages. A mean that shows no way to go is forgotten. */
    void observe(double[] voltages) {
        double share = squaredShortfall() > 0 ? NEWEST_SHARE : 1;
        Arrays.setAll(meanPu, bus -> meanPu[bus] + share * (Math.sqrt(voltages[bus]) - meanPu[bus]));
    }

    public double squaredShortfall() {
        return IntStream.range(0, worth.length).mapToDouble(this::shortfallPu).map(pu -> pu * pu).sum();
    }

    public void step(double length) {
        System.arraycopy(worth, 0, before, 0, worth.length);
        Arrays.setAll(worth, bus -> costs.get(bus).moved(worth[bus], length * shortfallPu(bus)));
    }

    public void stepBack() {
        System.arraycopy(before, 0, worth, 0, worth.length);
    }

    private double shortfallPu(int bus) {
        return costs.get(bus).shortfallPu(meanPu[bus], worth[bus]);
    }
}
