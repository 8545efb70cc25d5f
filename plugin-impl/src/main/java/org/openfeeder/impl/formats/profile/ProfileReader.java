// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Throwables;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import de.siegmar.fastcsv.reader.CsvParseException;
import org.openfeeder.LoadProfile;
import org.openfeeder.StudyException;
import org.openfeeder.impl.formats.text.TextFile;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Reads a load profile from CSV, as spreadsheets and people save it. */
public final class ProfileReader {

    private static final long MAX_BYTES = 2L << 30;
    private static final int MAX_CELLS = 150_000_000;
    private static final int MAX_STEPS = 2_000_000;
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
        try (Reader text = TextFile.open(file, MAX_BYTES)) {
            return read(text, file.toString());
        } catch (IOException | UncheckedIOException e) {
            throw new StudyException(file + ": cannot be read: " + e.getMessage(), e);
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
            ProfileReader reader = new ProfileReader(CsvLayout.find(new String(start, 0, Math.max(0, length))));
            CsvRow.of(text, reader.layout.separator()).forEach(reader::add);
            return reader.finish(origin);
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
        if (values.size() >= MAX_STEPS || (values.size() + 1L) * columns.size() > MAX_CELLS) {
            throw new StudyException("more than the limit of " + MAX_STEPS + " steps or " + MAX_CELLS + " numbers");
        }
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
        boolean percent = column.isFactor() && !cell.isEmpty() && cell.charAt(cell.length() - 1) == '%';
        double value = numbers.parse(percent ? CharMatcher.whitespace().trimFrom(cell.subSequence(0, cell.length() - 1)) : cell, row, index) * (percent ? 0.01 : column.unit());
        if (!(Math.abs(value) < 1e12) || column.isFactor() && value < 0) {
            throw new StudyException("row " + row + ", column '" + layout.headers().get(cellIndex) + "': "
                + (cell.isEmpty() ? "the cell is empty" : "'" + Ascii.truncate(cell, 40, "...") + "' is not " + (value < 0 && column.isFactor() ? "0 or more" : "a usable number")));
        }
        return value;
    }

    private ProfileTable finish(String origin) {
        if (values.isEmpty()) {
            throw new StudyException("no rows under the header in row " + layout.headerRow());
        }
        numbers.forEachThousand(index -> values.get(index / columns.size())[index % columns.size()] *= 1000);
        TimeAxis axis = TimeAxis.of(labels, rowNumbers);
        List<String> notes = new ArrayList<>();
        // A lost or doubled row on such a night looks the same.
        axis.clockChanges().forEach(step -> notes.add(origin + ": row " + rowNumbers.get(step) + ": '" + labels.get(step) + "' follows '" + labels.get(step - 1)
            + "', which was taken for a change of daylight saving time"));
        if (axis.closesDay()) {
            notes.add(origin + ": the last row, '" + labels.removeLast() + "', is the start of the next day, and is not counted as a step");
            values.removeLast();
        }
        Multiset<String> seen = HashMultiset.create();
        List<String> names = new ArrayList<>();
        for (String label : labels) {
            int before = seen.add(label, 1);
            names.add(before == 0 ? label : label + " (" + (before + 1) + ")");
        }
        return new ProfileTable(origin + ", row " + layout.headerRow(), columns, names, axis.stepHours(), values, notes);
    }
}
