// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The best few layouts of each signature seen in one part. No other can be among the study's best, whatever the other parts use. */
final class LayoutPool {

    private final int depth;
    private final Map<Layout, List<Rated>> bySignature = new HashMap<>();

    LayoutPool(int depth) {
        this.depth = depth;
    }

    LayoutPool emptyCopy() {
        return new LayoutPool(depth);
    }

    synchronized boolean admits(Rated rated) {
        List<Rated> best = bySignature.get(rated.layout().signature());
        return best == null || best.size() < depth || rated.compareTo(best.getLast()) < 0;
    }

    synchronized void offer(Rated rated) {
        if (!Double.isFinite(rated.cost())) {
            return;
        }
        List<Rated> best = bySignature.computeIfAbsent(rated.layout().signature(), signature -> new ArrayList<>(1));
        if (best.size() == depth && rated.compareTo(best.getLast()) >= 0 || best.stream().anyMatch(old -> old.layout().equals(rated.layout()) && old.cost() <= rated.cost())) {
            return;
        }
        best.removeIf(old -> old.layout().equals(rated.layout()));
        best.add(-1 - Collections.binarySearch(best, rated), rated);
        if (best.size() > depth) {
            best.removeLast();
        }
    }

    synchronized int size() {
        return bySignature.values().stream().mapToInt(List::size).sum();
    }

    /** Best first. */
    synchronized List<Rated> all() {
        return bySignature.values().stream().flatMap(List::stream).sorted().toList();
    }
}
