// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.export;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.Streams;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.StudyResult;
import org.openfeeder.impl.present.atlas.Atlas;
import org.openfeeder.impl.present.atlas.Features;
import org.openfeeder.impl.present.atlas.Provenance;
import org.openfeeder.impl.present.tables.ConsoleSummary;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.present.tables.Presentation;
import org.openfeeder.impl.present.tables.Table;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A result as an Excel workbook: a summary, a sheet for each table, and one each for the buses and the branches. No cell is a formula. */
public final class Spreadsheet {

    private static final int MAX_ROWS = 1_048_575;
    private static final int MAX_CELL_CHARS = 32_000;
    private static final int MAX_SHEET_NAME = 31;
    /** Excel reads this as a character's code. */
    private static final Pattern ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

    private final Atlas atlas;
    private final Workbook book;

    private Spreadsheet(Atlas atlas, Workbook book) {
        this.atlas = atlas;
        this.book = book;
    }

    public static void write(Atlas atlas, Provenance provenance, Path file) {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file)); Workbook book = new Workbook(out, "Open Feeder", null)) {
            Spreadsheet sheets = new Spreadsheet(atlas, book);
            Features features = new Features(atlas);
            sheets.addSummary(provenance);
            Streams.concat(atlas.presentation.tables().stream(), Stream.of(atlas.presentation.violations())).forEach(table -> sheets.add(table.title(), sheets.withNames(table)));
            sheets.add("All buses", tableOf(features.buses()));
            sheets.add("All branches", tableOf(features.branches()));
            sheets.add("Full result", sheets.withNames(atlas.presentation.csv()));
        } catch (IOException e) {
            throw new StudyException(file.getFileName() + ": cannot be written: " + e.getMessage(), e);
        }
    }

    private static Table tableOf(List<Features.Feature> features) {
        Table table = new Table("", features.stream().limit(1).flatMap(first -> first.properties().keySet().stream()).toArray(String[]::new));
        features.forEach(feature -> table.row(feature.properties().values().toArray()));
        return table;
    }

    private void addSummary(Provenance provenance) {
        Presentation presentation = atlas.presentation;
        StudyResult result = presentation.result();
        Table summary = new Table("").row("Result", atlas.names.apply(presentation.headline())).row("Status", result.status(), presentation.claim().verdict());
        result.warnings().forEach(warning -> summary.row("Warning", atlas.names.apply(warning)));
        summary.row().row(presentation.comparison().headers().toArray());
        presentation.comparison().rows().forEach(row -> summary.row(row.toArray()));
        summary.row().row("Validated by", result.validatedBy()).row("Coverage", presentation.claim().coverage());
        provenance.facts().forEach(summary::row);
        Splitter.fixedLength(MAX_CELL_CHARS).split(provenance.parametersJson().replaceAll("\\R *", " ")).forEach(piece -> summary.row("Parameters", piece));
        Worksheet sheet = book.newWorksheet("Summary");
        fill(sheet, 0, summary.rows());
        IntStream.range(0, 4).forEach(column -> sheet.width(column, column == 0 ? 26 : 16));
        sheet.range(0, 0, summary.rows().size() - 1, 0).style().bold().set();
    }

    /** An id keeps a cell of its own, so that it can be looked up. */
    private Table withNames(Table table) {
        Function<@Nullable Object, @Nullable String> nameOf = cell -> cell instanceof String id && atlas.knows(id) ? atlas.names.nameOf(id).orElse(null) : null;
        Set<Integer> named = IntStream.range(0, table.headers().size()).filter(column -> table.rows().stream().anyMatch(row -> nameOf.apply(row.get(column)) != null))
            .boxed().collect(Collectors.toSet());
        List<String> headers = new ArrayList<>(table.headers());
        List<Integer> fromTheRight = named.stream().sorted(Comparator.reverseOrder()).toList();
        fromTheRight.forEach(column -> headers.add(column + 1, table.headers().get(column) + " name"));
        Table wider = new Table(table.title(), headers.toArray(String[]::new));
        for (List<@Nullable Object> row : table.rows()) {
            List<@Nullable Object> cells = new ArrayList<>(row);
            fromTheRight.forEach(column -> cells.add(column + 1, nameOf.apply(row.get(column))));
            wider.row(cells.toArray());
        }
        return wider;
    }

    private void add(String title, Table table) {
        if (table.rows().size() > MAX_ROWS) {
            throw new StudyException("The table '" + title + "' has " + table.rows().size() + " rows, more than a sheet holds. Write .csv instead");
        }
        if (table.rows().isEmpty()) {
            return;
        }
        Worksheet sheet = book.newWorksheet(Ascii.truncate(title.replaceAll("[\\[\\]:*?/\\\\']", " "), MAX_SHEET_NAME, ""));
        for (int column = 0; column < table.headers().size(); column++) {
            put(sheet, 0, column, table.headers().get(column));
        }
        fill(sheet, 1, table.rows());
        sheet.range(0, 0, 0, table.headers().size() - 1).style().bold().set();
        sheet.freezePane(0, 1);
    }

    private static void fill(Worksheet sheet, int top, List<List<@Nullable Object>> rows) {
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < rows.get(row).size(); column++) {
                put(sheet, top + row, column, rows.get(row).get(column));
            }
        }
    }

    /** A figure keeps all its digits, and shows those that the report does. */
    private static void put(Worksheet sheet, int row, int column, @Nullable Object cell) {
        switch (cell) {
            case null -> { }
            case Figure figure -> {
                put(sheet, row, column, figure.value());
                sheet.style(row, column).format((figure.grouped() ? "#,##0" : "0") + (figure.decimals() > 0 ? "." + "0".repeat(figure.decimals()) : "")).set();
            }
            case Number number -> sheet.value(row, column, Double.isFinite(number.doubleValue()) ? number : null);
            case Boolean truth -> sheet.value(row, column, truth);
            default -> sheet.value(row, column, ESCAPE.matcher(Ascii.truncate(ConsoleSummary.plain(cell.toString()), MAX_CELL_CHARS, "...")).replaceAll("_x005F_"));
        }
    }
}
