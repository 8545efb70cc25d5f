// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import java.util.Arrays;

/** For each of some quantities, its highest value or its lowest, and the first step at which that was reached. */
public final class Peaks {

    private final double sign;
    private final double[] signed;
    private final int[] steps;

    private Peaks(int count, double sign) {
        this.sign = sign;
        signed = new double[count];
        steps = new int[count];
        Arrays.fill(signed, Double.NEGATIVE_INFINITY);
    }

    static Peaks highest(int count) {
        return new Peaks(count, 1);
    }

    static Peaks lowest(int count) {
        return new Peaks(count, -1);
    }

    /** Infinite where no step was solved. */
    public double value(int index) {
        return sign * signed[index];
    }

    public int step(int index) {
        return steps[index];
    }

    boolean isPassedBy(int index, double value) {
        return sign * value > signed[index];
    }

    void offer(int index, double value, int step) {
        if (isPassedBy(index, value)) {
            signed[index] = sign * value;
            steps[index] = step;
        }
    }

    void add(Peaks later) {
        for (int i = 0; i < signed.length; i++) {
            offer(i, later.value(i), later.steps[i]);
        }
    }
}
