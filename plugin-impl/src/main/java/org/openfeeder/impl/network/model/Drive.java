// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A quantity over a profile's steps: a multiple of one column.
 *
 * @param column -1 for a constant
 */
public record Drive(int column, double scale) {

    public static final Drive NO_CLOCK = constant(Double.NaN);

    public static Drive constant(double value) {
        return new Drive(-1, value);
    }

    public double at(double[] row) {
        return column < 0 ? scale : scale * row[column];
    }

    public Drive times(double factor) {
        return new Drive(column, scale * factor);
    }

    /** The same sum in the fewest terms. */
    public static List<Drive> merged(List<Drive> terms) {
        Map<Integer, Double> byColumn = new TreeMap<>();
        terms.stream().filter(term -> term.scale != 0).forEach(term -> byColumn.merge(term.column, term.scale, Double::sum));
        return byColumn.entrySet().stream().map(term -> new Drive(term.getKey(), term.getValue())).toList();
    }
}
