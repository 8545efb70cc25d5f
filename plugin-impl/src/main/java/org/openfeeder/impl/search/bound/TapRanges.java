// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.RadialModel;
import org.openfeeder.impl.network.model.Regulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Bounds where each regulator can come to rest, for each state of its branch. It follows the regulator's way from its start, on intervals of
 * the voltage that it would see at each position, with the other regulators anywhere on theirs.
 */
final class TapRanges {
    private static final int PASSES = 3;
    private static final double MARGIN_PU = 1e-7;

    private final BankTree tree;
    private final int level;
    private final Ranges ranges;
    /** By branch node and state: the links that its regulator may pass. */
    private final Map<Integer, Interval[]> passed = new LinkedHashMap<>();

    TapRanges(BankTree tree, int level, Ranges ranges) {
        this.tree = tree;
        this.level = level;
        this.ranges = ranges;
        for (int n = tree.top(); n >= 0; n--) {
            RadialModel.Regulator regulator = tree.node(n).kind() == BankTree.Kind.BRANCH ? regulatorOf(n) : null;
            if (regulator != null && regulator.regulation() != null) {
                passed.put(n, ranges.links[n].clone());
            }
        }
    }

    /** Returns the passes over the tree that it took. */
    int narrow() {
        int passes = 0;
        for (Map.Entry<Integer, Interval[]> entry : passed.entrySet()) {
            int n = entry.getKey();
            Way way = new Way(n, Objects.requireNonNull(regulatorOf(n)));
            for (int state = ranges.first[n]; state < ranges.end[n]; state++) {
                if (ranges.has(n, state) && ranges.links[n][state].low() < ranges.links[n][state].high()) {
                    entry.getValue()[state] = entry.getValue()[state].meet(way.passed(state));
                    ranges.links[n][state] = ranges.links[n][state].meet(way.rests(state, entry.getValue()[state]));
                }
            }
            passes += (2 * PASSES + 1) * way.seen.size();
        }
        return passes;
    }

    private RadialModel.@Nullable Regulator regulatorOf(int branch) {
        return tree.model.buses().get(tree.farBus(tree.node(branch))).regulator();
    }

    private final class Way {
        private final int node;
        private final RadialModel.Regulator regulator;
        private final int start;
        private final double targetPu;
        private final Interval bandPu;
        /** By link and state. */
        private final Map<Integer, Interval[]> seen = new HashMap<>();

        Way(int node, RadialModel.Regulator regulator) {
            this.node = node;
            this.regulator = regulator;
            start = regulator.startLinks()[level];
            Regulation regulation = Objects.requireNonNull(regulator.regulation());
            targetPu = regulation.targetPu();
            bandPu = new Interval(targetPu, targetPu).widened(regulation.deadbandPu() / 2);
        }

        Interval passed(int state) {
            int lowest = start;
            int highest = start;
            while (voltagePu(lastLook(highest), state).low() < bandPu.low() && highest + 1 < regulator.positions().length && midwayPu(highest, state).low() < targetPu) {
                highest++;
            }
            while (voltagePu(lastLook(lowest), state).high() > bandPu.high() && lowest > 0 && midwayPu(lowest - 1, state).high() > targetPu) {
                lowest--;
            }
            // Having left its start, it may be driven back past it by another regulator.
            boolean mayReturn = !regulator.alone() && lowest < highest;
            return mayReturn ? new Interval(0, regulator.positions().length - 1.0) : new Interval(lowest, highest);
        }

        Interval rests(int state, Interval within) {
            return IntStream.rangeClosed((int) within.low(), (int) within.high()).filter(link -> mayRest(link, state)).mapToObj(link -> new Interval(link, link))
                .reduce(Interval.EMPTY, Interval::hull);
        }

        /** Where it has last looked at its deadband, on its way to this link, as far as that is certain. */
        private int lastLook(int link) {
            return regulator.alone() ? link - (link - start) % regulator.stride() : start;
        }

        private boolean mayRest(int link, int state) {
            Interval own = voltagePu(link, state);
            return (link - start) % regulator.stride() == 0 && !own.meet(bandPu).isEmpty()
                || own.low() <= targetPu && (link + 1 == regulator.positions().length || midwayPu(link, state).high() >= targetPu)
                || own.high() >= targetPu && (link == 0 || midwayPu(link - 1, state).low() <= targetPu);
        }

        /** Between a link and the next. Which side of the target this is on decides which of them is the nearer. */
        private Interval midwayPu(int link, int state) {
            return voltagePu(link, state).plus(voltagePu(link + 1, state)).times(0.5);
        }

        /** Where the state has no credible voltage at this link, nothing is known. */
        private Interval voltagePu(int link, int state) {
            Interval squared = seen.computeIfAbsent(link, this::solveAt)[state];
            return squared.isEmpty() ? new Interval(0, 2 * VoltageCost.CREDIBLE_PU.high()) : squared.power(0.5).widened(MARGIN_PU);
        }

        private Interval[] solveAt(int link) {
            Ranges held = ranges.onTheWay();
            passed.forEach((other, links) -> held.links[other] = links.clone());
            Arrays.fill(held.links[node], new Interval(link, link));
            held.narrow(PASSES);
            return held.voltage[tree.node(node).left()];
        }
    }
}
