// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import java.util.Arrays;

/**
 * A load level, with the power of each of a feeder's loads and generators in their order.
 *
 * @param weight its share of all hours
 */
public record Level(String name, double hours, double weight, double generationFactor,
                    double[] loadMw, double[] loadMvar, double[] generationMw, double[] generationMvar) {

    public double totalLoadMw() {
        return Arrays.stream(loadMw).sum();
    }

    /** With every power multiplied. */
    public Level scaled(double factor) {
        return new Level(name, hours, weight, generationFactor, times(loadMw, factor), times(loadMvar, factor), times(generationMw, factor), times(generationMvar, factor));
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }
}
