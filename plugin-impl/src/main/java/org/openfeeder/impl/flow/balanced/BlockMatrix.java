// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import org.openfeeder.impl.flow.sparse.SparsePattern;

/** A sparse matrix of 2 by 2 blocks on a circuit's pattern, factorised in place. The root's row and column are left out. */
final class BlockMatrix {

    /** Blocks are stored by rows, four values each. */
    final double[] diagonal;
    final double[] upper;
    final double[] lower;

    private final SparsePattern pattern;
    private final int root;

    BlockMatrix(SparsePattern pattern) {
        this.pattern = pattern;
        root = pattern.size() - 1;
        diagonal = new double[4 * pattern.size()];
        upper = new double[4 * pattern.entryCount()];
        lower = new double[upper.length];
    }

    /** Leaves the inverted pivots on the diagonal, and the upper blocks multiplied by them. */
    void factorise() {
        for (int k = 0; k < root; k++) {
            invertPivot(4 * k);
            for (int e = pattern.start[k]; e < pattern.start[k + 1]; e++) {
                multiplyByPivot(4 * k, upper, 4 * e, 4 * e + 2);
                multiplyByPivot(4 * k, upper, 4 * e + 1, 4 * e + 3);
            }
            for (int row = pattern.start[k]; row < pattern.start[k + 1]; row++) {
                for (int column = pattern.start[k]; column < pattern.start[k + 1]; column++) {
                    int i = pattern.other[row];
                    int j = pattern.other[column];
                    subtractProduct(i == j ? diagonal : i < j ? upper : lower, 4 * (i == j ? i : pattern.entry(i, j)), 4 * row, 4 * column);
                }
            }
        }
    }

    /** Replaces the right-hand side by the solution. */
    void solve(double[] x) {
        for (int k = 0; k < root; k++) {
            multiplyByPivot(4 * k, x, 2 * k, 2 * k + 1);
            for (int e = pattern.start[k]; e < pattern.start[k + 1]; e++) {
                subtract(x, 2 * pattern.other[e], lower, 4 * e, 2 * k);
            }
        }
        x[2 * root] = 0;
        x[2 * root + 1] = 0;
        for (int k = root - 1; k >= 0; k--) {
            for (int e = pattern.start[k]; e < pattern.start[k + 1]; e++) {
                subtract(x, 2 * k, upper, 4 * e, 2 * pattern.other[e]);
            }
        }
    }

    private void invertPivot(int at) {
        double inverse = 1 / (diagonal[at] * diagonal[at + 3] - diagonal[at + 1] * diagonal[at + 2]);
        double first = diagonal[at];
        diagonal[at] = diagonal[at + 3] * inverse;
        diagonal[at + 1] *= -inverse;
        diagonal[at + 2] *= -inverse;
        diagonal[at + 3] = first * inverse;
    }

    private void multiplyByPivot(int pivot, double[] values, int top, int bottom) {
        double first = values[top];
        values[top] = diagonal[pivot] * first + diagonal[pivot + 1] * values[bottom];
        values[bottom] = diagonal[pivot + 2] * first + diagonal[pivot + 3] * values[bottom];
    }

    private void subtractProduct(double[] target, int at, int left, int right) {
        target[at] -= lower[left] * upper[right] + lower[left + 1] * upper[right + 2];
        target[at + 1] -= lower[left] * upper[right + 1] + lower[left + 1] * upper[right + 3];
        target[at + 2] -= lower[left + 2] * upper[right] + lower[left + 3] * upper[right + 2];
        target[at + 3] -= lower[left + 2] * upper[right + 1] + lower[left + 3] * upper[right + 3];
    }

    private static void subtract(double[] x, int target, double[] blocks, int at, int source) {
        x[target] -= blocks[at] * x[source] + blocks[at + 1] * x[source + 1];
        x[target + 1] -= blocks[at + 2] * x[source] + blocks[at + 3] * x[source + 1];
    }
}
