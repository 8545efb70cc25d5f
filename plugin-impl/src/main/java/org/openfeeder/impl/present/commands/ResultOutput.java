// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.present.tables.CsvTable;
import org.openfeeder.impl.present.tables.Table;

import java.nio.file.Path;
import java.util.function.Supplier;

/** The result file that {@code --output-file} asks for. */
record ResultOutput(Path file, boolean csv) {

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
        String format = asked != null ? asked : file.toString().substring(file.toString().lastIndexOf('.') + 1);
        if (!"JSON".equalsIgnoreCase(format) && !"CSV".equalsIgnoreCase(format)) {
            throw new StudyException(asked != null ? "--output-format must be JSON or CSV, not '" + asked + "'" : file + ": end the name in .json or .csv, or give --output-format");
        }
        return new ResultOutput(file, "CSV".equalsIgnoreCase(format));
    }

    void write(Supplier<String> json, Table table, OutputFiles files) {
        files.writeText(file, csv ? CsvTable.of(table) : json.get());
    }
}
