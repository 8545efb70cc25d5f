// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

/** What some buses take from the bus that they hang from, and the least that their branches lose. */
public record Offtake(Interval mw, Interval mvar, double leastLossMw) {
    public static final Offtake NOTHING = new Offtake(Interval.ZERO, Interval.ZERO, 0);
    /** Of buses that cannot be fed within their limits. */
    public static final Offtake IMPOSSIBLE = new Offtake(Interval.EMPTY, Interval.EMPTY, Double.POSITIVE_INFINITY);

    public boolean isPossible() {
        return leastLossMw < Double.POSITIVE_INFINITY;
    }

    /** What holds for both. */
    public Offtake or(Offtake other) {
        return new Offtake(mw.hull(other.mw), mvar.hull(other.mvar), Math.min(leastLossMw, other.leastLossMw));
    }

    /** How far apart its powers may be. */
    public double spreadMva() {
        return Math.hypot(mw.high() - mw.low(), mvar.high() - mvar.low());
    }

    Offtake plus(Offtake other) {
        return new Offtake(mw.plus(other.mw), mvar.plus(other.mvar), leastLossMw + other.leastLossMw);
    }
}
