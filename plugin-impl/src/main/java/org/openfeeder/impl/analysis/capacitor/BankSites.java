// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.capacitor;

import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Site;
import org.openfeeder.impl.search.banks.Catalogue;
import org.openfeeder.impl.study.run.Candidates;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.support.Words;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Which sites may take a new bank. */
final class BankSites {

    private BankSites() {
    }

    /** For each part. */
    static List<int[]> of(Study study, List<Part> parts, CapacitorAllocationParameters parameters) {
        List<int[]> named = Candidates.of(study, parts, parameters.candidateBuses());
        Predicate<Site> suits = site -> parameters.bankTypes() != null || Catalogue.DEFAULT_KV.contains(site.nominalKv());
        List<Site> sites = IntStream.range(0, parts.size()).boxed().flatMap(p -> Arrays.stream(named.get(p)).mapToObj(parts.get(p).sites()::get)).toList();
        List<String> taken = sites.stream().filter(Site::hasBank).map(Site::id).toList();
        if (parameters.candidateBuses() != null && !taken.isEmpty()) {
            study.warn("Bus " + Words.list(taken) + " has a bank already, and takes no other unless existingBanks lists it");
        }
        long unsuited = sites.stream().filter(suits.negate()).count();
        if (unsuited > 0) {
            study.warn("The default catalogue holds medium-voltage banks of 300 to 1200 kvar, so " + unsuited + " of the " + Words.count(sites.size(), "candidate bus")
                + " can take none. For low-voltage or high-voltage buses, give bankTypes");
        }
        return IntStream.range(0, parts.size()).mapToObj(p -> Arrays.stream(named.get(p))
            .filter(site -> !parts.get(p).sites().get(site).hasBank() && suits.test(parts.get(p).sites().get(site))).toArray()).toList();
    }
}
