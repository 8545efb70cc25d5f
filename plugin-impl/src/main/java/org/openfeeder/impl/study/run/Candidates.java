// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import com.google.common.collect.Range;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Site;
import org.openfeeder.impl.support.Words;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which sites may take new equipment. */
public final class Candidates {

    /** A nominal voltage may have been computed, as 0.208 kV is from 120 V. */
    private static final double KV_ROUNDING = 1e-3;

    private Candidates() {
    }

    /** For each part, the indices of its candidate sites. Null ids stand for every site but the sources'. */
    public static List<int[]> of(Study study, List<Part> parts, @Nullable List<String> ids) {
        if (ids != null) {
            check(study, parts, ids, "candidateBuses");
        }
        Set<String> wanted = ids == null ? null : Set.copyOf(ids);
        Predicate<Site> isNamed = site -> !site.source() && (wanted == null || wanted.contains(site.id()));
        Predicate<Site> isOfVoltage = site -> study.candidateKv().isConnected(Range.closed((1 - KV_ROUNDING) * site.nominalKv(), (1 + KV_ROUNDING) * site.nominalKv()));
        List<Site> named = parts.stream().flatMap(part -> part.sites().stream()).filter(isNamed).toList();
        if (!named.isEmpty() && named.stream().noneMatch(isOfVoltage)) {
            throw new StudyException("No candidate bus is within minCandidateKv and maxCandidateKv. Their nominal voltages are "
                    + named.stream().map(Site::nominalKv).sorted().map(Words::number).distinct().collect(Collectors.joining(", ")) + " kV");
        }
        return parts.stream().map(part -> IntStream.range(0, part.sites().size()).filter(site -> isNamed.and(isOfVoltage).test(part.sites().get(site))).toArray()).toList();
    }

    /** Refuses a bus that can take nothing. The key names the parameter. */
    public static void check(Study study, List<Part> parts, List<String> ids, String key) {
        Map<String, Site> sites = parts.stream().flatMap(part -> part.sites().stream()).collect(Collectors.toMap(Site::id, site -> site));
        for (String id : ids) {
            Site site = sites.get(id);
            if (site == null) {
                boolean exists = study.feeder().nodes().stream().anyMatch(node -> node.kind().isNamed() && node.id().equals(id));
                throw new StudyException(key + ": " + (exists ? "bus '" + id + "' is not energised" : "the network has no bus '" + id + "'" + Words.suggestion(id, sites.keySet())));
            }
            if (site.source()) {
                throw new StudyException(key + ": '" + id + "' is a source's own bus, where new equipment changes nothing");
            }
        }
    }
}
