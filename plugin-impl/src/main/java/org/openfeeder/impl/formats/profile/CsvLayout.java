// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.support.Words;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a profile's table lies in its file: the separator, the header's row, and what each column holds.
 *
 * @param timeCells 2 where the date and the time have a column each
 * @param columns by cell index; null for the time and for blank headers
 */
record CsvLayout(char separator, long headerRow, int firstCell, int timeCells, List<String> headers, List<@Nullable Column> columns) {

    static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    static final int ROWS_SEARCHED = 60;

    private static final Pattern UNIT = Pattern.compile("(?i)[(\\[]?(?:[kM]?(?:W|var)h?|%|-|p\\.?u\\.?|)[)\\]]?");
    private static final Pattern TIME_HEADER = Pattern.compile("(?i)time|hour|hours|hora|heure|uhrzeit|zeit");

    /** Takes the start of the file. The header is the row with the most known columns, so a title above it does no harm. */
    static CsvLayout find(String start) {
        List<String> header = null;
        long headerRow = 0;
        char separator = ',';
        long most = 0;
        for (char candidate : SEPARATORS) {
            List<String> above = List.of();
            for (CsvRow row : Iterables.limit(CsvRow.of(new StringReader(start), candidate), ROWS_SEARCHED)) {
                List<String> cells = withUnits(above, row.cells());
                long known = cells.stream().skip(1).filter(cell -> Column.parse(cell) != null).count();
                if (known > most || known > 0 && known == most && candidate == separator) {
                    most = known;
                    header = cells;
                    headerRow = row.number();
                    separator = candidate;
                }
                above = row.cells();
            }
        }
        if (header == null) {
            String first = start.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
            throw new StudyException(start.startsWith("PK") ? "this is an archive, or a workbook whose name does not end in .xlsx. Rename it, or save the sheet as CSV"
                : "no header found. After the time's column it must name loadFactor, generationFactor, '<equipment id> kW' or '<equipment id> kvar'. "
                + (first.isEmpty() ? "The file is empty" : "The file starts with '" + Ascii.truncate(first, 80, "...") + "'"));
        }
        return of(header, headerRow, separator);
    }

    /** A row of units completes the headers above it. Any other row is returned as it is. */
    private static List<String> withUnits(List<String> above, List<String> row) {
        boolean isUnits = above.size() > 1 && row.stream().skip(1).allMatch(cell -> UNIT.matcher(cell).matches()) && row.stream().skip(1).anyMatch(cell -> cell.length() > 1);
        return !isUnits ? row : IntStream.range(0, above.size()).mapToObj(i -> {
            String joined = i == 0 || i >= row.size() ? above.get(i) : above.get(i) + " " + row.get(i);
            Column own = Column.parse(above.get(i));
            if (own != null && !own.isFactor() && i < row.size() && !row.get(i).isEmpty() && !own.equals(Column.parse(own.equipmentId() + " " + row.get(i)))) {
                throw new StudyException("column '" + above.get(i) + "' has another unit in the row below: '" + row.get(i) + "'");
            }
            return Column.parse(joined) == null || own != null && !own.isFactor() ? above.get(i) : joined;
        }).toList();
    }

    private static CsvLayout of(List<String> headers, long row, char separator) {
        int first = IntStream.range(0, headers.size()).filter(i -> !headers.get(i).isEmpty()).findFirst().orElse(0);
        if (Column.parse(headers.get(first)) != null && first-- == 0) {
            throw new StudyException("row " + row + ": the first column must be the hour or the time, not '" + headers.getFirst() + "'");
        }
        int timeCells = TIME_HEADER.matcher(headers.get(first + 1)).matches() ? 2 : 1;
        List<@Nullable Column> columns = new ArrayList<>();
        for (int i = 0; i < headers.size(); i++) {
            boolean data = i >= first + timeCells && !headers.get(i).isEmpty();
            Column column = data ? Column.parse(headers.get(i)) : null;
            if (data && column == null) {
                throw new StudyException("row " + row + ": column '" + Ascii.truncate(headers.get(i), 80, "...")
                    + "' is none of loadFactor, generationFactor, '<equipment id> kW' and '<equipment id> kvar'"
                    + Words.suggestion(headers.get(i), List.of("loadFactor", "generationFactor")));
            }
            columns.add(column);
        }
        return new CsvLayout(separator, row, first, timeCells, headers, columns);
    }
}
