// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import org.openfeeder.impl.flow.StepModel;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * One complex value for each step of a block. The compiler vectorises only short loops over plain arrays, so each method is one such loop,
 * over the first {@code n} lanes.
 */
final class Lanes {

    /** The most. A loop of fewer than some hundred lanes spends much of its time starting and ending. */
    static final int WIDTH = 512;

    final double[] re;
    final double[] im;

    Lanes() {
        this(WIDTH);
    }

    Lanes(int width) {
        re = new double[width];
        im = new double[width];
    }

    static Lanes[] array(int count, int width) {
        return Stream.generate(() -> new Lanes(width)).limit(count).toArray(Lanes[]::new);
    }

    void fill(double real, double imaginary, int n) {
        Arrays.fill(re, 0, n, real);
        Arrays.fill(im, 0, n, imaginary);
    }

    /** this = a x */
    void setProduct(double aRe, double aIm, Lanes x, int n) {
        double[] xRe = x.re;
        double[] xIm = x.im;
        for (int i = 0; i < n; i++) {
            double r = xRe[i];
            double m = xIm[i];
            re[i] = aRe * r - aIm * m;
            im[i] = aRe * m + aIm * r;
        }
    }

    /** this += a x */
    void addProduct(double aRe, double aIm, Lanes x, int n) {
        double[] xRe = x.re;
        double[] xIm = x.im;
        for (int i = 0; i < n; i++) {
            double r = xRe[i];
            double m = xIm[i];
            re[i] += aRe * r - aIm * m;
            im[i] += aRe * m + aIm * r;
        }
    }

    /** this -= (g - j b) u v x: takes the current of an admittance that two factors scale. */
    void takeCurrent(double g, double b, double[] u, double[] v, Lanes x, int n) {
        double[] xRe = x.re;
        double[] xIm = x.im;
        for (int i = 0; i < n; i++) {
            re[i] -= (g * xRe[i] + b * xIm[i]) * (u[i] * v[i]);
        }
        for (int i = 0; i < n; i++) {
            im[i] -= (g * xIm[i] - b * xRe[i]) * (u[i] * v[i]);
        }
    }

    /** this = a - b */
    void setDifference(Lanes a, Lanes b, int n) {
        for (int i = 0; i < n; i++) {
            re[i] = a.re[i] - b.re[i];
            im[i] = a.im[i] - b.im[i];
        }
    }

    void set(StepModel.Sum sum, Lanes[] nodes, int n) {
        double[] coefficients = sum.coefficients();
        setProduct(coefficients[0], coefficients[1], nodes[sum.nodes()[0]], n);
        for (int term = 1; term < sum.nodes().length; term++) {
            addProduct(coefficients[2 * term], coefficients[2 * term + 1], nodes[sum.nodes()[term]], n);
        }
    }

    void squares(double scale, double[] into, int n) {
        for (int i = 0; i < n; i++) {
            into[i] = scale * (re[i] * re[i] + im[i] * im[i]);
        }
    }

    void inverseSquares(double scale, double[] into, int n) {
        for (int i = 0; i < n; i++) {
            into[i] = scale / (re[i] * re[i] + im[i] * im[i]);
        }
    }

    /** Adds the scaled active power of this voltage with a current. */
    void addActivePower(double scale, Lanes current, double[] sum, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += scale * (re[i] * current.re[i] + im[i] * current.im[i]);
        }
    }

    /** Adds the scaled square of the distance from other values. */
    void addSquaredDistance(Lanes other, double scale, double[] sum, int n) {
        for (int i = 0; i < n; i++) {
            double r = re[i] - other.re[i];
            double m = im[i] - other.im[i];
            sum[i] += scale * (r * r + m * m);
        }
    }

    static void addMultiple(double factor, double[] values, double[] sum, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += factor * values[i];
        }
    }

    static void takeRoots(double[] values, int n) {
        for (int i = 0; i < n; i++) {
            values[i] = Math.sqrt(values[i]);
        }
    }

    /** In four parts, since each addition waits for the one before. */
    static double sum(double[] values, int n) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int i = 0; i < n - 3; i += 4) {
            a += values[i];
            b += values[i + 1];
            c += values[i + 2];
            d += values[i + 3];
        }
        for (int i = n - n % 4; i < n; i++) {
            a += values[i];
        }
        return a + b + c + d;
    }

    static double min(double[] values, int n) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < n; i++) {
            if (values[i] < least) {
                least = values[i];
            }
        }
        return least;
    }

    static double max(double[] values, int n) {
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < n; i++) {
            if (values[i] > most) {
                most = values[i];
            }
        }
        return most;
    }

    static void raise(double[] most, double[] values, int n) {
        for (int i = 0; i < n; i++) {
            most[i] = Math.max(most[i], values[i]);
        }
    }
}
