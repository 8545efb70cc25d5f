// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.tables;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyResult;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The short summary on standard output. */
public final class ConsoleSummary {

    private static final int MAX_VIOLATIONS = 5;
    private static final int MAX_CELL = 120;
    /** An id must not be able to steer the terminal. */
    private static final CharMatcher CONTROL = CharMatcher.javaIsoControl();

    private ConsoleSummary() {
    }

    /** {@code names} puts the names that people know beside the ids of a text. */
    public static String of(Presentation presentation, UnaryOperator<String> names) {
        StudyResult result = presentation.result();
        StringBuilder text = new StringBuilder(plain(names.apply(presentation.headline()))).append("\n\n").append(format(presentation.comparison(), names));
        presentation.tables().forEach(table -> text.append(format(table, names)));
        return text.append(format(presentation.violations().shownOnConsole(MAX_VIOLATIONS), names))
            .append("Status: ").append(result.status()).append(" (").append(presentation.claim().verdict()).append(")\n")
            .append(result.sources().size() == 1 ? "Source " : "Sources ").append(plain(names.apply(Words.list(result.sources())))).append("; ")
            .append(presentation.claim().coverage()).append("; validated by ").append(result.validatedBy()).append("; ")
            .append(new Figure(result.solveSeconds(), 2)).append(" s\n").toString();
    }

    public static String plain(String text) {
        return CONTROL.replaceFrom(text, '?');
    }

    /** In the look of PowSyBl's tables. Its own formatter fails on a classpath without Log4j. */
    public static String format(Table table, UnaryOperator<String> names) {
        if (table.rows().isEmpty()) {
            return "";
        }
        List<List<String>> lines = new ArrayList<>(List.of(table.headers().stream().map(ConsoleSummary::plain).toList()));
        for (List<@Nullable Object> row : Iterables.limit(table.rows(), table.consoleRows())) {
            List<String> cells = new ArrayList<>();
            for (Object cell : row) {
                cells.add(cell == null ? "" : Ascii.truncate(plain(cell instanceof String id ? names.apply(id) : cell.toString()), MAX_CELL, "..."));
            }
            lines.add(cells);
        }
        StringBuilder rule = new StringBuilder("+");
        StringBuilder pattern = new StringBuilder("|");
        IntStream.range(0, table.headers().size()).filter(table::isFilled).forEach(column -> {
            int width = lines.stream().mapToInt(line -> line.get(column).length()).reduce(1, Math::max);
            rule.append("-".repeat(width + 2)).append('+');
            pattern.append(" %").append(column + 1).append(table.isNumeric(column) ? "$" : "$-").append(width).append("s |");
        });
        List<String> text = lines.stream().map(line -> pattern.toString().formatted(line.toArray())).toList();
        int more = table.rows().size() - table.consoleRows();
        return String.join("\n", plain(table.title()) + ":", rule, text.getFirst(), rule, String.join("\n", text.subList(1, text.size())), rule, more > 0 ? "and " + more + " more\n\n" : "\n");
    }
}
