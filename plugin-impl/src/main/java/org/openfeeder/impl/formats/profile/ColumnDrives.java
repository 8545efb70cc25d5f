// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import org.openfeeder.impl.network.model.Drive;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.Steps;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the column that each power follows: its own, else its active power's at the same power factor, else a factor. */
final class ColumnDrives {

    private final Map<Column, Drive> headings;
    private final Drive loadFactor;
    private final Drive generationFactor;

    /** Takes what gives each heading's kW, kvar or factor. */
    ColumnDrives(Map<Column, Drive> headings) {
        this.headings = headings;
        loadFactor = column(Column.Quantity.LOAD_FACTOR, "", 1).orElse(Drive.constant(1));
        generationFactor = column(Column.Quantity.GENERATION_FACTOR, "", 1).orElse(Drive.constant(1));
    }

    Steps.Drives of(Feeder feeder) {
        List<FeederLoad> loads = feeder.loads();
        List<FeederGenerator> plants = feeder.generators();
        return new Steps.Drives(column(Column.Quantity.HOUR_OF_DAY, "", 1).orElse(Drive.NO_CLOCK), generationFactor,
            loads.stream().map(load -> active(load.id(), load.mw(), factor(load))).toList(),
            loads.stream().map(load -> reactive(load.id(), load.mw(), load.mvar(), factor(load))).toList(),
            plants.stream().map(plant -> active(plant.id(), Double.isNaN(plant.mw()) ? 0 : plant.mw(), factor(plant))).toList(),
            plants.stream().map(plant -> reactive(plant.id(), plant.mw(), plant.mvar(), factor(plant))).toList());
    }

    private Drive active(String id, double mw, Drive factor) {
        return column(Column.Quantity.KW, id, 1e-3).orElse(factor.times(mw));
    }

    private Drive reactive(String id, double mw, double mvar, Drive factor) {
        return column(Column.Quantity.KVAR, id, 1e-3).or(() -> column(Column.Quantity.KW, id, 1e-3 * mvar / mw).filter(drive -> Double.isFinite(drive.scale())))
            .orElse(factor.times(mvar));
    }

    private Drive factor(FeederLoad load) {
        return switch (load.role()) {
            case CUSTOMER -> loadFactor;
            case GENERATION -> generationFactor;
            case FIXED, CONSTANT_CUSTOMER -> Drive.constant(1);
        };
    }

    private Drive factor(FeederGenerator plant) {
        return plant.scaled() ? generationFactor : Drive.constant(1);
    }

    private Optional<Drive> column(Column.Quantity quantity, String id, double scale) {
        return Optional.ofNullable(headings.get(new Column(quantity, id, 1))).map(drive -> drive.times(scale));
    }
}
