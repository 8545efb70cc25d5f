// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

/**
 * What a bus's voltage costs at one level.
 *
 * @param price of one pu outside the band from {@code lowPu} to {@code highPu}
 * @param allowedPu what a hard band leaves
 */
public record VoltageCost(double lowPu, double highPu, double price, Interval allowedPu) {
    /** A state with a voltage outside this is taken for none. */
    public static final Interval CREDIBLE_PU = new Interval(0.5, 1.5);
    public static final VoltageCost NONE = new VoltageCost(0, Double.POSITIVE_INFINITY, 0, CREDIBLE_PU);

    /** No more than the two together. */
    public VoltageCost and(VoltageCost other) {
        VoltageCost priced = price == 0 ? other : other.price == 0 ? this
            : new VoltageCost(Math.min(lowPu, other.lowPu), Math.max(highPu, other.highPu), price + other.price, allowedPu);
        return new VoltageCost(priced.lowPu, priced.highPu, priced.price, allowedPu.meet(other.allowedPu));
    }

    /** Where the cost alone is no more than this. */
    public VoltageCost upTo(double most) {
        return price == 0 ? this : new VoltageCost(lowPu, highPu, price, allowedPu.meet(new Interval(lowPu, highPu).widened(most / price)));
    }

    /** The least of this cost plus a multiple of the squared voltage. */
    double leastWith(double slope, Interval squared) {
        if (price == 0 || squared.low() >= lowPu * lowPu && squared.high() <= highPu * highPu) {
            return squared.least(slope);
        }
        // Under the band the sum is convex, and above it concave.
        double underBand = slope > 0 ? Math.min(lowPu, price / (2 * slope)) : lowPu;
        return Math.min(Math.min(with(slope, squared.clamp(underBand * underBand)), with(slope, squared.clamp(highPu * highPu))), with(slope, squared.high()));
    }

    /** By how much a voltage should rise, given what one pu more is now taken to be worth; 0 where that worth is right or at its end. */
    double shortfallPu(double voltagePu, double worth) {
        Interval wanted = Math.abs(worth) < price ? allowedPu.meet(new Interval(lowPu, highPu)) : allowedPu;
        double edge = worth == 0 ? wanted.clamp(voltagePu) : worth > 0 ? wanted.low() : wanted.high();
        return price > 0 && Math.abs(worth) == price ? (worth > 0 ? new Interval(allowedPu.low(), lowPu) : new Interval(highPu, allowedPu.high())).clamp(voltagePu) - voltagePu : edge - voltagePu;
    }

    /** Moves a worth, no further than to the next place where the cost has a corner. */
    double moved(double worth, double change) {
        double result = worth + change;
        for (double corner : new double[] {-price, 0, price}) {
            result = (worth - corner) * (result - corner) < 0 ? corner : result;
        }
        return result;
    }

    private double with(double slope, double squared) {
        double pu = Math.sqrt(squared);
        return slope * squared + price * Math.max(0, Math.max(lowPu - pu, pu - highPu));
    }
}
