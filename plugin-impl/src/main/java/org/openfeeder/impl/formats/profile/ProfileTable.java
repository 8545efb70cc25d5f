// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import org.openfeeder.LoadLevel;
import org.openfeeder.LoadProfile;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.model.Drive;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A profile as rows of numbers: factors, kW and kvar.
 *
 * @param origin says where it comes from, in messages
 * @param notes what was assumed in reading it
 * @param gaps what was missing, and has been filled in the rows
 */
record ProfileTable(String origin, List<Column> columns, List<String> names, double stepHours, List<double[]> rows, List<String> notes, List<Gaps.Gap> gaps) implements LoadProfile {

    @Override
    public List<LoadLevel> steps() {
        if (!gaps.isEmpty()) {
            throw new StudyException(origin + ": the profile lacks " + gaps.getFirst().description());
        }
        Headings headings = headings();
        return new AbstractList<>() {
            @Override
            public LoadLevel get(int step) {
                return headings.level(names.get(step), stepHours, rows.get(step));
            }

            @Override
            public int size() {
                return rows.size();
            }
        };
    }

    /** With only some columns, by their index, each under a new heading. */
    ProfileTable withColumns(int[] kept, List<Column> headings) {
        List<double[]> narrowed = kept.length == columns.size() ? rows : rows.stream().map(row -> Arrays.stream(kept).mapToDouble(column -> row[column]).toArray()).toList();
        return new ProfileTable(origin, headings, names, stepHours, narrowed, notes, List.of());
    }

    /** Each column stands for itself. */
    Headings headings() {
        Map<Column, Drive> drives = new LinkedHashMap<>();
        IntStream.range(0, columns.size()).forEach(c -> drives.put(new Column(columns.get(c).quantity(), columns.get(c).equipmentId(), 1), new Drive(c, 1)));
        return new Headings(drives);
    }
}
