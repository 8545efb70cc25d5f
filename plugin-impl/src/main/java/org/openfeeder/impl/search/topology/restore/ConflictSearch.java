// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.restore;

import com.google.common.collect.ComparisonChain;
import com.google.common.primitives.Ints;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.support.DisjointSets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Best-first search over sets of operations, none of which is ever taken back. From a state that breaks a limit it tries each way to change one
 * feeder that does: to feed less, to feed more, or to move load to or from it. From any other it tries each way to feed more. Every plan without
 * a needless operation is reached so, and the fewest operations come first.
 */
final class ConflictSearch {
    private static final int QUEUE_WORK = 8;

    private final DarkArea dark;
    private final Area area;
    private final boolean whole;
    private final PriorityQueue<Node> queue = new PriorityQueue<>();
    private final Set<List<Integer>> seen = new HashSet<>();
    private final List<Restored> solved = new ArrayList<>();

    /** Takes whether only the plans that feed every load are of interest, which are far fewer. */
    ConflictSearch(DarkArea dark, boolean whole) {
        this.dark = dark;
        this.whole = whole;
        area = dark.area;
        offer(new int[0], 0, 0);
    }

    /** Returns whether it came to the end, so that no plan of interest beats the area's best. */
    boolean run(double maxWork) {
        double until = dark.work() + maxWork;
        while (!queue.isEmpty() && mayBeatTheBest(queue.element().lostWeight(), queue.element().operations())) {
            if (dark.work() > until || dark.control.shouldStop()) {
                return false;
            }
            Node node = queue.remove();
            Switching state = dark.after(node.operated());
            switch (node.task()) {
                case SOLVE -> solve(node, state);
                case FEED_OR_CUT -> feedOrCut(node, state);
                case EXCHANGE -> exchange(node, state);
            }
        }
        return true;
    }

    /** The states that it has solved with the fewest operations of any, or two more. */
    List<Restored> firstStates() {
        return solved;
    }

    private double note(Restored state) {
        if (solved.isEmpty() || state.operated().length <= solved.getFirst().operated().length + 2) {
            solved.add(state);
        }
        return state.outcome().violation();
    }

    private void solve(Node node, Switching state) {
        Prospects prospects = prospects(state);
        if (prospects.lostWeight() > node.lostWeight()) {
            queue(new Node(node.operated(), prospects.lostWeight(), node.operations(), Task.SOLVE, node.violation(), node.conflict(), seen.size()));
            return;
        }
        // Where all load is to be fed, limits need no look until it is.
        double violation = whole && state.darkWeight > 0 ? 0 : note(dark.solve(state));
        if (violation == 0) {
            Arrays.stream(prospects.closings()).forEach(e -> offer(state.with(e), node.lostWeight(), 0));
        } else {
            IntPredicate conflict = dark.conflict(state);
            queue(new Node(node.operated(), node.lostWeight(), node.operations() + 1, Task.FEED_OR_CUT, violation, conflict, seen.size()));
            queue(new Node(node.operated(), node.lostWeight(), node.operations() + 2, Task.EXCHANGE, violation, conflict, seen.size()));
        }
    }

    private void feedOrCut(Node node, Switching state) {
        IntPredicate conflict = node.conflict();
        IntStream closings = state.frontier().filter(e -> conflict.test(area.other(e, state.darkEnd(e))));
        IntStream openings = Arrays.stream(state.detachable(whole)).filter(conflict).map(vertex -> state.tree.feedingEdge[vertex]);
        IntStream.concat(closings, openings).filter(e -> !state.isOperated(e)).forEach(e -> offer(state.with(e), node.lostWeight(), node.violation()));
    }

    private void exchange(Node node, Switching state) {
        IntPredicate conflict = node.conflict();
        for (int closing : state.open) {
            if (state.fedEnds(closing) == 2 && !state.isOperated(closing) && (conflict.test(area.from[closing]) || conflict.test(area.to[closing]))) {
                for (int opening : Ints.concat(state.tree.exchanges(closing))) {
                    if (!state.isOperated(opening)) {
                        offer(state.with(closing, opening), node.lostWeight(), node.violation());
                    }
                }
            }
        }
    }

    /** Where all load is to be fed, the order does not matter, so only the first dark group's closings are taken. */
    private Prospects prospects(Switching state) {
        if (state.darkWeight == 0) {
            return new Prospects(0, new int[0]);
        }
        dark.addWork(area.vertices.size() / 3);
        DisjointSets groups = state.darkGroups();
        long[] byGroup = new long[dark.weight.length];
        for (int vertex = 0; vertex < byGroup.length; vertex++) {
            byGroup[groups.find(vertex)] += state.tree.feeds(vertex) ? 0 : dark.weight[vertex];
        }
        IntUnaryOperator groupBehind = e -> groups.find(state.darkEnd(e));
        int[] closings = state.frontier().filter(e -> !state.isOperated(e) && byGroup[groupBehind.applyAsInt(e)] > 0).toArray();
        long reachable = Arrays.stream(closings).map(groupBehind).distinct().mapToLong(group -> byGroup[group]).sum();
        return new Prospects(state.darkWeight - reachable, Arrays.stream(closings).filter(e -> !whole || groupBehind.applyAsInt(e) == groupBehind.applyAsInt(closings[0])).toArray());
    }

    private void offer(int[] operated, long lostWeight, double violation) {
        dark.addWork(QUEUE_WORK);
        if (seen.add(Ints.asList(operated))) {
            queue(new Node(operated, lostWeight, operated.length, Task.SOLVE, violation, vertex -> false, seen.size()));
        }
    }

    private void queue(Node node) {
        if (node.operations() <= dark.maxOperations && mayBeatTheBest(node.lostWeight(), node.operations())) {
            queue.add(node);
        }
    }

    private boolean mayBeatTheBest(long lostWeight, int operations) {
        Restored best = dark.best();
        return !(whole && lostWeight > 0)
            && (!best.outcome().isWithinLimits() || lostWeight < best.darkWeight() || lostWeight == best.darkWeight() && operations <= best.operated().length);
    }

    private enum Task { SOLVE, FEED_OR_CUT, EXCHANGE }

    /** What can no longer be fed, and the closings that lead towards what can. */
    private record Prospects(long lostWeight, int[] closings) { }

    /** Every plan that the task leads to leaves at least this weight dark, and has at least so many operations. */
    private record Node(int[] operated, long lostWeight, int operations, Task task, double violation, IntPredicate conflict, int number) implements Comparable<Node> {
        @Override
        public int compareTo(Node other) {
            return ComparisonChain.start().compare(lostWeight, other.lostWeight).compare(operations, other.operations).compare(task, other.task)
                .compare(violation, other.violation).compare(number, other.number).result();
        }
    }
}
