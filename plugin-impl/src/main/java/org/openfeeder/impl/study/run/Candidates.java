// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Site;
import org.openfeeder.impl.support.Words;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which sites may take new equipment. */
public final class Candidates {

    private Candidates() {
    }

    /** For each part, the indices of its candidate sites. Null ids stand for every site but the sources'. */
    public static List<int[]> of(Study study, List<Part> parts, @Nullable List<String> ids) {
        if (ids != null) {
            check(study, parts, ids);
        }
        Set<String> wanted = ids == null ? null : Set.copyOf(ids);
        return parts.stream().map(part -> IntStream.range(0, part.sites().size())
            .filter(site -> !part.sites().get(site).source() && (wanted == null || wanted.contains(part.sites().get(site).id()))).toArray()).toList();
    }

    private static void check(Study study, List<Part> parts, List<String> ids) {
        Map<String, Site> sites = parts.stream().flatMap(part -> part.sites().stream()).collect(Collectors.toMap(Site::id, site -> site));
        for (String id : ids) {
            Site site = sites.get(id);
            if (site == null) {
                boolean exists = study.feeder().nodes().stream().anyMatch(node -> node.kind().isNamed() && node.id().equals(id));
                throw new StudyException("candidateBuses: " + (exists ? "bus '" + id + "' is not energised" : "the network has no bus '" + id + "'" + Words.suggestion(id, sites.keySet())));
            }
            if (site.source()) {
                throw new StudyException("candidateBuses: '" + id + "' is a source's own bus, where new equipment changes nothing");
            }
        }
    }
}
