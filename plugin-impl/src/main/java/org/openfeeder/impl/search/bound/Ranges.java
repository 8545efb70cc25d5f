// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.flow.RadialModel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * For each state of each node, at one level: intervals that hold its bus's squared voltage and the power that it draws, in every plan
 * that is still of interest. A state that no such plan has is struck out. The intervals only narrow.
 */
final class Ranges {
    /** By node and state; empty where it is struck out. */
    final Interval[][] voltage;
    /** By branch node and state: one for each link that it may have. */
    final SeriesFlow[][][] flows;
    /** By branch node and state: the first and the last link that it may have. */
    final Interval[][] links;
    /** By node: the states from the first to before the end are all that are left. */
    final int[] first;
    final int[] end;
    private final BankTree tree;
    private final int level;
    private final List<VoltageCost> costs;
    private final boolean rated;
    private final Interval[][] mw;
    private final Interval[][] mvar;
    /** By join: the {@link BankTree#pair}s of its children's states that are left. */
    private final BitSet[] pairs;

    /** Takes the costs by bus, and whether flows must keep to their limits. */
    Ranges(BankTree tree, int level, List<VoltageCost> costs, boolean rated) {
        this.tree = tree;
        this.level = level;
        this.costs = costs;
        this.rated = rated;
        voltage = filled(node -> node.bus() == tree.model.root() ? new Interval(tree.model.sourceSquared(), tree.model.sourceSquared()) : costs.get(node.bus()).allowedPu().squared());
        mw = filled(node -> Interval.ZERO);
        mvar = filled(node -> Interval.ZERO);
        links = filled(node -> new Interval(0, node.kind() == BankTree.Kind.BRANCH ? tree.model.buses().get(tree.farBus(node)).links().size() - 1 : 0));
        flows = tree.nodes.stream().map(node -> new SeriesFlow[node.kind() == BankTree.Kind.BRANCH ? node.states() : 0][0]).toArray(SeriesFlow[][][]::new);
        pairs = tree.nodes.stream().map(this::allPairs).toArray(BitSet[]::new);
        first = new int[voltage.length];
        end = tree.nodes.stream().mapToInt(BankTree.Node::states).toArray();
        for (int n = 0; n < voltage.length; n++) {
            BankTree.Node node = tree.node(n);
            for (int step = 1; node.kind() == BankTree.Kind.SITE && step < node.states(); step++) {
                voltage[n][step] = Ints.contains(node.steps(), step) ? voltage[n][step] : Interval.EMPTY;
            }
        }
    }

    /** For the same banks while the regulators are still on their way, when no limit need hold. */
    Ranges onTheWay() {
        Ranges other = new Ranges(tree, level, Collections.nCopies(costs.size(), VoltageCost.NONE), false);
        for (int n = 0; n < voltage.length; n++) {
            for (int state = 0; state < voltage[n].length; state++) {
                other.voltage[n][state] = has(n, state) ? other.voltage[n][state] : Interval.EMPTY;
            }
            other.trim(n);
        }
        System.arraycopy(pairs, 0, other.pairs, 0, pairs.length);
        return other;
    }

    boolean has(int node, int state) {
        return !voltage[node][state].isEmpty();
    }

    /** Strikes out a node's other states, and a join's other pairs. */
    void keepOnly(int node, BitSet states, BitSet keptPairs) {
        for (int state = first[node]; state < end[node]; state++) {
            voltage[node][state] = states.get(state) ? voltage[node][state] : Interval.EMPTY;
        }
        pairs[node].and(keptPairs);
    }

    /** Carries the flows up, the voltages down, and the flows up again, so many times. */
    void narrow(int times) {
        carryUp();
        for (int time = 0; time < times; time++) {
            for (int n = tree.top(); n >= 0; n--) {
                switch (tree.node(n).kind()) {
                    case JOIN -> splitJoin(n, tree.node(n));
                    case BRANCH -> descendBranch(n, tree.node(n));
                    case SITE -> { }
                }
            }
            carryUp();
        }
    }

    /** In proportion to the time of one pass over all states. */
    long work() {
        return IntStream.rangeClosed(0, tree.top()).mapToLong(n -> tree.node(n).kind() == BankTree.Kind.JOIN ? width(tree.node(n).left()) * width(tree.node(n).right()) + 4 : width(n) + 4).sum();
    }

    private long width(int node) {
        return (long) end[node] - first[node];
    }

    private void carryUp() {
        for (int n = 0; n <= tree.top(); n++) {
            BankTree.Node node = tree.node(n);
            switch (node.kind()) {
                case JOIN -> addUpJoin(n, node);
                case BRANCH -> ascendBranch(n, node);
                case SITE -> {
                    for (int step : node.steps()) {
                        mvar[n][step] = has(n, step) ? voltage[n][step].times(-tree.mvarByStep[step]) : Interval.ZERO;
                    }
                }
            }
            trim(n);
        }
    }

