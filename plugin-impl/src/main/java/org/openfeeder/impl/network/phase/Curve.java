// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.phase;

import java.util.stream.IntStream;

import static com.google.common.base.Preconditions.checkArgument;

/** Straight lines between points, carried on past the ends. */
public record Curve(double[] x, double[] y) {

    public Curve {
        checkArgument(x.length > 0 && y.length == x.length, "a curve lacks its points");
    }

    public double at(double where) {
        if (x.length == 1) {
            return y[0];
        }
        int upper = 1;
        while (upper < x.length - 1 && x[upper] < where) {
            upper++;
        }
        return y[upper] + slope(upper) * (where - x[upper]);
    }

    public double steepestSlope() {
        return IntStream.range(1, x.length).mapToDouble(upper -> Math.abs(slope(upper))).max().orElse(0);
    }

    private double slope(int upper) {
        return x[upper] == x[upper - 1] ? 0 : (y[upper] - y[upper - 1]) / (x[upper] - x[upper - 1]);
    }
}
