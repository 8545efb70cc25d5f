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

    static final int WIDTH = 256;

    final double[] re = new double[WIDTH];
    final double[] im = new double[WIDTH];

    static Lanes[] array(int count) {
        return Stream.generate(Lanes::new).limit(count).toArray(Lanes[]::new);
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

    /** this = conj(s) x: the current of a power s at a voltage x, once s is divided by the squared voltage. */
    void setCurrent(Lanes s, Lanes x, int n) {
        for (int i = 0; i < n; i++) {
            double p = s.re[i];
            double q = s.im[i];
            double r = x.re[i];
            double m = x.im[i];
            re[i] = p * r + q * m;
            im[i] = p * m - q * r;
        }
    }

    /** this -= conj(s / x): takes the current of a constant power. */
    void takeConstantPower(Lanes s, Lanes x, double[] scratch, int n) {
        double[] p = s.re;
        double[] q = s.im;
        double[] xRe = x.re;
        double[] xIm = x.im;
        for (int i = 0; i < n; i++) {
            scratch[i] = 1 / (xRe[i] * xRe[i] + xIm[i] * xIm[i]);
        }
        for (int i = 0; i < n; i++) {
            re[i] -= (p[i] * xRe[i] + q[i] * xIm[i]) * scratch[i];
        }
        for (int i = 0; i < n; i++) {
            im[i] -= (p[i] * xIm[i] - q[i] * xRe[i]) * scratch[i];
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

    void magnitudes(double scale, double[] into, int n) {
        for (int i = 0; i < n; i++) {
            into[i] = scale * Math.sqrt(re[i] * re[i] + im[i] * im[i]);
        }
    }

    /** Adds the active power of this voltage with a current. */
    void addActivePower(Lanes current, double[] sum, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += re[i] * current.re[i] + im[i] * current.im[i];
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
