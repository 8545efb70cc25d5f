// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Throwables;
import de.siegmar.fastcsv.reader.CsvParseException;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LoadProfile;
import org.openfeeder.StudyException;
import org.openfeeder.impl.formats.text.TextFile;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/** Reads a load profile, as meter systems, spreadsheets and people save it. This class reads the wide form, with one row a step. */
public final class ProfileReader {

    private static final long MAX_BYTES = 2L << 30;

    private static final int START_CHARS = 2 << 20;
    /** Such as #N/A, #REF! or ####: a step whose time is lost, not a comment. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#{3,}|#N/?[ADV]|#[\\p{Lu}/0¡¿]+[!?]");

    private final CsvLayout layout;
    private final NumberCells numbers;
    private final List<Column> columns;
    private final List<double[]> values = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();
    private final List<Long> rowNumbers = new ArrayList<>();

    private ProfileReader(CsvLayout layout) {
        this.layout = layout;
        numbers = new NumberCells(layout.separator());
        columns = layout.columns().stream().filter(Objects::nonNull).toList();
    }

    public static LoadProfile read(Path file) {
        return read(file, null);
    }

    /** Without an encoding, the file's bytes tell it. */
    public static LoadProfile read(Path file, @Nullable Charset encoding) {
        boolean isWorkbook = file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx") && Files.isRegularFile(file);
        try (Reader text = isWorkbook ? new StringReader(Workbook.toCsv(file)) : TextFile.open(file, MAX_BYTES, encoding)) {
            return read(text, file.toString());
        } catch (IOException | UncheckedIOException e) {
            throw new StudyException(file + ": cannot be read: " + (Throwables.getRootCause(e) instanceof CharacterCodingException ? "it is not in " + encoding : e.getMessage()), e);
        }
    }

    public static LoadProfile read(Reader source, String origin) throws IOException {
        BufferedReader text = new BufferedReader(source);
        text.mark(START_CHARS + 1);
        char[] start = new char[START_CHARS];
        int length = text.read(start);
        for (int more = length; more > 0 && length < start.length; length += Math.max(0, more)) {
            more = text.read(start, length, start.length - length);
        }
        text.reset();
        try {
            String head = new String(start, 0, Math.max(0, length));
            LongFormat byReading = LongFormat.find(head);
            return (byReading != null ? byReading.read(text) : new ProfileReader(CsvLayout.find(head)).readRows(text)).toTable(origin);
        } catch (StudyException e) {
            throw new StudyException(origin + ": " + e.getMessage(), e);
        } catch (CsvParseException e) {
            throw new StudyException(origin + ": not readable as CSV: " + Throwables.getRootCause(e).getMessage(), e);
        }
    }

    private void add(CsvRow row) {
        long number = row.number();
        String label = row.cell(layout.firstCell());
        if (number <= layout.headerRow() || isComment(label) || row.isBlank()) {
            return;
        }
        Readings.requireRoom(values.size() + 1L, columns.size());
        double[] parsed = new double[columns.size()];
        int next = 0;
        for (int i = layout.firstCell() + layout.timeCells(); i < Math.max(row.size(), layout.columns().size()); i++) {
            CharSequence cell = row.view(i);
            Column column = i < layout.columns().size() ? layout.columns().get(i) : null;
            if (column != null) {
                parsed[next] = value(cell, column, number, i, values.size() * parsed.length + next);
                next++;
            } else if (!cell.isEmpty()) {
                throw new StudyException("row " + number + ": '" + Ascii.truncate(cell, 40, "...") + "' is under no header"
                    + (layout.separator() == ',' ? ". With decimal commas, separate the columns by semicolons" : ""));
            }
        }
        values.add(parsed);
        labels.add(layout.timeCells() == 1 ? label : label + " " + row.cell(layout.firstCell() + 1));
        rowNumbers.add(number);
    }

    private static boolean isComment(String label) {
        return label.startsWith("#") && !SPREADSHEET_ERROR.matcher(label).matches();
    }

    private double value(CharSequence cell, Column column, long row, int cellIndex, int index) {
        if (cell.isEmpty()) {
            return Double.NaN;
        }
        boolean percent = column.isFactor() && cell.charAt(cell.length() - 1) == '%';
        double value = numbers.parse(percent ? CharMatcher.whitespace().trimFrom(cell.subSequence(0, cell.length() - 1)) : cell, row, index) * (percent ? 0.01 : column.unit());
        if (!(Math.abs(value) < 1e12) || column.isFactor() && value < 0) {
            throw new StudyException("row " + row + ", column '" + layout.headers().get(cellIndex) + "': "
                + "'" + Ascii.truncate(cell, 40, "...") + "' is not " + (value < 0 && column.isFactor() ? "0 or more" : "a usable number"));
        }
        return value;
    }

    private Readings readRows(Reader text) {
        CsvRow.of(text, layout.separator()).forEach(this::add);
        numbers.forEachThousand(index -> values.get(index / columns.size())[index % columns.size()] *= 1000);
        return new Readings(layout.headerRow(), columns, labels, rowNumbers, values);
    }
}
