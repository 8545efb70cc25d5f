// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.support;

import org.apache.commons.text.similarity.LevenshteinDistance;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** The wording that messages share. */
public final class Words {

    /** As people sort ids: B2 before B10. */
    public static final Comparator<String> ID_ORDER = Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

    private static final int LISTED = 5;

    private Words() {
    }

    /** Four significant digits, with no exponent and no trailing zeros. */
    public static String number(double value) {
        return Double.isFinite(value) ? new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros().toPlainString() : Double.toString(value);
    }

    /** Such as "1 bank" or "2 banks". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : noun.endsWith("s") ? "es" : "s");
    }

    /** The first few ids, and how many more there are. */
    public static String list(Collection<String> ids) {
        String first = ids.stream().limit(LISTED).map(id -> "'" + id + "'").collect(Collectors.joining(", "));
        return ids.size() > LISTED ? first + " and " + (ids.size() - LISTED) + " more" : first;
    }

    /** The same for a table's cell: fewer, and without quotes. */
    public static String brief(List<String> ids) {
        return ids.size() <= 4 ? String.join(", ", ids) : String.join(", ", ids.subList(0, 3)) + " and " + (ids.size() - 3) + " more";
    }

    /** A hint such as "; did you mean 'B1'?", or nothing if no id is near. */
    public static String suggestion(String typed, Collection<String> ids) {
        LevenshteinDistance edits = new LevenshteinDistance(2);
        ToIntFunction<String> distance = id -> edits.apply(typed.toLowerCase(Locale.ROOT), id.toLowerCase(Locale.ROOT));
        return ids.stream().filter(id -> distance.applyAsInt(id) >= 0).min(Comparator.comparingInt(distance).thenComparing(Comparator.naturalOrder()))
            .map(id -> "; did you mean '" + id + "'?").orElse("");
    }
}
