// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;

/** Anderson's acceleration of a fixed-point iteration (Walker and Ni, 2011): the next point is the mix of the last few whose residuals cancel best. */
final class Anderson {

    private static final int DEPTH = 6;

    private final Deque<RealVector> images = new ArrayDeque<>();
    private final Deque<RealVector> residuals = new ArrayDeque<>();

    /** Takes a point, and where the plain iteration would go from it. */
    RealVector next(RealVector point, RealVector image) {
        RealVector residual = image.subtract(point);
        // A limit or a corner of a curve has been passed, and the history misleads.
        if (!residuals.isEmpty() && residual.getNorm() > residuals.getLast().getNorm()) {
            images.clear();
            residuals.clear();
        }
        RealVector mixed = residuals.isEmpty() ? image : image.add(differences(images, image).operate(weights(residual)));
        if (residuals.size() == Math.min(DEPTH, point.getDimension())) {
            images.removeFirst();
            residuals.removeFirst();
        }
        images.add(image);
        residuals.add(residual);
        return mixed;
    }

    private RealVector weights(RealVector residual) {
        return new SingularValueDecomposition(differences(residuals, residual)).getSolver().solve(residual.mapMultiply(-1));
    }

    private static RealMatrix differences(Collection<RealVector> earlier, RealVector last) {
        return MatrixUtils.createRealMatrix(earlier.stream().map(vector -> vector.subtract(last).toArray()).toArray(double[][]::new)).transpose();
    }
}
