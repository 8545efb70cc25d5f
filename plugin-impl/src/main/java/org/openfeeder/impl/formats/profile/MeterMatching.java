// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.base.CharMatcher;
import org.openfeeder.ProfileGaps;
import org.openfeeder.StudyException;
import org.openfeeder.StudyParameters;
import org.openfeeder.UnknownMeters;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Matches a profile's columns with a network's equipment, and decides on those that have none, and on gaps. */
final class MeterMatching {

    private MeterMatching() {
    }

    static ProfileTable match(ProfileTable table, Equipment equipment, StudyParameters parameters, Consumer<String> warnings) {
        List<Column> columns = table.columns();
        Predicate<String> isKnown = id -> id.isEmpty() || equipment.find(id).isPresent();
        List<String> unknown = columns.stream().map(Column::equipmentId).filter(isKnown.negate()).distinct().toList();
        List<Gaps.Gap> gaps = table.gaps().stream().filter(gap -> isKnown.test(gap.equipmentId())).toList();
        List<String> refusals = new ArrayList<>();
        if (!unknown.isEmpty() && parameters.unknownMeters() == UnknownMeters.REFUSE) {
            String complaint = equipment.complaint(unknown);
            refusals.add(complaint + (complaint.endsWith("?") ? "" : ".") + " Set unknownMeters=SKIP to leave such columns out"
                    + (unknown.stream().allMatch(CharMatcher.ascii()::matchesAllOf) ? "" : "; if their letters look wrong, give --load-profile-encoding"));
        }
        if (!gaps.isEmpty() && parameters.profileGaps() == ProfileGaps.REFUSE) {
            refusals.add("the profile lacks " + describe(gaps, Equipment.MAX_NAMED) + ". Set profileGaps=INTERPOLATE to fill gaps");
        }
        if (!refusals.isEmpty()) {
            throw new StudyException(table.origin() + ": " + String.join(". Also, ", refusals));
        }
        int[] kept = IntStream.range(0, columns.size()).filter(column -> isKnown.test(columns.get(column).equipmentId())).toArray();
        if (kept.length == 0) {
            throw new StudyException(table.origin() + ": no column is left, since " + equipment.complaint(unknown));
        }
        if (!unknown.isEmpty()) {
            warnings.accept("Left out " + Words.count(unknown.size(), "meter") + " that the network does not have: " + Words.list(unknown));
        }
        if (!gaps.isEmpty()) {
            warnings.accept("Interpolated " + Words.count(gaps.stream().mapToLong(Gaps.Gap::count).sum(), "gap") + " in the profile: " + describe(gaps, 3));
        }
        return table.withColumns(kept, headings(Arrays.stream(kept).mapToObj(columns::get).toList(), equipment, table.origin()));
    }

    private static List<Column> headings(List<Column> columns, Equipment equipment, String origin) {
        Set<Column> headings = new LinkedHashSet<>();
        for (Column column : columns) {
            Column heading = new Column(column.quantity(), column.isFactor() ? "" : equipment.find(column.equipmentId()).orElseThrow(), 1);
            if (!headings.add(heading)) {
                throw new StudyException(origin + ": two columns give the " + (column.isFactor() ? "same factor" : "same power of '" + heading.equipmentId() + "'"));
            }
        }
        return List.copyOf(headings);
    }

    private static String describe(List<Gaps.Gap> gaps, int most) {
        return gaps.stream().limit(most).map(Gaps.Gap::description).collect(Collectors.joining("; ")) + (gaps.size() > most ? "; and " + (gaps.size() - most) + " more" : "");
    }
}
