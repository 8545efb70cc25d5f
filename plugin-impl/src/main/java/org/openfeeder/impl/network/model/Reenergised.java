// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the lines and transformers that switching energises. Someone may be working on them. */
public final class Reenergised {
    private Reenergised() {
    }

    /** Takes one feeder in two topologies. Those that were cut off from everything else come first. */
    public static List<String> between(Feeder feeder, Feeder switched) {
        IntPredicate before = feeder.energised();
        IntPredicate after = switched.energised();
        BusMap buses = new BusMap(feeder);
        Predicate<FeederBranch> touchesABus = branch -> connectedNodes(branch).anyMatch(node -> buses.siteNode(node) >= 0);
        return IntStream.range(0, feeder.branches().size())
            .filter(b -> connectedNodes(feeder.branches().get(b)).noneMatch(before) && connectedNodes(switched.branches().get(b)).anyMatch(after))
            .mapToObj(feeder.branches()::get).sorted(Comparator.comparing(touchesABus::test)).map(FeederBranch::id).distinct().toList();
    }

    private static IntStream connectedNodes(FeederBranch branch) {
        return Stream.of(branch.from(), branch.to()).filter(BranchEnd::connected).mapToInt(BranchEnd::node);
    }
}
