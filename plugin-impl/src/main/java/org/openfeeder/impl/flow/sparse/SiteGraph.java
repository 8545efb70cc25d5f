// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.sparse;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.Ints;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Which sites are next to each other, looking through the buses that have no name. */
public final class SiteGraph {

    private SiteGraph() {
    }

    /** The last bus is the source's, and is not looked through. */
    public static int[][] neighbours(int busCount, int[] from, int[] to, int[] siteBus) {
        ListMultimap<Integer, Integer> adjacent = ArrayListMultimap.create();
        ListMultimap<Integer, Integer> sitesOfBus = ArrayListMultimap.create();
        for (int b = 0; b < from.length; b++) {
            adjacent.put(from[b], to[b]);
            adjacent.put(to[b], from[b]);
        }
        IntStream.range(0, siteBus.length).forEach(site -> sitesOfBus.put(siteBus[site], site));
        int[][] result = new int[siteBus.length][];
        for (int site = 0; site < siteBus.length; site++) {
            Set<Integer> found = new TreeSet<>();
            Set<Integer> seen = new HashSet<>(Set.of(siteBus[site]));
            Deque<Integer> open = new ArrayDeque<>(seen);
            while (!open.isEmpty()) {
                int bus = open.remove();
                found.addAll(sitesOfBus.get(bus));
                if (bus == siteBus[site] || bus != busCount - 1 && !sitesOfBus.containsKey(bus)) {
                    adjacent.get(bus).stream().filter(seen::add).forEach(open::add);
                }
            }
            found.remove(site);
            result[site] = Ints.toArray(found);
        }
        return result;
    }
}
