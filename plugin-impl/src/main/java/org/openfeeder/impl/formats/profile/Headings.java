// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import org.openfeeder.LoadLevel;
import org.openfeeder.Power;
import org.openfeeder.impl.network.model.Drive;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Steps;

import java.util.LinkedHashMap;
import java.util.Map;

/** What a profile's rows stand for: by heading, what gives its kW, kvar or factor. Many headings may follow one column. */
record Headings(Map<Column, Drive> drives) {

    LoadLevel level(String name, double hours, double[] row) {
        LoadLevel.Builder level = LoadLevel.builder().name(name).hours(hours);
        Map<String, Power> equipment = new LinkedHashMap<>();
        drives.forEach((heading, drive) -> {
            String id = heading.equipmentId();
            Power old = equipment.get(id);
            switch (heading.quantity()) {
                case LOAD_FACTOR -> level.loadFactor(drive.at(row));
                case GENERATION_FACTOR -> level.generationFactor(drive.at(row));
                case KW -> equipment.put(id, Power.of(drive.at(row), old == null ? null : old.qKvar()));
                case KVAR -> equipment.put(id, Power.of(old == null ? null : old.pKw(), drive.at(row)));
                case HOUR_OF_DAY -> { }
            }
        });
        return level.equipment(equipment).build();
    }

    Steps.Drives of(Feeder feeder) {
        return new ColumnDrives(drives).of(feeder);
    }
}
