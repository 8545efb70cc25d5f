// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Which sites a local search tries: all of a small part, and a spread of a large one. */
final class SiteSampler {

    private static final int SMALL = 48;
    private static final int NEAREST = 8;

    private final int[] sites;
    private final BitSet usable = new BitSet();
    private final Supplier<int[][]> neighbours;

    SiteSampler(PartProblem problem) {
        sites = problem.sites;
        Arrays.stream(sites).forEach(usable::set);
        neighbours = Suppliers.memoize(problem.part::neighbours);
    }

    boolean triesAll() {
        return sites.length <= SMALL;
    }

    /** Evenly over the part; another {@code turn} gives other sites. */
    int[] spread(int turn) {
        int stride = (sites.length + SMALL - 1) / SMALL;
        return triesAll() ? sites : IntStream.iterate(turn % stride, i -> i < sites.length, i -> i + stride).map(i -> sites[i]).toArray();
    }

    /** The site, those nearest to it, and ever fewer further out. */
    int[] around(int site) {
        if (triesAll()) {
            return sites;
        }
        int[] order = byDistance(site, 16 * NEAREST);
        return IntStream.iterate(0, rank -> rank < order.length, rank -> rank < NEAREST ? rank + 1 : rank * 3 / 2 + 1).map(rank -> order[rank]).toArray();
    }

    /** Up to {@code count} usable sites, the nearest first. */
    int[] byDistance(int site, int count) {
        List<Integer> found = new ArrayList<>();
        BitSet seen = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(List.of(site));
        seen.set(site);
        while (!open.isEmpty() && found.size() < count) {
            int next = open.remove();
            if (usable.get(next)) {
                found.add(next);
            }
            for (int other : neighbours.get()[next]) {
                if (!seen.get(other)) {
                    seen.set(other);
                    open.add(other);
                }
            }
        }
        return Ints.toArray(found);
    }
}
