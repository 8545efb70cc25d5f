// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.base.CharMatcher;
import org.jspecify.annotations.Nullable;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The first cell of a row, as seconds on some axis.
 *
 * @param zoned whether the label gave its offset from UTC, which {@code seconds} then includes
 */
record TimeLabel(Kind kind, double seconds, boolean zoned) {

    private static final int DAY = 86_400;
    private static final String CLOCK = "(\\d{1,2})(?:[:h](\\d{2})?(?::(\\d{2})(?:[.,]\\d+)?)?)? ?(?:([ap])\\.?m\\.?|h|uhr)?";
    private static final Pattern HOURS = Pattern.compile("(?i)(?:(?:h|he|hour) ?)?(\\d{1,9}(?:[.,]\\d+)?)");
    private static final Pattern TIME = Pattern.compile("(?i)" + CLOCK + "(?: ?[-–] ?" + CLOCK + ")?");
    /** A name such as CET or EST means different offsets in different places, so it only marks local time. */
    private static final Pattern ZONED_TIME = Pattern.compile("(?i)" + CLOCK + " ?(?:(z|utc|gmt|(?:utc|gmt)?[+-]\\d{2}(?::?\\d{2})?)|[a-z]{2,3}t|mes?z)?");
    private static final Pattern DATE = Pattern.compile(
        "(?i)(?:\\p{L}{3,9}\\.?,? )??(\\d{1,4}|\\p{L}{3,9})(?:st|nd|rd|th)?[-/. ] ?(\\d{1,2}|\\p{L}{3,9})(?:st|nd|rd|th)?[-/., ] ?(\\d{1,4})(?:(?:[T_]|,? +(?:at )?)(.+))?");
    private static final Pattern COMPACT_DATE = Pattern.compile("(\\d{4})(\\d{2})(\\d{2})[T ]?(\\d{2}):?(\\d{2})(?::?\\d{2})?(Z?)");
    private static final List<String> MONTHS = List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

    /** Null if it is no time. {@code dayFirst} says how to read 01/02/2026. */
    static @Nullable TimeLabel parse(String cell, boolean dayFirst) {
        String label = CharMatcher.whitespace().collapseFrom(cell, ' ');
        if (label.length() > 60) {
            return null;
        }
        try {
            Matcher compact = COMPACT_DATE.matcher(label);
            Matcher date = DATE.matcher(compact.matches() ? compact.replaceFirst("$1-$2-$3 $4:$5$6") : label);
            if (date.matches()) {
                return stamp(date, dayFirst);
            }
            Matcher hours = HOURS.matcher(label);
            if (hours.matches()) {
                return new TimeLabel(Kind.NUMBER, Double.parseDouble(hours.group(1).replace(',', '.')) * 3600, false);
            }
            Matcher time = TIME.matcher(label);
            return time.matches() ? new TimeLabel(Kind.CLOCK, clock(time), false) : null;
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static @Nullable TimeLabel stamp(Matcher date, boolean dayFirst) {
        String first = date.group(1);
        boolean yearFirst = first.matches("\\d{4}");
        boolean monthFirst = !yearFirst && (Character.isLetter(first.charAt(0)) || !dayFirst && Character.isDigit(date.group(2).charAt(0)));
        int year = field(date.group(yearFirst ? 1 : 3));
        int month = field(date.group(monthFirst ? 1 : 2));
        int day = field(date.group(yearFirst ? 3 : monthFirst ? 2 : 1));
        double midnight = LocalDate.of(year < 100 ? year + 2000 : year, month, day).toEpochDay() * (double) DAY;
        if (date.group(4) == null) {
            return new TimeLabel(Kind.STAMP, midnight, false);
        }
        Matcher time = ZONED_TIME.matcher(date.group(4));
        if (!time.matches()) {
            return null;
        }
        String zone = time.group(5);
        String offset = zone == null ? "" : zone.replaceAll("\\p{L}", "");
        return new TimeLabel(Kind.STAMP, midnight + clock(time) - (offset.isEmpty() ? 0 : ZoneOffset.of(offset).getTotalSeconds()), zone != null);
    }

    private static int field(String text) {
        return Character.isDigit(text.charAt(0)) ? Integer.parseInt(text) : MONTHS.indexOf(text.substring(0, 3).toLowerCase(Locale.ROOT)) + 1;
    }

    private static int clock(Matcher time) {
        int hour = Integer.parseInt(time.group(1));
        int minute = time.group(2) == null ? 0 : Integer.parseInt(time.group(2));
        int second = time.group(3) == null ? 0 : Integer.parseInt(time.group(3));
        if (time.group(4) != null && hour <= 12) {
            hour = hour % 12 + ("p".equalsIgnoreCase(time.group(4)) ? 12 : 0);
        }
        if (hour > 24 || minute > 59 || second > 59) {
            throw new DateTimeException("No such time");
        }
        return 3600 * hour + 60 * minute + second;
    }

    enum Kind { NUMBER, CLOCK, STAMP }
}
