// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import com.google.common.primitives.Doubles;

/** One quantity over a block. It is held as squares, and their roots are taken only if single steps are asked for. */
final class Magnitudes {

    final double[] squares = new double[Lanes.WIDTH];
    private final double[] roots = new double[Lanes.WIDTH];
    private boolean hasRoots;
    private int n;

    void set(Lanes phasors, double scale, int lanes) {
        phasors.squares(scale * scale, squares, lanes);
        n = lanes;
        hasRoots = false;
    }

    void setProduct(Magnitudes a, Magnitudes b, double scale) {
        n = a.n;
        for (int i = 0; i < n; i++) {
            squares[i] = scale * scale * a.squares[i] * b.squares[i];
        }
        hasRoots = false;
    }

    void setAbsolute(double[] values, int lanes) {
        n = lanes;
        for (int i = 0; i < n; i++) {
            squares[i] = values[i] * values[i];
        }
        hasRoots = false;
    }

    double least() {
        return Math.sqrt(Lanes.min(squares, n));
    }

    double most() {
        return Math.sqrt(Lanes.max(squares, n));
    }

    int laneOfLeast() {
        return Doubles.indexOf(squares, Lanes.min(squares, n));
    }

    int laneOfMost() {
        return Doubles.indexOf(squares, Lanes.max(squares, n));
    }

    double[] byStep() {
        if (!hasRoots) {
            System.arraycopy(squares, 0, roots, 0, n);
            Lanes.takeRoots(roots, n);
            hasRoots = true;
        }
        return roots;
    }
}
