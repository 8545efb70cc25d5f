// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.profile;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.model.Words;

import java.io.Reader;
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

    private static final int ROWS_SEARCHED = 60;
    private static final int MAX_COLUMNS = 100_000;
    private static final CharMatcher BLANK = CharMatcher.whitespace();
    private static final Pattern TIME_HEADER = Pattern.compile("(?i)time|hour|hours|hora|heure|uhrzeit|zeit");

    static CsvReader<CsvRecord> records(Reader text, char separator) {
        return CsvReader.builder().fieldSeparator(separator).extraFieldStrategy(FieldMismatchStrategy.IGNORE).missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowExtraCharsAfterClosingQuote(true).build(CsvRecordHandler.builder().maxFields(MAX_COLUMNS).build(), text);
    }

    static String cell(CsvRecord row, int index) {
        String text = index < row.getFieldCount() ? BLANK.trimFrom(row.getField(index)) : "";
        // Quotes after a space are not CSV's, but people type them.
        return text.length() > 1 && text.charAt(0) == '"' && text.endsWith("\"") ? text.substring(1, text.length() - 1) : text;
    }

    /** Takes the start of the file. The header is the row with the most known columns, so a title above it does no harm. */
    static CsvLayout find(String start) {
        CsvRecord header = null;
        char separator = ',';
        long most = 0;
        for (char candidate : ",;\t|".toCharArray()) {
            for (CsvRecord row : records(new StringReader(start), candidate).stream().limit(ROWS_SEARCHED).toList()) {
                long known = IntStream.range(1, row.getFieldCount()).filter(i -> Column.parse(cell(row, i)) != null).count();
                if (known > most || known > 0 && known == most && candidate == separator) {
                    most = known;
                    header = row;
                    separator = candidate;
                }
            }
        }
        if (header == null) {
            String first = start.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
            throw new StudyException(start.startsWith("PK") ? "this is a workbook or an archive; save the sheet as CSV"
                : "no header found. After the time's column it must name loadFactor, generationFactor, '<equipment id> kW' or '<equipment id> kvar'. "
                + (first.isEmpty() ? "The file is empty" : "The file starts with '" + Ascii.truncate(first, 80, "...") + "'"));
        }
        return of(header, separator);
    }

    private static CsvLayout of(CsvRecord row, char separator) {
        List<String> headers = IntStream.range(0, row.getFieldCount()).mapToObj(i -> cell(row, i)).toList();
        int first = IntStream.range(0, headers.size()).filter(i -> !headers.get(i).isEmpty()).findFirst().orElse(0);
        if (Column.parse(headers.get(first)) != null && first-- == 0) {
            throw new StudyException("row " + row.getStartingLineNumber() + ": the first column must be the hour or the time, not '" + headers.getFirst() + "'");
        }
        int timeCells = TIME_HEADER.matcher(headers.get(first + 1)).matches() ? 2 : 1;
        List<@Nullable Column> columns = new ArrayList<>();
        for (int i = 0; i < headers.size(); i++) {
            boolean data = i >= first + timeCells && !headers.get(i).isEmpty();
            Column column = data ? Column.parse(headers.get(i)) : null;
            if (data && column == null) {
                throw new StudyException("row " + row.getStartingLineNumber() + ": column '" + Ascii.truncate(headers.get(i), 80, "...")
                    + "' is none of loadFactor, generationFactor, '<equipment id> kW' and '<equipment id> kvar'"
                    + Words.suggestion(headers.get(i), List.of("loadFactor", "generationFactor")));
            }
            columns.add(column);
        }
        return new CsvLayout(separator, row.getStartingLineNumber(), first, timeCells, headers, columns);
    }
}
