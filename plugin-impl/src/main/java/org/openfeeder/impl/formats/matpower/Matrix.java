// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.matpower;

import org.jspecify.annotations.Nullable;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A MATLAB value, stored by rows.
 *
 * @param lines for a matrix that was typed out, the line of each row; else empty
 */
record Matrix(int rows, int columns, double[] values, int[] lines) {

    static Matrix of(double value) {
        return new Matrix(1, 1, new double[] {value}, new int[0]);
    }

    static Matrix row(double[] values) {
        return new Matrix(1, values.length, values, new int[0]);
    }

    boolean isScalar() {
        return values.length == 1;
    }

    /** From 0. */
    double get(int row, int column) {
        return values[row * columns + column];
    }

    Matrix map(DoubleUnaryOperator function) {
        return new Matrix(rows, columns, Arrays.stream(values).map(function).toArray(), lines);
    }

    /** Element by element, a scalar going with every element. Null if the shapes differ. */
    @Nullable Matrix combine(Matrix other, DoubleBinaryOperator operator) {
        if (other.isScalar()) {
            return map(value -> operator.applyAsDouble(value, other.values[0]));
        }
        if (isScalar()) {
            return other.map(value -> operator.applyAsDouble(values[0], value));
        }
        return rows != other.rows || columns != other.columns ? null
            : new Matrix(rows, columns, IntStream.range(0, values.length).mapToDouble(i -> operator.applyAsDouble(values[i], other.values[i])).toArray(), lines);
    }
}
