// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.base.Strings;
import org.openfeeder.impl.network.model.Drive;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.ShapeTable;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Makes a profile of a network's own load shapes. */
final class ShapeProfile {

    private ShapeProfile() {
    }

    /** Its last column is the hour of the day. */
    static ProfileTable table(ShapeTable shapes) {
        int width = shapes.columns().size();
        List<double[]> rows = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (int step = 0; step < shapes.columns().getFirst().length; step++) {
            double[] row = new double[width + 1];
            for (int column = 0; column < width; column++) {
                row[column] = shapes.columns().get(column)[step];
            }
            long millis = Math.round((step + 1) * shapes.stepHours() * 3_600_000);
            // Midnight ends a day, as in OpenDSS.
            row[width] = ((millis - 1) % 86_400_000 + 1) / 3.6e6;
            rows.add(row);
            names.add(name(millis, shapes.stepHours()));
        }
        return new ProfileTable("the load shapes", List.of(), names, shapes.stepHours(), rows, shapes.notes(), List.of());
    }

    static Headings headings(ShapeTable shapes, Feeder feeder) {
        Map<Column, Drive> drives = new LinkedHashMap<>();
        drives.put(new Column(Column.Quantity.HOUR_OF_DAY, "", 1), new Drive(shapes.columns().size(), 1));
        feeder.loads().forEach(load -> add(shapes, load.id(), load.mw(), load.mvar(), drives));
        feeder.generators().forEach(plant -> add(shapes, plant.id(), plant.mw(), plant.mvar(), drives));
        return new Headings(drives);
    }

    private static void add(ShapeTable shapes, String id, double mw, double mvar, Map<Column, Drive> drives) {
        ShapeTable.Follower active = shapes.active().get(id);
        ShapeTable.Follower reactive = shapes.reactive().get(id);
        if (active != null) {
            drives.put(new Column(Column.Quantity.KW, id, 1), active.drive(mw).times(1000));
            drives.put(new Column(Column.Quantity.KVAR, id, 1), (reactive == null ? Drive.constant(mvar) : reactive.drive(mvar)).times(1000));
        }
    }

    /** Such as "hour 13", or "hour 13:15" for shorter steps. */
    private static String name(long millis, double stepHours) {
        StringBuilder name = new StringBuilder("hour ").append(millis / 3_600_000);
        long step = Math.round(stepHours * 3_600_000);
        if (step % 3_600_000 != 0) {
            name.append(':').append(Strings.padStart(Long.toString(millis / 60_000 % 60), 2, '0'));
        }
        if (step % 60_000 != 0) {
            name.append(String.format(Locale.ROOT, step % 1000 == 0 ? ":%02.0f" : ":%06.3f", millis % 60_000 / 1000.0));
        }
        return name.toString();
    }
}
