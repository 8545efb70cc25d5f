// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.rings;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The topologies that have just these chains open, each at one of some places.
 *
 * @param openings by chain, ascending
 * @param boundMw on the losses of those that meet the limits
 */
record Box(List<OpenChain> chains, List<int[]> openings, double boundMw) {
    double size() {
        return openings.stream().mapToDouble(places -> places.length).reduce(1, (a, b) -> a * b);
    }

    /** Each as its open edges. */
    List<int[]> trees() {
        return Lists.cartesianProduct(IntStream.range(0, chains.size()).mapToObj(c -> Arrays.stream(openings.get(c)).mapToObj(place -> chains.get(c).chain.edges()[place]).toList()).toList())
            .stream().map(open -> open.stream().mapToInt(e -> e).sorted().toArray()).toList();
    }

    /** The edges that are not known to be closed, or to which side they belong. */
    BitSet undecided() {
        BitSet edges = new BitSet();
        for (int c = 0; c < chains.size(); c++) {
            Arrays.stream(chains.get(c).chain.edges(), openings.get(c)[0], Ints.max(openings.get(c)) + 1).forEach(edges::set);
        }
        return edges;
    }
}
