// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import org.openfeeder.impl.support.DisjointSets;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The angles that transformers' shifts alone give the nodes, from the first source of each island. */
public final class NoLoadAngles {

    private NoLoadAngles() {
    }

    /** By node, in radians; NaN where no source reaches. Around a loop whose shifts disagree, it follows the shortest way. */
    public static double[] of(Feeder feeder, ToDoubleFunction<FeederBranch> shift) {
        DisjointSets buses = feeder.electricalBuses();
        ListMultimap<Integer, FeederBranch> byBus = ArrayListMultimap.create();
        feeder.branches().stream().filter(FeederBranch::isClosed).forEach(branch -> Stream.of(branch.from(), branch.to()).forEach(end -> byBus.put(buses.find(end.node()), branch)));
        double[] byRoot = new double[feeder.nodes().size()];
        Arrays.fill(byRoot, Double.NaN);
        for (Source source : feeder.sources()) {
            Deque<Integer> pending = new ArrayDeque<>();
            reach(buses.find(source.node()), 0, byRoot, pending);
            while (!pending.isEmpty()) {
                int bus = pending.remove();
                for (FeederBranch branch : byBus.get(bus)) {
                    reach(buses.find(branch.to().node()), byRoot[bus] + shift.applyAsDouble(branch), byRoot, pending);
                    reach(buses.find(branch.from().node()), byRoot[bus] - shift.applyAsDouble(branch), byRoot, pending);
                }
            }
        }
        return IntStream.range(0, byRoot.length).mapToDouble(node -> byRoot[buses.find(node)]).toArray();
    }

    /** From 0 to pi. */
    public static double apart(double one, double other) {
        return Math.abs(Math.IEEEremainder(one - other, 2 * Math.PI));
    }

    private static void reach(int bus, double angle, double[] angles, Deque<Integer> pending) {
        if (Double.isNaN(angles[bus])) {
            angles[bus] = angle;
            pending.add(bus);
        }
    }
}
