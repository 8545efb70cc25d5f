// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.google.common.base.Enums;
import com.powsybl.iidm.network.Network;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.present.atlas.Atlas;
import org.openfeeder.impl.present.atlas.Provenance;
import org.openfeeder.impl.present.export.GeoJson;
import org.openfeeder.impl.present.export.Spreadsheet;
import org.openfeeder.impl.present.tables.CsvTable;
import org.openfeeder.impl.present.tables.Table;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The result file that {@code --output-file} asks for. */
record ResultOutput(Path file, Format format) {

    /** Null if none is asked for. */
    static @Nullable ResultOutput of(Arguments arguments, OutputFiles files) {
        Path file = arguments.path(StudyOptions.OUTPUT_FILE);
        String asked = arguments.value(StudyOptions.OUTPUT_FORMAT);
        if (file == null) {
            if (asked != null) {
                throw new StudyException("--output-format needs --output-file");
            }
            return null;
        }
        files.reserve(file);
        String name = asked != null ? asked : file.toString().substring(file.toString().lastIndexOf('.') + 1);
        return new ResultOutput(file, Enums.getIfPresent(Format.class, name.toUpperCase(Locale.ROOT)).toJavaUtil().orElseThrow(() -> new StudyException(
            asked != null ? "--output-format must be JSON, CSV, GEOJSON or XLSX, not '" + asked + "'" : file + ": end the name in .json, .csv, .geojson or .xlsx, or give --output-format")));
    }

    /** Fails before the study if the file could not be made after it. */
    void check(Network network) {
        if (format == Format.GEOJSON) {
            GeoJson.requireCoordinates(network, file);
        }
        if (format == Format.XLSX && ResultOutput.class.getResource("/org/dhatim/fastexcel/Workbook.class") == null) {
            throw new StudyException(file + ": a workbook needs the jars fastexcel and opczip, of Open Feeder's distribution, on the classpath");
        }
    }

    void write(Supplier<String> json, Table csv, Supplier<Atlas> atlas, Provenance provenance, OutputFiles files, Consumer<String> warnings) {
        switch (format) {
            case JSON -> files.writeText(file, json.get());
            case CSV -> files.writeText(file, CsvTable.of(csv));
            case GEOJSON -> files.writeText(file, GeoJson.of(atlas.get(), provenance, warnings));
            case XLSX -> files.write(file, draft -> Spreadsheet.write(atlas.get(), provenance, draft));
        }
    }

    enum Format { JSON, CSV, GEOJSON, XLSX }
}
