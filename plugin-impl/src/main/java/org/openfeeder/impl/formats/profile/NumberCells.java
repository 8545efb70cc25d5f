// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;

import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * Reads the numbers of one file, whichever its decimal mark. A cell such as 1.234 or 1,234 could be either a fraction or a
 * thousand; the other cells decide, and where none does, the file is refused.
 */
final class NumberCells {

    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}([.,'’ \\u00A0\\u202F])\\d{3}(?:\\1\\d{3}){0,5}(?:(?!\\1)([.,])\\d*)?");
    private static final double[] POWERS_OF_TEN = DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();
    private static final int MAX_LENGTH = 60;

    private final char separator;
    private final Map<Character, BitSet> doubtful = new TreeMap<>();
    private @Nullable String firstDoubt;
    private char decimalMark;
    private long decidingRow;

    NumberCells(char separator) {
        this.separator = separator;
    }

    /**
     * Gives NaN for what is no number. A doubtful cell is read as a fraction until {@link #forEachThousand} says otherwise.
     *
     * @param index names the cell to {@link #forEachThousand}
     */
    double parse(CharSequence cell, long row, int index) {
        long digits = 0;
        int markAt = -1;
        int first = !cell.isEmpty() && (cell.charAt(0) == '-' || cell.charAt(0) == '+') ? 1 : 0;
        if (cell.length() > POWERS_OF_TEN.length - 1) {
            return parseSlowly(cell, row);
        }
        for (int i = first; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
            } else if ((c == '.' || c == ',') && markAt < 0) {
                markAt = i;
            } else {
                return parseSlowly(cell, row);
            }
        }
        if (cell.length() - first == (markAt < 0 ? 0 : 1)) {
            return Double.NaN;
        }
        int decimals = markAt < 0 ? 0 : cell.length() - markAt - 1;
        if (decimals == 3 && markAt > first && markAt <= first + 3 && cell.charAt(first) != '0') {
            doubtful.computeIfAbsent(cell.charAt(markAt), mark -> new BitSet()).set(index);
            if (firstDoubt == null || separator == ',' && cell.charAt(markAt) == ',' && !firstDoubt.contains(",")) {
                firstDoubt = "row " + row + ": '" + cell + "'";
            }
        } else if (markAt >= 0) {
            decide(cell.charAt(markAt), cell, row);
        }
        return (cell.charAt(0) == '-' ? -digits : digits) / POWERS_OF_TEN[decimals];
    }

    /** Once all cells are read: names those that were a thousand times what {@link #parse} gave. */
    void forEachThousand(IntConsumer action) {
        // A file that commas separate writes decimal points, unless a cell says otherwise.
        if (decimalMark == 0 && firstDoubt != null && (separator != ',' || doubtful.containsKey(','))) {
            throw new StudyException(firstDoubt + " could be a fraction or a thousand, and no other number tells. Write it with a fourth decimal, or without the mark");
        }
        doubtful.forEach((mark, cells) -> {
            if (decimalMark != 0 && mark != decimalMark) {
                cells.stream().forEach(action);
            }
        });
    }

    private double parseSlowly(CharSequence cell, long row) {
        if (cell.length() > MAX_LENGTH) {
            return Double.NaN;
        }
        String text = cell.toString().replace('−', '-');
        Matcher grouped = GROUPED.matcher(text);
        if (grouped.matches()) {
            char group = grouped.group(1).charAt(0);
            if (group == '.' || group == ',') {
                decide(group == '.' ? ',' : '.', cell, row);
            }
            text = text.replace(grouped.group(1), "");
        }
        if (!PLAIN.matcher(text.replace(',', '.')).matches()) {
            return Double.NaN;
        }
        if (text.contains(",") || text.contains(".")) {
            decide(text.contains(",") ? ',' : '.', cell, row);
        }
        return Double.parseDouble(text.replace(',', '.'));
    }

    private void decide(char mark, CharSequence cell, long row) {
        if (decimalMark == 0) {
            decimalMark = mark;
            decidingRow = row;
        } else if (decimalMark != mark) {
            throw new StudyException("row " + row + ": '" + cell + "' does not go with the decimal " + (mark == '.' ? "comma" : "point") + " of row " + decidingRow);
        }
    }
}
