// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.generators;

/** A voltage or a loading in a {@link LocalModel}: its value at the centre, and its slopes in each unit's MW and Mvar. */
record Row(double value, double[] slope, double weight) {

    double at(double[] change) {
        double sum = value;
        for (int i = 0; i < slope.length; i++) {
            sum += slope[i] * change[i];
        }
        return sum;
    }

    /** One of equally many in each quadrant, for the slope of one unit. */
    int direction(int directions) {
        double turned = Math.abs(slope[1]) / (Math.abs(slope[0]) + Math.abs(slope[1]) + Double.MIN_NORMAL);
        return 4 * (int) (turned * (directions / 4.0 - 1e-9)) + (slope[0] < 0 ? 2 : 0) + (slope[1] < 0 ? 1 : 0);
    }

    double squaredDistanceTo(double bound) {
        return (bound - value) * (bound - value) / (slope[0] * slope[0] + slope[1] * slope[1]);
    }

    /** With each unit's slope turned by a right angle. */
    double across(double[] change) {
        double sum = 0;
        for (int i = 0; i < slope.length; i += 2) {
            sum += slope[i] * change[i + 1] - slope[i + 1] * change[i];
        }
        return sum;
    }

    /** The row of what {@link #across} gives. */
    Row turned() {
        double[] other = new double[slope.length];
        addAcrossTo(other, 1);
        return new Row(0, other, weight);
    }

    void addTo(double[] gradient, double factor) {
        for (int i = 0; i < slope.length; i++) {
            gradient[i] += factor * slope[i];
        }
    }

    void addAcrossTo(double[] gradient, double factor) {
        for (int i = 0; i < slope.length; i += 2) {
            gradient[i] -= factor * slope[i + 1];
            gradient[i + 1] += factor * slope[i];
        }
    }
}
