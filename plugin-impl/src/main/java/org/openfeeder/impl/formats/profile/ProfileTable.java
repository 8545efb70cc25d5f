// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import org.openfeeder.LoadLevel;
import org.openfeeder.LoadProfile;
import org.openfeeder.Power;
import org.openfeeder.StudyException;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
        return new AbstractList<>() {
            @Override
            public LoadLevel get(int step) {
                return level(names.get(step), stepHours, rows.get(step));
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

    LoadLevel level(String name, double hours, double[] row) {
        LoadLevel.Builder level = LoadLevel.builder().name(name).hours(hours);
        Map<String, Power> equipment = new LinkedHashMap<>();
        for (int c = 0; c < row.length; c++) {
            String id = columns.get(c).equipmentId();
            Power old = equipment.get(id);
            switch (columns.get(c).quantity()) {
                case LOAD_FACTOR -> level.loadFactor(row[c]);
                case GENERATION_FACTOR -> level.generationFactor(row[c]);
                case KW -> equipment.put(id, Power.of(row[c], old == null ? null : old.qKvar()));
                case KVAR -> equipment.put(id, Power.of(old == null ? null : old.pKw(), row[c]));
            }
        }
        return level.equipment(equipment).build();
    }
}
