// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.milp;

import java.util.stream.IntStream;

/** A linear function of a few continuous variables. */
public record Plane(double constant, double[] slope) {

    public static Plane through(double[] point, double value, double[] slope) {
        return new Plane(value - new Plane(0, slope).at(point), slope);
    }

    public double at(double[] point) {
        return constant + IntStream.range(0, slope.length).mapToDouble(i -> slope[i] * point[i]).sum();
    }
}
