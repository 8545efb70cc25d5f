// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import org.openfeeder.StudyException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A file's numbers as they were read: one row for each time, with NaN for an empty cell.
 *
 * @param rowNumbers by row: where it is in the file
 */
record Readings(long headerRow, List<Column> columns, List<String> labels, List<Long> rowNumbers, List<double[]> values) {

    static final int MAX_CELLS = 150_000_000;
    static final int MAX_STEPS = 2_000_000;

    static void requireRoom(long steps, int columns) {
        if (steps > MAX_STEPS || steps * columns > MAX_CELLS) {
            throw new StudyException("more than the limit of " + MAX_STEPS + " steps or " + MAX_CELLS + " numbers");
        }
    }

    /** Puts them on even steps, as powers, with their gaps filled and noted. It takes the rows over. */
    ProfileTable toTable(String origin) {
        if (values.isEmpty()) {
            throw new StudyException("no rows under the header in row " + headerRow);
        }
        TimeAxis axis = TimeAxis.of(labels, rowNumbers);
        List<String> notes = new ArrayList<>();
        // A lost or doubled row on such a night looks the same.
        axis.clockChanges().forEach(step -> notes.add(origin + ": row " + rowNumbers.get(step) + ": '" + labels.get(step) + "' follows '" + labels.get(step - 1)
            + "', which was taken for a change of daylight saving time"));
        if (axis.closesDay()) {
            notes.add(origin + ": the last row, '" + labels.removeLast() + "', is the start of the next day, and is not counted as a step");
            values.removeLast();
        }
        requireRoom(values.size() + axis.missingBefore().values().stream().mapToLong(count -> count).sum(), columns.size());
        int[] energies = IntStream.range(0, columns.size()).filter(column -> columns.get(column).isEnergy()).toArray();
        values.forEach(row -> Arrays.stream(energies).forEach(column -> row[column] /= axis.stepHours()));
        Gaps gaps = new Gaps(this, axis);
        return new ProfileTable(origin + ", row " + headerRow, columns, unique(gaps.labels), axis.stepHours(), gaps.rows, notes, gaps.found);
    }

    private static List<String> unique(List<String> all) {
        Multiset<String> seen = HashMultiset.create();
        List<String> names = new ArrayList<>();
        for (String label : all) {
            int before = seen.add(label, 1);
            names.add(before == 0 ? label : label + " (" + (before + 1) + ")");
        }
        return names;
    }
}
