// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

import com.google.common.primitives.Doubles;
import org.jspecify.annotations.Nullable;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The plans that are still of interest, packed: the dynamic programme over the tree whose state is the kvar that are on at all levels together.
 * A plan's sum is that of its options' costs and of every level's terms, and is no more than its true cost. For one thread.
 */
public final class PlanForest {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final BankTree tree;
    private final List<LevelBound> levels;
    private final List<JointStates> nodes = new ArrayList<>();
    private long work;

    PlanForest(BankTree tree, List<LevelBound> levels) {
        this.tree = tree;
        this.levels = levels;
    }

    public long work() {
        return work;
    }

    /** Brings the sums up to date with the levels' terms. */
    public void evaluate() {
        IntStream.range(0, nodes.size()).forEach(this::evaluate);
    }

    /** The ends of all plans, each with the least sum of those that come to it. */
    public List<End> ends() {
        JointStates top = nodes.getLast();
        work += 10L * top.count();
        return IntStream.range(0, top.count()).filter(state -> top.inside[state] < NEVER).mapToObj(state -> new End(state, top.digits.get(state), top.inside[state])).toList();
    }

    /** Strikes out, here and in each level, all that only plans have whose sum is over the most for their end. */
    public void keepUnder(ToDoubleFunction<End> most) {
        // By node and state: the greatest inside value that a plan of interest can have.
        double[][] room = nodes.stream().map(states -> Doubles.toArray(Collections.nCopies(states.count(), -NEVER))).toArray(double[][]::new);
        ends().forEach(end -> room[tree.top()][end.state()] = most.applyAsDouble(end));
        for (int n = tree.top(); n >= 0; n--) {
            keepWithin(n, room);
            for (int level = 0; level < levels.size(); level++) {
                tellLevel(n, level);
            }
            work += (4L + 2L * levels.size()) * nodes.get(n).wayCount();
        }
    }

    /** A plan with the end's least sum: the option at each site that has a bank. */
    public Map<Integer, Option> best(End end) {
        Map<Integer, Option> plan = new HashMap<>();
        visit(end, -NEVER, found -> {
            plan.putAll(found);
            return false;
        });
        return plan;
    }

    /** Shows the end's best plan and every other whose sum is no more than this, while the visitor returns true. Returns false if it did not. */
    public boolean visit(End end, double most, Predicate<Map<Integer, Option>> visitor) {
        return visit(new Pending(tree.top(), end.state(), null), Map.of(), most - end.least(), visitor);
    }

    JointStates statesOf(int node) {
        return nodes.get(node);
    }

    void add(JointStates next) {
        nodes.add(next);
        evaluate(nodes.size() - 1);
    }

    private void evaluate(int n) {
        JointStates states = nodes.get(n);
        BankTree.Node node = tree.node(n);
        for (int state = 0; state < states.count(); state++) {
            double least = NEVER;
            for (int way = states.firstWay[state]; way < states.firstWay[state + 1]; way++) {
                double sum = below(node, states, way);
                least = sum < least ? sum : least;
            }
            states.term[state] = least < NEVER ? term(n, states.digits.get(state)) : NEVER;
            states.inside[state] = least + states.term[state];
        }
        work += 2L * states.wayCount() + states.count() + 10;
    }

    private double term(int n, int[] digits) {
        double sum = 0;
        for (int level = 0; level < levels.size(); level++) {
            sum += levels.get(level).programme.termOf(n, digits[level]);
        }
        return sum;
    }

    /** The least sum within a node's children by this way. */
    private double below(BankTree.Node node, JointStates states, int way) {
        return switch (node.kind()) {
            case SITE -> states.options.get(states.left[way]).cost();
            case BRANCH -> nodes.get(node.left()).inside[states.left[way]];
            case JOIN -> nodes.get(node.left()).inside[states.left[way]] + nodes.get(node.right()).inside[states.right[way]];
        };
    }

    private void keepWithin(int n, double[][] room) {
        JointStates states = nodes.get(n);
        BankTree.Node node = tree.node(n);
        states.keepWays((state, way) -> {
            double spare = room[n][state] - states.term[state] - below(node, states, way);
            if (spare >= 0) {
                giveRoom(node.left(), states.left[way], spare, room);
                giveRoom(node.right(), states.right[way], spare, room);
            }
            return spare >= 0;
        });
    }

    private void giveRoom(int child, int state, double spare, double[][] room) {
        if (child >= 0) {
            room[child][state] = Math.max(room[child][state], nodes.get(child).inside[state] + spare);
        }
    }

    private void tellLevel(int n, int level) {
        JointStates states = nodes.get(n);
        BankTree.Node node = tree.node(n);
        BitSet used = new BitSet();
        BitSet pairs = new BitSet();
        for (int state = 0; state < states.count(); state++) {
            if (states.has(state)) {
                used.set(states.digits.get(state)[level]);
            }
            for (int way = states.firstWay[state]; node.kind() == BankTree.Kind.JOIN && way < states.firstWay[state + 1]; way++) {
                int left = nodes.get(node.left()).digits.get(states.left[way])[level];
                pairs.set(tree.pair(node, left, states.digits.get(state)[level] - left));
            }
        }
        levels.get(level).keepOnly(n, used, pairs);
    }

    /** Follows the best ways, and calls itself for each other way that the slack pays for. */
    private boolean visit(@Nullable Pending start, Map<Integer, Option> before, double slack, Predicate<Map<Integer, Option>> visitor) {
        Map<Integer, Option> plan = before;
        for (Pending pending = start; pending != null;) {
            JointStates states = nodes.get(pending.node());
            BankTree.Node node = tree.node(pending.node());
            int best = bestWay(node, states, pending.state());
            double least = below(node, states, best);
            for (int way = states.firstWay[pending.state()]; way < states.firstWay[pending.state() + 1]; way++) {
                double regret = below(node, states, way) - least;
                if (way != best && regret <= slack && !visit(after(pending, way), with(plan, pending.node(), way), slack - regret, visitor)) {
                    return false;
                }
                work += 4;
            }
            plan = with(plan, pending.node(), best);
            pending = after(pending, best);
        }
        return visitor.test(plan);
    }

    private int bestWay(BankTree.Node node, JointStates states, int state) {
        int best = states.firstWay[state];
        for (int way = best + 1; way < states.firstWay[state + 1]; way++) {
            best = below(node, states, way) < below(node, states, best) ? way : best;
        }
        return best;
    }

    private @Nullable Pending after(Pending pending, int way) {
        JointStates states = nodes.get(pending.node());
        BankTree.Node node = tree.node(pending.node());
        Pending rest = node.left() < 0 ? pending.next() : new Pending(node.left(), states.left[way], pending.next());
        return node.right() < 0 ? rest : new Pending(node.right(), states.right[way], rest);
    }

    private Map<Integer, Option> with(Map<Integer, Option> plan, int n, int way) {
        JointStates states = nodes.get(n);
        if (tree.node(n).site() < 0 || states.options.get(states.left[way]).kind() < 0) {
            return plan;
        }
        Map<Integer, Option> more = new HashMap<>(plan);
        more.put(tree.node(n).site(), states.options.get(states.left[way]));
        return more;
    }

    /** A state of the whole tree. */
    public record End(int state, int[] digits, double least) { }

    /** The nodes that a walk has still to enter, each in its state. */
    private record Pending(int node, int state, @Nullable Pending next) { }
}
