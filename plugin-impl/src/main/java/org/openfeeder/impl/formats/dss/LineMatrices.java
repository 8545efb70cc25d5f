// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Resistances, reactances and susceptances between a line's conductors, in ohms and siemens. */
record LineMatrices(RealMatrix r, RealMatrix x, RealMatrix b) {

    /** Of a transposed line. */
    static RealMatrix transposed(int phases, double positive, double zero) {
        return MatrixUtils.createRealIdentityMatrix(phases).scalarMultiply(positive).scalarAdd((zero - positive) / 3);
    }

    static LineMatrices of(int size, BiFunction<Integer, Integer, Complex> impedance) {
        LineMatrices matrices = new LineMatrices(MatrixUtils.createRealMatrix(size, size), MatrixUtils.createRealMatrix(size, size), MatrixUtils.createRealMatrix(size, size));
        for (int i = 0; i < size * size; i++) {
            Complex z = impedance.apply(i / size, i % size);
            matrices.r.setEntry(i / size, i % size, z.getReal());
            matrices.x.setEntry(i / size, i % size, z.getImaginary());
        }
        return matrices;
    }

    int size() {
        return r.getRowDimension();
    }

    LineMatrices withSusceptances(RealMatrix susceptances) {
        return new LineMatrices(r, x, susceptances);
    }

    LineMatrices times(double length) {
        return new LineMatrices(r.scalarMultiply(length), x.scalarMultiply(length), b.scalarMultiply(length));
    }

    /** Kron's elimination of an earthed conductor. The susceptances just lose its row. */
    LineMatrices without(int conductor) {
        int[] kept = IntStream.range(0, size()).filter(k -> k != conductor).toArray();
        return of(kept.length, (i, j) -> z(kept[i], kept[j]).subtract(z(kept[i], conductor).multiply(z(conductor, kept[j])).divide(z(conductor, conductor))))
                .withSusceptances(b.getSubMatrix(kept, kept));
    }

    /** With every conductor after the first few earthed. */
    LineMatrices reducedTo(int count) {
        return size() <= count ? this : without(size() - 1).reducedTo(count);
    }

    private Complex z(int i, int j) {
        return new Complex(r.getEntry(i, j), x.getEntry(i, j));
    }
}
