// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The profile's columns that a part follows, over a block of steps. Draws that follow one column share its values. */
final class BlockColumns {

    private final List<double[]> rows;
    private final NavigableMap<Integer, double[]> byColumn = new TreeMap<>();
    private final double[][] blockRows = new double[Lanes.WIDTH][];
    private final double[] ones = new double[Lanes.WIDTH];

    BlockColumns(List<double[]> rows) {
        this.rows = rows;
        Arrays.fill(ones, 1);
    }

    /** The array that {@link #load} fills from now on. */
    double[] of(int column) {
        return column < 0 ? ones : byColumn.computeIfAbsent(column, unseen -> new double[Lanes.WIDTH]);
    }

    void load(int firstStep, int n) {
        Arrays.setAll(blockRows, lane -> rows.get(firstStep + Math.min(lane, n - 1)));
        byColumn.forEach((column, values) -> gather(column, values, n));
    }

    private void gather(int column, double[] values, int n) {
        for (int lane = 0; lane < n; lane++) {
            values[lane] = blockRows[lane][column];
        }
    }
}
