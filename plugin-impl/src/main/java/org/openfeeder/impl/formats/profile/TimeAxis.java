// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.base.Ascii;
import com.google.common.collect.Range;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.support.Words;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The even steps that a profile's first column describes.
 *
 * @param closesDay whether the last row is the 24:00 of a day that began at 00:00, and so no step of its own
 * @param clockChanges the steps that follow a skipped or repeated hour of daylight saving time
 * @param missingBefore by row: how many steps are missing before it
 */
record TimeAxis(double stepHours, boolean closesDay, List<Integer> clockChanges, Map<Integer, Integer> missingBefore) {

    private static final int HOUR = 3600;
    private static final int DAY = 24 * HOUR;
    private static final double SLACK = 0.05;
    /** Spreadsheets count days from 1900; a first number between these is such a date, not an hour. */
    private static final Range<Double> SERIAL_DATES = Range.closed(30_000.0 * HOUR, 80_000.0 * HOUR);

    /** Dates are read day first or month first, whichever gives even steps; if both do, those with the fewest gaps, and then the shorter ones. */
    static TimeAxis of(List<String> labels, List<Long> rows) {
        Reading dayFirst = new Reading(labels, rows, true);
        if (dayFirst.problem == null && dayFirst.step <= DAY && dayFirst.missing() == 0) {
            return dayFirst.axis();
        }
        Reading monthFirst = new Reading(labels, rows, false);
        if (monthFirst.problem == null && (dayFirst.problem != null || monthFirst.missing() < dayFirst.missing()
            || monthFirst.missing() == dayFirst.missing() && monthFirst.step < dayFirst.step)) {
            return monthFirst.axis();
        }
        if (dayFirst.problem == null) {
            return dayFirst.axis();
        }
        throw new StudyException(monthFirst.problem != null && monthFirst.reached > dayFirst.reached ? monthFirst.problem : dayFirst.problem);
    }

    /** The labels under one order of day and month. */
    private static final class Reading {

        private final List<TimeLabel> times = new ArrayList<>();
        private double step = HOUR;
        private int reached;
        private @Nullable String problem;

        Reading(List<String> labels, List<Long> rows, boolean dayFirst) {
            for (String label : labels) {
                TimeLabel time = TimeLabel.parse(label, dayFirst);
                if (time == null || !times.isEmpty() && time.kind() != times.getFirst().kind()) {
                    break;
                }
                times.add(time);
            }
            double[] gaps = IntStream.range(1, times.size()).mapToDouble(this::gap).filter(gap -> gap > 0).sorted().toArray();
            step = gaps.length == 0 ? HOUR : gaps[(gaps.length - 1) / 2];
            reached = IntStream.range(1, times.size()).filter(i -> !isStep(i) && missingBefore(i) == 0).findFirst().orElse(times.size());
            if (reached < times.size()) {
                problem = "row " + rows.get(reached) + ": '" + labels.get(reached) + "' follows '" + labels.get(reached - 1) + "', but the other steps last "
                    + Words.number(step / 60) + " minutes. " + (gap(reached) > step ? "That is no whole number of steps" : "Is a row repeated or out of order?");
            } else if (reached < labels.size()) {
                problem = "row " + rows.get(reached) + ": '" + Ascii.truncate(labels.get(reached), 60, "...") + "' is not " + (reached == 0 ? "an hour, a clock time or a time stamp"
                    : "a time like those above it");
            }
        }

        TimeAxis axis() {
            TimeLabel first = times.getFirst();
            double last = times.getLast().seconds();
            boolean days = first.kind() == TimeLabel.Kind.NUMBER && step < HOUR / 10.0 * 0.99 && (SERIAL_DATES.contains(first.seconds()) || last <= HOUR);
            boolean closes = first.kind() != TimeLabel.Kind.STAMP && first.seconds() == 0 && last % DAY == 0 && Math.abs((times.size() + missing() - 1) * step - DAY) < step / 2;
            List<Integer> clockChanges = IntStream.range(1, times.size()).filter(i -> !isEven(i) && isStep(i)).boxed().toList();
            Map<Integer, Integer> missing = IntStream.range(1, times.size()).filter(i -> missingBefore(i) > 0).boxed().collect(Collectors.toMap(i -> i, this::missingBefore));
            return new TimeAxis(Math.max(1, Math.rint(days ? 24 * step : step)) / HOUR, closes, clockChanges, missing);
        }

        long missing() {
            return IntStream.range(1, times.size()).mapToLong(this::missingBefore).sum();
        }

        private int missingBefore(int i) {
            double steps = gap(i) / step;
            return steps < 1.5 || Math.abs(steps - Math.rint(steps)) > SLACK || isStep(i) ? 0 : (int) Math.rint(steps) - 1;
        }

        private double gap(int i) {
            double gap = times.get(i).seconds() - times.get(i - 1).seconds();
            // Hours and clock times start again each day. A short way back is a row out of order.
            return gap <= -DAY / 2.0 && times.get(i).kind() != TimeLabel.Kind.STAMP ? gap + DAY : gap;
        }

        private boolean isEven(int i) {
            return Math.abs(gap(i) - step) <= SLACK * step;
        }

        private boolean isStep(int i) {
            double extra = gap(i) - step;
            return isEven(i) || Math.abs(extra) == HOUR && isClockChange(times.get(i - 1), times.get(i), extra);
        }

        /** Whether some country moves its clocks by this much between these two local times. */
        private boolean isClockChange(TimeLabel before, TimeLabel after, double shift) {
            if (after.kind() != TimeLabel.Kind.STAMP || before.zoned() && after.zoned()) {
                return false;
            }
            LocalDateTime odd = LocalDateTime.ofEpochSecond((long) (shift > 0 ? before.seconds() + step : after.seconds()), 0, ZoneOffset.UTC);
            return ZoneId.getAvailableZoneIds().stream().map(ZoneId::of)
                .flatMap(zone -> Stream.of(odd, odd.minusSeconds(1)).map(zone.getRules()::getTransition))
                .anyMatch(change -> change != null && change.getDuration().toSeconds() == shift);
        }
    }
}
