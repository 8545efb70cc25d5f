// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import org.jspecify.annotations.Nullable;
import org.openfeeder.BusService;
import org.openfeeder.ServiceBands;
import org.openfeeder.ServiceQuality;
import org.openfeeder.State;
import org.openfeeder.impl.present.atlas.Atlas;
import org.openfeeder.impl.present.tables.ConsoleSummary;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.present.tables.Table;
import org.openfeeder.impl.support.Words;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A report's tables. A long one shows its first rows, and folds the rest. */
final class HtmlTables {

    private static final int OPEN_ROWS = 15;
    private static final int MAX_ROWS = 1000;

    private HtmlTables() {
    }

    static Markup section(Table table, Atlas atlas) {
        return table.rows().isEmpty() ? new Markup() : new Markup().add("<section><h2>$</h2>$</section>", table.title(), of(table, atlas));
    }

    static Markup of(Table table, Atlas atlas) {
        int size = table.rows().size();
        int open = size <= 2 * OPEN_ROWS ? size : OPEN_ROWS;
        Markup html = rows(table, 0, open, atlas);
        if (open < size) {
            html.add("<details><summary>$ more rows$</summary>$</details>", size - open, size > MAX_ROWS ? "; those after row " + MAX_ROWS + " are only in the result file" : "",
                rows(table, open, Math.min(size, MAX_ROWS), atlas));
        }
        return html;
    }

    /** The time in each band for the load buses that are not always adequate, worst first. */
    static Markup serviceQuality(ServiceBands bands, State before, @Nullable State after, Atlas atlas) {
        List<State> states = after == null ? List.of(before) : List.of(before, after);
        List<String> labels = after == null ? List.of("") : List.of(" before", " after");
        Table summary = new Table("", after == null ? new String[] {"", "As given"} : new String[] {"", "Before", "After"});
        BiConsumer<String, ToDoubleFunction<ServiceQuality>> row = (name, value) -> summary.row(Stream.concat(Stream.of(name),
            states.stream().map(state -> new Figure(value.applyAsDouble(state.serviceQuality()), 1))).toArray());
        row.accept("Buses with critical voltage (ICC), %", ServiceQuality::iccPercent);
        row.accept("Mean adequate time, %", quality -> quality.buses().stream().mapToDouble(BusService::adequatePercent).average().orElse(100));
        row.accept("Mean precarious time (DRP), %", quality -> quality.buses().stream().mapToDouble(BusService::drpPercent).average().orElse(0));
        row.accept("Mean critical time (DRC), %", quality -> quality.buses().stream().mapToDouble(BusService::drcPercent).average().orElse(0));
        List<Map<String, BusService>> byBus = states.stream().<Map<String, BusService>>map(state -> Maps.uniqueIndex(state.serviceQuality().buses(), BusService::busId)).toList();
        Table buses = new Table("", Stream.concat(Stream.of("Bus"), labels.stream().flatMap(when -> Stream.of("Adequate" + when + ", %", "DRP" + when + ", %", "DRC" + when + ", %")))
            .toArray(String[]::new));
        states.reversed().stream().flatMap(state -> state.serviceQuality().buses().stream().filter(bus -> bus.adequatePercent() < 100)
                .sorted(Comparator.comparingDouble(BusService::drcPercent).thenComparingDouble(BusService::drpPercent).reversed())).map(BusService::busId).distinct()
            .forEach(id -> buses.row(Stream.concat(Stream.of(id), byBus.stream().flatMap(own -> times(own.get(id)))).toArray()));
        return new Markup().add("<section><h2>Service quality</h2><p class=\"note\">For the buses with load. Voltage is adequate from $ to $ pu, critical below $ or above $ pu, "
                + "and precarious in between.</p>$$</section>",
            Words.number(bands.adequateMinPu()), Words.number(bands.adequateMaxPu()), Words.number(bands.precariousMinPu()), Words.number(bands.precariousMaxPu()), of(summary, atlas),
            buses.rows().isEmpty() ? new Markup().add("<p>Every bus is adequate all the time.</p>") : of(buses, atlas));
    }

    private static Stream<Object> times(@Nullable BusService bus) {
        return bus == null ? Stream.of("", "", "") : Stream.of(new Figure(bus.adequatePercent(), 1), new Figure(bus.drpPercent(), 1), new Figure(bus.drcPercent(), 1));
    }

    private static Markup rows(Table table, int from, int to, Atlas atlas) {
        List<String> styles = IntStream.range(0, table.headers().size()).mapToObj(column -> table.isNumeric(column) ? "n" : "t").toList();
        Markup html = new Markup().add("<div class=\"scroll\"><table><thead><tr>");
        int[] columns = IntStream.range(0, styles.size()).filter(table::isFilled).toArray();
        IntStream.of(columns).forEach(column -> html.add("<th class=\"$\">$</th>", styles.get(column), table.headers().get(column)));
        html.add("</tr></thead><tbody>");
        for (List<@Nullable Object> row : table.rows().subList(from, to)) {
            html.add("<tr>");
            for (int column : columns) {
                Object cell = row.get(column);
                html.add("<td class=\"$\">$</td>", styles.get(column), cell == null ? "" : cell instanceof String text ? withPlaces(text, atlas) : cell.toString());
            }
            html.add("</tr>");
        }
        return html.add("</tbody></table></div>");
    }

    /** An id, or each of a list of them, says which element it is. */
    private static Markup withPlaces(String text, Atlas atlas) {
        Markup html = new Markup();
        for (String piece : atlas.knows(text) ? List.of(text) : Splitter.on(", ").splitToList(text)) {
            html.add(html.isEmpty() ? "" : ", ");
            if (atlas.knows(piece) && piece.equals(ConsoleSummary.plain(piece))) {
                html.add("<span data-id=\"$\">$</span>", piece, atlas.names.apply(piece));
            } else {
                html.add("$", atlas.names.apply(piece));
            }
        }
        return html;
    }
}
