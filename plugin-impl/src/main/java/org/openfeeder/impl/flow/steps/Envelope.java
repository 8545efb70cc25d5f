// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import java.util.Arrays;

/** For each step of a block, the highest of many quantities. Most lie under it everywhere, which their own highest value shows without a look at each step. */
final class Envelope {

    final double[] values;
    private double floor;

    Envelope(int n, double start) {
        values = new double[n];
        Arrays.fill(values, start);
        floor = start;
    }

    /** Takes a quantity, times a scale; {@code most} is the highest of those products. */
    void raise(double[] quantity, double scale, double most) {
        if (most > floor) {
            double[] own = values;
            for (int lane = 0; lane < own.length; lane++) {
                own[lane] = Math.max(own[lane], scale * quantity[lane]);
            }
            floor = Lanes.min(own, own.length);
        }
    }
}
