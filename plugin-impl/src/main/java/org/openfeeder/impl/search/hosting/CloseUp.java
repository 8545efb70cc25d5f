// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.hosting;

import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Pocket;
import org.openfeeder.impl.search.survey.SurveyedPart;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Searches the buses of one pocket in a small stand-in for their part. The other pockets are there only as their gates, whose bands are
 * narrowed to what their insides allow. Safe for any thread.
 */
final class CloseUp {
    /** More than what the other pockets' changing losses do to a capacity. */
    private static final double ALLOWANCE = 2e-4;

    private final Part whole;
    private final Map<String, Integer> siteById = new HashMap<>();
    private final Set<String> ownElements = new HashSet<>();
    private final List<LevelWatch> levels;

    CloseUp(Pocket own, List<Pocket> all, List<LevelWatch> ofWhole, SurveyedPart part) {
        whole = part.part();
        SurveyedPart small = new SurveyedPart(own.closeUp().get(), part.levels());
        small.part().sites().forEach(site -> siteById.put(site.id(), siteById.size()));
        IntStream.concat(IntStream.of(own.gate()), Arrays.stream(own.sites())).forEach(site -> ownElements.add(whole.sites().get(site).id()));
        Arrays.stream(own.limits()).forEach(limit -> ownElements.add(whole.limits().get(limit).elementId()));
        levels = ofWhole.stream().map(full -> {
            LevelWatch watch = new LevelWatch(small, full.index(), full.rules());
            all.stream().filter(other -> other.gate() != own.gate())
                .forEach(other -> watch.watches.narrow(siteOf(other.gate()), full.watches.roomPu(other, false), full.watches.roomPu(other, true)));
            return watch;
        }).toList();
    }

    /** Takes a site of the whole part. Empty unless a limit of the pocket itself comes first, and not by a control's move. */
    Optional<Capacity> capacityOf(int site) {
        Capacity found = Ascent.through(levels, new int[] {siteOf(site)});
        Stop.Cause cause = found.first().cause();
        boolean isOwn = cause != null && ownElements.contains(cause.elementId()) && !found.first().byControl();
        return isOwn ? Optional.of(found.loweredTo((1 - ALLOWANCE) * found.first().mw())) : Optional.empty();
    }

    private int siteOf(int siteOfWhole) {
        return Objects.requireNonNull(siteById.get(whole.sites().get(siteOfWhole).id()));
    }
}
