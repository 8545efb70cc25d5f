// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import java.util.Arrays;

/**
 * For each step of a block, the highest or the lowest of many quantities. Most lie within it everywhere, which their own extreme shows
 * without a look at each step.
 */
final class Envelope {

    /** Of the squares, with their sign turned where the lowest is wanted. */
    private final double[] highest;
    private final double sign;
    private double floor;

    private Envelope(int n, double sign, double start) {
        this.sign = sign;
        highest = new double[n];
        Arrays.fill(highest, start);
        floor = start;
    }

    static Envelope ofHighest(int n) {
        return new Envelope(n, 1, 0);
    }

    static Envelope ofLowest(int n) {
        return new Envelope(n, -1, Double.NEGATIVE_INFINITY);
    }

    /** Takes a quantity times a scale, with the extreme of those products. */
    void add(Magnitudes quantity, double scale, double extreme) {
        if (sign * extreme * extreme > floor) {
            double[] squares = quantity.squares;
            double[] own = highest;
            double factor = sign * scale * scale;
            for (int lane = 0; lane < own.length; lane++) {
                own[lane] = Math.max(own[lane], factor * squares[lane]);
            }
            floor = Lanes.min(own, own.length);
        }
    }

    void copyTo(double[] curve, int first) {
        for (int lane = 0; lane < highest.length; lane++) {
            curve[first + lane] = Math.sqrt(sign * highest[lane]);
        }
    }
}
