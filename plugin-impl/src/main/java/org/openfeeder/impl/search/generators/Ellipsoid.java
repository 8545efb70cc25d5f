// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.generators;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The ellipsoid method with deep cuts (Shor; Yudin and Nemirovski). It minimises a convex function of a few variables over a
 * convex set, needs only subgradients, and minds neither kinks nor scale. It takes about {@code 2 n^2 ln(1 / accuracy)} steps.
 */
final class Ellipsoid {

    private Ellipsoid() {
    }

    /** The best point of the set found in the ball around the origin, to within {@code accuracy} of the radius; the origin if none was. */
    static double[] minimise(Convex objective, Convex outside, int size, double radius, double accuracy) {
        double[] centre = new double[size];
        double[] best = new double[size];
        double bestValue = Double.POSITIVE_INFINITY;
        // The ellipsoid is centre + axes * (unit ball). Updating the axes, not their square, keeps it an ellipsoid in rounding.
        double[][] axes = new double[size][size];
        IntStream.range(0, size).forEach(i -> axes[i][i] = radius);
        double[] gradient = new double[size];
        double[] direction = new double[size];
        for (long steps = Math.round(2 * size * (size + 1) * -Math.log(accuracy)); steps > 0; steps--) {
            Arrays.fill(gradient, 0);
            double over = outside.at(centre, gradient);
            if (over <= 0) {
                Arrays.fill(gradient, 0);
                double value = objective.at(centre, gradient);
                if (value < bestValue) {
                    bestValue = value;
                    System.arraycopy(centre, 0, best, 0, size);
                }
                over = value - bestValue;
            }
            double width = project(axes, gradient, direction);
            if (!(width > over) || width == 0) {
                break;
            }
            cut(centre, axes, direction, over / width);
        }
        return best;
    }

    /** Writes the gradient's direction in the unit ball, and returns how much the function can fall within the ellipsoid. */
    private static double project(double[][] axes, double[] gradient, double[] direction) {
        double squared = 0;
        for (int j = 0; j < direction.length; j++) {
            direction[j] = 0;
            for (int i = 0; i < direction.length; i++) {
                direction[j] += axes[i][j] * gradient[i];
            }
            squared += direction[j] * direction[j];
        }
        double width = Math.sqrt(squared);
        for (int j = 0; j < direction.length; j++) {
            direction[j] /= width;
        }
        return width;
    }

    private static void cut(double[] centre, double[][] axes, double[] direction, double depth) {
        int n = centre.length;
        double along = n * (1 - depth) / (n + 1);
        double across = n == 1 ? 0 : n * Math.sqrt((1 - depth * depth) / (n * n - 1));
        for (int i = 0; i < n; i++) {
            double reach = 0;
            for (int j = 0; j < n; j++) {
                reach += axes[i][j] * direction[j];
            }
            centre[i] -= (1 + n * depth) / (n + 1) * reach;
            for (int j = 0; j < n; j++) {
                axes[i][j] = across * axes[i][j] + (along - across) * reach * direction[j];
            }
        }
    }

    /** A convex function. As a set, it is the points where it is not positive. */
    interface Convex {

        /** Adds a subgradient to {@code gradient}. */
        double at(double[] point, double[] gradient);
    }
}
