// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.milp;

/** A linear function of a few continuous variables. */
public record Plane(double constant, double[] slope) {

    public static Plane through(double[] point, double value, double[] slope) {
        return new Plane(value - new Plane(0, slope).at(point), slope);
    }

    public double at(double[] point) {
        double sum = constant;
        for (int i = 0; i < slope.length; i++) {
            sum += slope[i] * point[i];
        }
        return sum;
    }
}
