// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;

import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a meter system's export, which has one row for each meter and time, in any order. */
final class LongFormat {

    private static final Pattern METER = Pattern.compile("(?iu)(meter(ing)?([ _-]?point)?|equipment|load|device|zähler|zählpunkt|mpan|nmi|medidor|compteur)?[ _-]?(id|name|no|number)?");
    private static final Pattern TIME = Pattern.compile("(?iu)((interval|reading|local)[ _-]?)?(time[ _-]?(stamp)?|date[ _-]?time|date|start|end|hour|zeit(stempel)?|datum|hora|heure)");
    private static final Pattern VALUE = Pattern.compile("(?iu)value|reading|quantity|wert|valor|valeur");
    private static final Pattern UNIT = Pattern.compile("(?iu)unit|uom|einheit|unidade|unité");
    private static final Pattern LOOSE_PREFIX = Pattern.compile("(?i)(?<![a-z])([kM])[ _-](?=W|var)");

    private final Layout layout;
    private final NumberCells numbers;
    private final Map<Column, Integer> columns = new LinkedHashMap<>();
    /** A local time comes twice in the night that the clocks go back. */
    private final Map<String, List<Moment>> moments = new LinkedHashMap<>();
    private final List<Moment> byNumber = new ArrayList<>();
    /** By reading: its moment's number and its column. */
    private final IntStream.Builder places = IntStream.builder();
    private int readings;

    private LongFormat(Layout layout) {
        this.layout = layout;
        numbers = new NumberCells(layout.separator());
    }

    /** Takes the start of the file. Null unless a row there names a meter, a time and a quantity. */
    static @Nullable LongFormat find(String start) {
        for (char separator : CsvLayout.SEPARATORS) {
            for (CsvRow row : Iterables.limit(CsvRow.of(new StringReader(start), separator), CsvLayout.ROWS_SEARCHED)) {
                List<String> headers = row.cells();
                int[] meters = matching(headers, METER.asMatchPredicate());
                int[] times = matching(headers, TIME.asMatchPredicate());
                int[] units = matching(headers, UNIT.asMatchPredicate());
                int[] values = matching(headers, units.length > 0 ? VALUE.asMatchPredicate() : header -> quantity(header) != null);
                if (meters.length > 0 && times.length > 0 && values.length > 0) {
                    // A date and a time of day make one label; of a start and an end, the first will do.
                    int[] label = times.length > 1 && headers.get(times[0]).matches("(?i)date|datum") ? Arrays.copyOf(times, 2) : Arrays.copyOf(times, 1);
                    return new LongFormat(new Layout(separator, row.number(), headers, meters[0], label, values, units.length > 0 ? units[0] : -1));
                }
            }
        }
        return null;
    }

    Readings read(Reader text) {
        CsvRow.of(text, layout.separator()).forEach(this::add);
        int[] place = places.build().toArray();
        numbers.forEachThousand(reading -> byNumber.get(place[2 * reading]).values[place[2 * reading + 1]] *= 1000);
        List<Moment> inOrder = inTimeOrder();
        return new Readings(layout.headerRow(), List.copyOf(columns.keySet()), inOrder.stream().map(moment -> moment.label).collect(Collectors.toList()),
            inOrder.stream().map(moment -> moment.row).toList(), inOrder.stream().map(moment -> moment.widened(columns.size())).collect(Collectors.toList()));
    }

    private static int[] matching(List<String> headers, Predicate<String> wanted) {
        return IntStream.range(0, headers.size()).filter(i -> !headers.get(i).isEmpty() && headers.get(i).length() < 100 && wanted.test(headers.get(i))).toArray();
    }

    /** Takes a heading such as kWh or "Energy (kWh)". A prefix that stands apart, as in "k Wh", is still the unit's. */
    private static @Nullable Column quantity(String heading) {
        return Column.parse("value " + LOOSE_PREFIX.matcher(heading).replaceAll("$1"));
    }

