// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The dynamic programme of one level. A state's inside value is the least sum of the terms within its node, and its outside value that of
 * all the others. Whoever walks the tree sets the sites' inside values.
 */
public final class Programme {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** By node and state. */
    final double[][] term;
    final double[][] inside;
    final double[][] outside;
    private final BankTree tree;
    private final int[] first;
    private final int[] end;

    Programme(BankTree tree, Ranges ranges) {
        this.tree = tree;
        first = ranges.first;
        end = ranges.end;
        term = byState();
        inside = byState();
        outside = byState();
    }

    /** The least sum,  after a walk. */
    public double least() {
        return Arrays.stream(inside[tree.top()], first[tree.top()], end[tree.top()]).min().orElse(NEVER);
    }

    /** At a node that the walk has entered: the least sum with this state, apart from the node's children, or what is charged for a site. */
    public double leastWith(int node, int state) {
        return termOf(node, state) < NEVER ? outside[node][state] + term[node][state] : NEVER;
    }

    /** Infinite if it is struck out. */
    double termOf(int node, int state) {
        return state >= first[node] && state < end[node] ? term[node][state] : NEVER;
    }

    /** Takes what the walker charges for each state of a site. */
    public void charge(int site, double[] charges) {
        for (int state = first[site]; state < end[site]; state++) {
            inside[site][state] = term[site][state] + charges[state];
        }
    }

    public void follow(BankTree.Event event) {
        switch (event.stage()) {
            case ENTER -> enter(event.node());
            case TURN -> turn(event.node());
            case LEAVE -> leave(event.node());
        }
    }

    /** Gives a node's first child its outside values. */
    private void enter(int n) {
        BankTree.Node node = tree.node(n);
        if (n == tree.top()) {
            Arrays.fill(outside[n], 0);
        }
        if (node.kind() == BankTree.Kind.JOIN) {
            passDown(n, node.left(), node.right(), inside[node.right()]);
        } else if (node.kind() == BankTree.Kind.BRANCH) {
            for (int state = first[node.left()]; state < end[node.left()]; state++) {
                outside[node.left()][state] = state < first[n] || state >= end[n] ? NEVER : outside[n][state] + term[n][state];
            }
        }
    }

    /** Gives a join's second child its outside values, once the first has been left. */
    private void turn(int join) {
        BankTree.Node node = tree.node(join);
        passDown(join, node.right(), node.left(), inside[node.left()]);
    }

    /** Gives a node its inside values, from its children's. */
    void leave(int n) {
        BankTree.Node node = tree.node(n);
        for (int state = first[n]; state < end[n]; state++) {
            if (node.kind() == BankTree.Kind.JOIN) {
                int left = bestSplit(node, state);
                inside[n][state] = left < 0 ? NEVER : term[n][state] + inside[node.left()][left] + inside[node.right()][state - left];
            } else if (node.kind() == BankTree.Kind.BRANCH) {
                inside[n][state] = term[n][state] + inside[node.left()][state];
            } else if (node.site() < 0) {
                inside[n][state] = term[n][state];
            }
        }
    }

    /** By node: its state in a least sum, which must be finite. */
    public int[] bestStates() {
        int[] states = new int[tree.top() + 1];
        states[tree.top()] = IntStream.range(first[tree.top()], end[tree.top()]).boxed().min(Comparator.comparingDouble(state -> inside[tree.top()][state])).orElseThrow();
        for (int n = tree.top(); n >= 0; n--) {
            BankTree.Node node = tree.node(n);
            if (node.kind() == BankTree.Kind.JOIN) {
                states[node.left()] = bestSplit(node, states[n]);
                states[node.right()] = states[n] - states[node.left()];
            } else if (node.kind() == BankTree.Kind.BRANCH) {
                states[node.left()] = states[n];
            }
        }
        return states;
    }

    /** The left child's state, or -1. */
    private int bestSplit(BankTree.Node join, int state) {
        double[] ofLeft = inside[join.left()];
        double[] ofRight = inside[join.right()];
        int best = -1;
        double least = NEVER;
        int last = Math.min(end[join.left()] - 1, state - first[join.right()]);
        for (int left = Math.max(first[join.left()], state - end[join.right()] + 1); left <= last; left++) {
            if (ofLeft[left] + ofRight[state - left] < least) {
                least = ofLeft[left] + ofRight[state - left];
                best = left;
            }
        }
        return best;
    }

    private void passDown(int join, int child, int sibling, double[] ofSibling) {
        for (int state = first[child]; state < end[child]; state++) {
            double least = NEVER;
            int beyond = Math.min(end[sibling], end[join] - state);
            for (int other = Math.max(first[sibling], first[join] - state); other < beyond; other++) {
                double sum = outside[join][state + other] + term[join][state + other] + ofSibling[other];
                least = sum < least ? sum : least;
            }
            outside[child][state] = least;
        }
    }

    private double[][] byState() {
        return tree.nodes.stream().map(node -> new double[node.states()]).toArray(double[][]::new);
    }
}
