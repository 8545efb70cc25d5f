// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.output;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import com.powsybl.commons.io.table.AsciiTableFormatter;
import com.powsybl.commons.io.table.Column;
import com.powsybl.commons.io.table.HorizontalAlignment;
import com.powsybl.commons.io.table.TableFormatter;
import com.powsybl.commons.io.table.TableFormatterConfig;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyResult;
import org.openfeeder.impl.model.Words;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The short summary on standard output. */
public final class ConsoleSummary {

    private static final int MAX_VIOLATIONS = 5;
    private static final int MAX_CELL = 80;
    /** An id must not be able to steer the terminal. */
    private static final CharMatcher CONTROL = CharMatcher.javaIsoControl();

    private ConsoleSummary() {
    }

    /** {@code names} gives a cell that is an id the name that people know it by. */
    public static String of(Presentation presentation, UnaryOperator<String> names) {
        StudyResult result = presentation.result();
        StringBuilder text = new StringBuilder(plain(presentation.headline())).append("\n\n").append(format(presentation.comparison(), names));
        presentation.tables().forEach(table -> text.append(format(table, names)));
        return text.append(format(presentation.violations().shownOnConsole(MAX_VIOLATIONS), names))
            .append("Status: ").append(result.status()).append(" (").append(presentation.verdict()).append(")\n")
            .append(result.sources().size() == 1 ? "Source " : "Sources ").append(plain(Words.list(result.sources()))).append("; ")
            .append(Words.count(result.loadLevels().size(), "load level")).append("; validated by ").append(result.validatedBy()).append("; ")
            .append(new Figure(result.solveSeconds(), 2)).append(" s\n").toString();
    }

    public static String plain(String text) {
        return CONTROL.replaceFrom(text, '?');
    }

    public static String format(Table table, UnaryOperator<String> names) {
        int maxRows = table.consoleRows();
        if (table.rows().isEmpty()) {
            return "";
        }
        Column[] columns = IntStream.range(0, table.headers().size())
            .mapToObj(c -> new Column(plain(table.headers().get(c)))
                .setHorizontalAlignment(table.isNumeric(c) ? HorizontalAlignment.RIGHT : HorizontalAlignment.LEFT)).toArray(Column[]::new);
        StringWriter text = new StringWriter();
        try (TableFormatter formatter = new AsciiTableFormatter(text, plain(table.title()), new TableFormatterConfig(), columns)) {
            for (List<@Nullable Object> row : Iterables.limit(table.rows(), maxRows)) {
                for (Object cell : row) {
                    formatter.writeCell(cell == null ? "" : Ascii.truncate(plain(cell instanceof String id ? names.apply(id) : cell.toString()), MAX_CELL, "..."));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        int more = table.rows().size() - maxRows;
        return text + (more > 0 ? "and " + more + " more\n" : "") + "\n";
    }
}
