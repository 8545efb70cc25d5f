// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

import org.openfeeder.impl.flow.RadialModel;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Bounds one level's operating cost from below, for every choice of banks that is still of interest. It holds for the AC equations, with
 * voltages within {@link VoltageCost#CREDIBLE_PU} and regulators that come to rest.
 */
public final class LevelBound {
    /** What a pass over intervals, and one over terms, takes beside one of the programme. */
    private static final int RANGE_WORK = 12;
    private static final int TERM_WORK = 10;

    public final Programme programme;
    public final BandWorth band;
    private final BankTree tree;
    private final int level;
    private final Ranges ranges;
    private final TapRanges taps;
    private final Lagrangian lagrangian;
    private Reference reference;
    private TreeFlow around;
    private long passWork;
    private long work;

    /** Takes the voltages' costs by bus, and whether flows must keep to their limits. */
    public LevelBound(BankTree tree, int level, double lossPrice, List<VoltageCost> costs, boolean rated, Reference reference) {
        this.tree = tree;
        this.level = level;
        this.reference = reference;
        around = solve(reference);
        ranges = new Ranges(tree, level, costs, rated);
        taps = new TapRanges(tree, level, ranges);
        programme = new Programme(tree, ranges);
        lagrangian = new Lagrangian(tree.model, level, lossPrice, costs, around);
        band = new BandWorth(costs, around.voltage);
        narrowRanges();
    }

    /** Of all that it has done, in steps of the programme. */
    public long work() {
        return work;
    }

    public long passWork() {
        return passWork;
    }

    public void centreOn(Reference better) {
        reference = better;
        around = solve(better);
        solveMultipliers();
    }

    public void solveMultipliers() {
        lagrangian.solveAdjoint(around, band.worth);
    }

    /** Brings the terms and the inside values up to date. Takes what is charged for each state, by the node of a site. */
    public void evaluate(IntFunction<double[]> charges) {
        for (int n = 0; n <= tree.top(); n++) {
            for (int state = ranges.first[n]; state < ranges.end[n]; state++) {
                programme.term[n][state] = ranges.has(n, state) ? term(n, state) : Double.POSITIVE_INFINITY;
            }
            if (tree.node(n).site() >= 0) {
                programme.charge(n, charges.apply(n));
            }
            programme.leave(n);
        }
        work += TERM_WORK * passWork;
    }

    /** Strikes out the states that take the sum more than this above its least. */
    public void strikeAbove(double slack) {
        double most = programme.least() + slack;
        tree.tour().forEach(programme::follow);
        for (int n = 0; n <= tree.top(); n++) {
            BitSet states = new BitSet();
            for (int state = ranges.first[n]; state < ranges.end[n]; state++) {
                states.set(state, programme.inside[n][state] + programme.outside[n][state] <= most);
            }
            ranges.keepOnly(n, states, pairsUnder(n, most));
        }
        work += 4 * passWork;
    }

    /** Narrows the intervals to the states that are left. It must then be evaluated again. */
    public void narrow(boolean withTaps) {
        narrowRanges();
        if (withTaps) {
            work += RANGE_WORK * passWork * taps.narrow();
            narrowRanges();
        }
    }

    /** Tells the band of the voltages with these banks on. */
    public void observe(Map<Integer, Double> mvarBySite) {
        band.observe(solve(new Reference(mvarBySite, reference.positions())).voltage);
    }

    void keepOnly(int node, BitSet states, BitSet pairs) {
        ranges.keepOnly(node, states, pairs);
    }

    private BitSet pairsUnder(int n, double most) {
        BankTree.Node join = tree.node(n);
        BitSet pairs = new BitSet();
        if (join.kind() == BankTree.Kind.JOIN) {
            for (int left = ranges.first[join.left()]; left < ranges.end[join.left()]; left++) {
                for (int right = ranges.first[join.right()]; right < ranges.end[join.right()]; right++) {
                    pairs.set(tree.pair(join, left, right), programme.leastWith(n, left + right) + programme.inside[join.left()][left] + programme.inside[join.right()][right] <= most);
                }
            }
        }
        return pairs;
    }

    private void narrowRanges() {
        ranges.narrow(1);
        passWork = ranges.work();
        work += 3 * RANGE_WORK * passWork;
    }

    private double term(int n, int state) {
        BankTree.Node node = tree.node(n);
        Interval voltage = ranges.voltage[n][state];
        if (node.kind() != BankTree.Kind.BRANCH) {
            return node.site() < 0 ? 0 : lagrangian.ofSite(node.bus(), tree.mvarByStep[state], voltage);
        }
        return lagrangian.ofBranch(tree.farBus(node), ranges.flows[n][state], voltage, ranges.voltage[node.left()][state]);
    }

    private TreeFlow solve(Reference state) {
        TreeFlow.Added added = new TreeFlow.Added(tree.model);
        state.mvarBySite().forEach((site, mvar) -> added.bankMvar()[tree.model.siteBus()[site]] += mvar);
        RadialModel.Link[] links = tree.model.buses().stream().map(bus -> bus.links().get(
            bus.regulator() == null ? 0 : bus.regulator().linkAt(state.positions()))).toArray(RadialModel.Link[]::new);
        return new TreeFlow(tree.model, level, links, added);
    }

    /** A good plan at this level: the banks that are on, and where the controls rest. */
    public record Reference(Map<Integer, Double> mvarBySite, int[] positions) { }
}
