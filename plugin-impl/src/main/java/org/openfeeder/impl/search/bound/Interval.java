// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

/** The numbers from one to another; empty if the first is the greater. */
public record Interval(double low, double high) {
    static final Interval ZERO = new Interval(0, 0);
    public static final Interval EMPTY = new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    static Interval between(double one, double other) {
        return one <= other ? new Interval(one, other) : new Interval(other, one);
    }

    boolean isEmpty() {
        return low > high;
    }

    Interval plus(Interval other) {
        return new Interval(low + other.low, high + other.high);
    }

    public Interval times(double factor) {
        return between(low * factor, high * factor);
    }

    /** By numbers that are not negative. */
    Interval times(Interval factors) {
        return new Interval(factors.least(low), -factors.least(-high));
    }

    public Interval squared() {
        double nearest = clamp(0);
        return new Interval(nearest * nearest, Math.max(low * low, high * high));
    }

    /** Of positive numbers. */
    Interval power(double exponent) {
        if (exponent == 0) {
            return new Interval(1, 1);
        }
        return exponent == 1 ? this : exponent == -1 ? new Interval(1 / high, 1 / low) : between(Math.pow(low, exponent), Math.pow(high, exponent));
    }

    Interval widened(double margin) {
        return new Interval(low - margin, high + margin);
    }

    public Interval meet(Interval other) {
        Interval both = new Interval(Math.max(low, other.low), Math.min(high, other.high));
        return both.isEmpty() ? EMPTY : both;
    }

    public Interval hull(Interval other) {
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    double clamp(double value) {
        return value < low ? low : value > high ? high : value;
    }

    double middle() {
        return (low + high) / 2;
    }

    /** The least product of one of them with a factor. */
    double least(double factor) {
        return factor * (factor > 0 ? low : high);
    }
}
