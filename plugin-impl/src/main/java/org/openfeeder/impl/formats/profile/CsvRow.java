// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.base.CharMatcher;
import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;

import java.io.Reader;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The trimmed cells of the row being read. One object serves all the rows of a file: a year of quarter hours has tens of
 * millions of cells, and a string for each doubles the memory that Java takes.
 */
final class CsvRow extends AbstractBaseCsvCallbackHandler<CsvRow> {

    private static final int MAX_COLUMNS = 100_000;
    private static final int MAX_CHARS = 16 << 20;
    private static final CharMatcher BLANK = CharMatcher.whitespace();

    private CharBuffer chars = CharBuffer.allocate(1024);
    /** Cell i lies from bounds[i] to bounds[i + 1]. */
    private int[] bounds = new int[64];

    /** Each row is valid until the next is asked for. */
    static Iterable<CsvRow> of(Reader text, char separator) {
        return CsvReader.builder().fieldSeparator(separator).extraFieldStrategy(FieldMismatchStrategy.IGNORE).missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowExtraCharsAfterClosingQuote(true).build(new CsvRow(), text);
    }

    long number() {
        return getStartingLineNumber();
    }

    int size() {
        return getFieldCount();
    }

    boolean isBlank() {
        return bounds[size()] == 0;
    }

    /** Empty beyond the row's end. */
    String cell(int index) {
        return view(index).toString();
    }

    List<String> cells() {
        return IntStream.range(0, size()).mapToObj(this::cell).toList();
    }

    /** Valid until the next call. */
    CharSequence view(int index) {
        return index < size() ? chars.limit(bounds[index + 1]).position(bounds[index]) : "";
    }

    @Override
    protected void handleField(int index, char[] source, int offset, int length, boolean quoted) {
        int from = offset;
        int to = offset + length;
        while (from < to && BLANK.matches(source[from])) {
            from++;
        }
        while (from < to && BLANK.matches(source[to - 1])) {
            to--;
        }
        // Quotes after a space are not CSV's, but people type them.
        int quotes = !quoted && to - from > 1 && source[from] == '"' && source[to - 1] == '"' ? 1 : 0;
        int end = bounds[index] + to - from - 2 * quotes;
        makeRoom(index, end);
        System.arraycopy(source, from + quotes, chars.array(), bounds[index], end - bounds[index]);
        bounds[index + 1] = end;
    }

    @Override
    protected void handleEmpty() {
        bounds[1] = 0;
    }

    @Override
    protected CsvRow buildRecord() {
        return this;
    }

    private void makeRoom(int index, int end) {
        if (index >= MAX_COLUMNS || end > MAX_CHARS) {
            throw new CsvParseException("row " + number() + " is over the limit of " + MAX_COLUMNS + " columns or " + MAX_CHARS + " characters");
        }
        if (index + 1 >= bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        if (end > chars.capacity()) {
            chars = CharBuffer.wrap(Arrays.copyOf(chars.array(), 2 * end));
        }
    }
}
