// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.tables;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import org.jspecify.annotations.Nullable;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Writes a table as CSV in which users' text stays text. */
public final class CsvTable {

    private static final Pattern FORMULA = Pattern.compile("^\\s*[=+\\-@]|^[\\t\\r]");

    private CsvTable() {
    }

    public static String of(Table table) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            csv.writeRecord(table.headers().stream().map(CsvTable::cell).toList());
            table.rows().forEach(row -> csv.writeRecord(row.stream().map(CsvTable::cell).toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static String cell(@Nullable Object value) {
        return switch (value) {
            case null -> "";
            case Double number -> Double.isFinite(number) ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString() : "";
            // A spreadsheet would run it, unless it starts with an apostrophe.
            case String text -> FORMULA.matcher(text).find() ? "'" + text : text;
            default -> value.toString();
        };
    }
}