    private void addUpJoin(int n, BankTree.Node join) {
        for (int state = first[n]; state < end[n]; state++) {
            Hull hull = new Hull();
            for (int left = Math.max(first[join.left()], state - end[join.right()] + 1); left < end[join.left()] && state - left >= first[join.right()]; left++) {
                Interval shared = sharedVoltage(n, join, left, state - left);
                if (!shared.isEmpty()) {
                    hull.add(shared, mw[join.left()][left].plus(mw[join.right()][state - left]), mvar[join.left()][left].plus(mvar[join.right()][state - left]));
                }
            }
            set(n, state, hull);
        }
    }

    private void splitJoin(int n, BankTree.Node join) {
        Interval[] ofLeft = empties(end[join.left()]);
        Interval[] ofRight = empties(end[join.right()]);
        for (int left = first[join.left()]; left < ofLeft.length; left++) {
            for (int right = first[join.right()]; right < ofRight.length && left + right < end[n]; right++) {
                Interval shared = sharedVoltage(n, join, left, right);
                ofLeft[left] = ofLeft[left].hull(shared);
                ofRight[right] = ofRight[right].hull(shared);
            }
        }
        System.arraycopy(ofLeft, 0, voltage[join.left()], 0, ofLeft.length);
        System.arraycopy(ofRight, 0, voltage[join.right()], 0, ofRight.length);
    }

    private Interval sharedVoltage(int n, BankTree.Node join, int left, int right) {
        return pairs[n].get(tree.pair(join, left, right)) ? voltage[n][left + right].meet(voltage[join.left()][left]).meet(voltage[join.right()][right]) : Interval.EMPTY;
    }

    private void ascendBranch(int n, BankTree.Node branch) {
        for (int state = first[n]; state < end[n]; state++) {
            Hull hull = new Hull();
            Interval far = voltage[branch.left()][state];
            List<SeriesFlow> possible = new ArrayList<>(1);
            for (int link = (int) links[n][state].low(); has(n, state) && !far.isEmpty() && link <= links[n][state].high(); link++) {
                SeriesFlow flow = flow(branch, link, state);
                Interval near = flow.nearVoltage(far).meet(voltage[n][state]);
                if (!near.isEmpty() && !(rated && flow.mustOverload(near, far))) {
                    hull.add(near, flow.sentMw(near), flow.sentMvar(near));
                    possible.add(flow);
                }
            }
            flows[n][state] = possible.toArray(SeriesFlow[]::new);
            set(n, state, hull);
        }
    }

    private SeriesFlow flow(BankTree.Node branch, int link, int state) {
        RadialModel.Bus bus = tree.model.buses().get(tree.farBus(branch));
        return SeriesFlow.of(bus.links().get(link), bus.draws().get(level), mw[branch.left()][state], mvar[branch.left()][state], voltage[branch.left()][state]);
    }

    private void descendBranch(int n, BankTree.Node branch) {
        for (int state = first[branch.left()]; state < end[branch.left()]; state++) {
            Interval far = Interval.EMPTY;
            for (int i = 0; has(n, state) && i < flows[n][state].length; i++) {
                far = far.hull(flows[n][state][i].farVoltage(voltage[n][state]));
            }
            voltage[branch.left()][state] = voltage[branch.left()][state].meet(far);
        }
    }

    private void set(int n, int state, Hull hull) {
        voltage[n][state] = hull.voltage;
        mw[n][state] = hull.mw;
        mvar[n][state] = hull.mvar;
    }

    private void trim(int n) {
        while (first[n] < end[n] && !has(n, end[n] - 1)) {
            end[n]--;
        }
        while (first[n] < end[n] && !has(n, first[n])) {
            first[n]++;
        }
    }

    private BitSet allPairs(BankTree.Node node) {
        BitSet all = new BitSet();
        all.set(0, node.kind() == BankTree.Kind.JOIN ? tree.pair(node, tree.node(node.left()).states(), 0) : 0);
        return all;
    }

    private Interval[][] filled(Function<BankTree.Node, Interval> value) {
        return tree.nodes.stream().map(node -> Collections.nCopies(node.states(), value.apply(node)).toArray(Interval[]::new)).toArray(Interval[][]::new);
    }

    private static Interval[] empties(int count) {
        return Collections.nCopies(count, Interval.EMPTY).toArray(Interval[]::new);
    }

    private static final class Hull {
        private Interval voltage = Interval.EMPTY;
        private Interval mw = Interval.EMPTY;
        private Interval mvar = Interval.EMPTY;

        void add(Interval moreVoltage, Interval moreMw, Interval moreMvar) {
            voltage = voltage.hull(moreVoltage);
            mw = mw.hull(moreMw);
            mvar = mvar.hull(moreMvar);
        }
    }
}
