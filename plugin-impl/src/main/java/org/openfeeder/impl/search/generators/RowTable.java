// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.generators;

import org.apache.commons.math3.util.MathArrays;

import java.util.List;
import java.util.stream.IntStream;

/** Rows of a {@link LocalModel}, stored so that a few units' effect on all of them is quick to add up. Safe for any thread. */
final class RowTable {
    /** By row, with no unit at all. */
    private final double[] atZero;
    /** By unit's MW or Mvar, and row. */
    private final double[][] columns;
    final double[] weights;

    RowTable(List<Row> rows, double[] centre) {
        double[] back = MathArrays.scale(-1, centre);
        atZero = rows.stream().mapToDouble(row -> row.at(back)).toArray();
        weights = rows.stream().mapToDouble(Row::weight).toArray();
        columns = IntStream.range(0, centre.length).mapToObj(i -> rows.stream().mapToDouble(row -> row.slope()[i]).toArray()).toArray(double[][]::new);
    }

    /** Takes the places of some units in the model, and each one's MW and Mvar. */
    double[] valuesWith(int[] places, double[] power) {
        double[] values = atZero.clone();
        for (int unit = 0; unit < places.length; unit++) {
            double[] perMw = columns[2 * places[unit]];
            double[] perMvar = columns[2 * places[unit] + 1];
            double mw = power[2 * unit];
            double mvar = power[2 * unit + 1];
            for (int row = 0; row < values.length; row++) {
                values[row] += mw * perMw[row] + mvar * perMvar[row];
            }
        }
        return values;
    }
}
