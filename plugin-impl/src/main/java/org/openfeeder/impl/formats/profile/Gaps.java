// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import org.openfeeder.StudyException;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Finds a profile's missing rows and empty cells, and fills them on the straight line between their neighbours. At either end, the nearest value stands. */
final class Gaps {

    final List<String> labels = new ArrayList<>();
    final List<double[]> rows = new ArrayList<>();
    final List<Gap> found = new ArrayList<>();

    Gaps(Readings readings, TimeAxis axis) {
        BitSet incomplete = noteEmptyCells(readings);
        for (int i = 0; i < readings.values().size(); i++) {
            int missing = axis.missingBefore().getOrDefault(i, 0);
            if (missing > 0) {
                found.add(new Gap("", missing, Words.count(missing, "step") + " between '" + readings.labels().get(i - 1) + "' and '" + readings.labels().get(i) + "' (row "
                    + readings.rowNumbers().get(i) + ")"));
                incomplete.set(0, readings.columns().size());
            }
            for (int step = 1; step <= missing; step++) {
                labels.add(readings.labels().get(i - 1) + " + " + Math.round(step * axis.stepHours() * 60) + " min");
                rows.add(emptyRow(readings.columns().size()));
            }
            labels.add(readings.labels().get(i));
            rows.add(readings.values().get(i));
        }
        incomplete.stream().forEach(this::fill);
    }

    static double[] emptyRow(int columns) {
        double[] row = new double[columns];
        Arrays.fill(row, Double.NaN);
        return row;
    }

    /** Returns the columns that have any. */
    private BitSet noteEmptyCells(Readings readings) {
        int[] empty = new int[readings.columns().size()];
        int[] first = new int[empty.length];
        for (int i = readings.values().size() - 1; i >= 0; i--) {
            double[] row = readings.values().get(i);
            for (int column = 0; column < row.length; column++) {
                if (Double.isNaN(row[column])) {
                    empty[column]++;
                    first[column] = i;
                }
            }
        }
        BitSet incomplete = new BitSet();
        IntStream.range(0, empty.length).filter(column -> empty[column] > 0).forEach(column -> {
            Column own = readings.columns().get(column);
            if (empty[column] == readings.values().size()) {
                throw new StudyException("'" + own.name() + "' has no value in any row");
            }
            incomplete.set(column);
            found.add(new Gap(own.equipmentId(), empty[column], Words.count(empty[column], "value") + " of '" + own.name() + "', first at '" + readings.labels().get(first[column])
                + "' (row " + readings.rowNumbers().get(first[column]) + ")"));
        });
        return incomplete;
    }

    private void fill(int column) {
        int known = -1;
        for (int step = 0; step <= rows.size(); step++) {
            if (step < rows.size() && Double.isNaN(rows.get(step)[column])) {
                continue;
            }
            double before = rows.get(known < 0 ? step : known)[column];
            double after = step == rows.size() ? before : rows.get(step)[column];
            for (int between = known + 1; between < step; between++) {
                rows.get(between)[column] = before + (after - before) * (between - known) / (step - known);
            }
            known = step;
        }
    }

    /**
     * Some missing steps, or one column's empty cells.
     *
     * @param equipmentId empty for steps and for a factor
     */
    record Gap(String equipmentId, int count, String description) { }
}