    private void add(CsvRow row) {
        if (row.number() <= layout.headerRow() || row.isBlank() || row.cell(0).startsWith("#")) {
            return;
        }
        String meter = row.cell(layout.meter());
        String label = Arrays.stream(layout.time()).mapToObj(row::cell).collect(Collectors.joining(" "));
        for (int cell : layout.values()) {
            String heading = layout.unit() < 0 ? layout.headers().get(cell) : row.cell(layout.unit());
            Column scale = quantity(heading);
            if (meter.isEmpty() || scale == null) {
                throw new StudyException("row " + row.number() + ": " + (meter.isEmpty() ? "it names no meter" : "'" + Ascii.truncate(heading, 40, "...") + "' is no unit of power or energy"));
            }
            if (!row.view(cell).isEmpty()) {
                put(new Column(scale.quantity(), meter, 1, scale.isEnergy()), label, row.number(), scale.unit() * number(row, cell));
            }
        }
    }

    private double number(CsvRow row, int cell) {
        double value = numbers.parse(row.view(cell), row.number(), readings);
        if (!(Math.abs(value) < 1e12)) {
            throw new StudyException("row " + row.number() + ": '" + Ascii.truncate(row.cell(cell), 40, "...") + "' is not a usable number");
        }
        return value;
    }

    private void put(Column own, String label, long row, double value) {
        int column = columns.computeIfAbsent(own, unseen -> columns.size());
        List<Moment> alike = moments.computeIfAbsent(label, unseen -> new ArrayList<>());
        Moment moment = alike.stream().filter(known -> !known.has(column)).findFirst().orElse(null);
        if (moment == null) {
            moment = new Moment(label, byNumber.size(), alike.size(), row);
            alike.add(moment);
            byNumber.add(moment);
        }
        Readings.requireRoom(byNumber.size(), columns.size());
        moment.set(column, value);
        places.add(moment.number).add(column);
        readings++;
    }

    /** Day and month are read in the order that spans less time. Times without a date, or that are none, keep the file's order. */
    private List<Moment> inTimeOrder() {
        double[] seconds = Stream.of(true, false).map(dayFirst -> byNumber.stream().map(moment -> TimeLabel.parse(moment.label, dayFirst))
                .mapToDouble(time -> time == null || time.kind() == TimeLabel.Kind.CLOCK ? Double.NaN : time.seconds()).toArray())
            .filter(all -> all.length > 0 && Arrays.stream(all).noneMatch(Double::isNaN)).min(Comparator.comparingDouble(all -> Doubles.max(all) - Doubles.min(all))).orElse(null);
        return seconds == null ? byNumber : byNumber.stream().sorted(Comparator.comparingDouble((Moment moment) -> Math.floor(seconds[moment.number] / 3600))
            .thenComparingInt(moment -> moment.repeat).thenComparingDouble(moment -> seconds[moment.number])).toList();
    }

    /** The cells that hold each part of a reading; {@code unit} is -1 where the headers give the units. */
    private record Layout(char separator, long headerRow, List<String> headers, int meter, int[] time, int[] values, int unit) { }

    /** All meters' readings at one time. */
    private static final class Moment {
        private final String label;
        private final int number;
        private final int repeat;
        private final long row;
        private double[] values = new double[0];

        Moment(String label, int number, int repeat, long row) {
            this.label = label;
            this.number = number;
            this.repeat = repeat;
            this.row = row;
        }

        boolean has(int column) {
            return column < values.length && !Double.isNaN(values[column]);
        }

        void set(int column, double value) {
            values = column < values.length ? values : widened(3 * column / 2 + 4);
            values[column] = value;
        }

        double[] widened(int width) {
            double[] wider = Gaps.emptyRow(width);
            System.arraycopy(values, 0, wider, 0, Math.min(width, values.length));
            return wider;
        }
    }
}
