// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.tables;

import org.jspecify.annotations.Nullable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Rows of text and numbers. A null cell is empty. */
public final class Table {

    private final String title;
    private final List<String> headers;
    private final List<List<@Nullable Object>> rows = new ArrayList<>();
    private int consoleRows = 24;

    public Table(String title, String... headers) {
        this.title = title;
        this.headers = List.of(headers);
    }

    public Table row(@Nullable Object... cells) {
        rows.add(Arrays.asList(cells));
        return this;
    }

    /** A row that starts with cells it shares with others. Cells left out at the end are empty. */
    public Table rowAfter(List<Object> lead, @Nullable Object... cells) {
        List<@Nullable Object> row = new ArrayList<>(lead);
        row.addAll(Arrays.asList(cells));
        row.addAll(Collections.nCopies(headers.size() - row.size(), null));
        rows.add(row);
        return this;
    }

    /** The console is a summary: it shows only the first rows. */
    public Table shownOnConsole(int count) {
        consoleRows = count;
        return this;
    }

    public int consoleRows() {
        return consoleRows;
    }

    public String title() {
        return title;
    }

    public List<String> headers() {
        return headers;
    }

    public List<List<@Nullable Object>> rows() {
        return rows;
    }

    public boolean isFilled(int column) {
        return rows.stream().anyMatch(row -> row.get(column) != null);
    }

    /** Whether the column holds numbers, and so aligns to the right. */
    public boolean isNumeric(int column) {
        return rows.stream().map(row -> row.get(column)).anyMatch(cell -> cell instanceof Number || cell instanceof Figure);
    }
}
