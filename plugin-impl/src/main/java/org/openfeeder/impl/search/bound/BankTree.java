// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.Ints;
import org.openfeeder.impl.flow.RadialModel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A radial part as a binary tree, for a dynamic programme. A node's state is the kvar that are on within it, counted in steps. A node stands
 * at a bus, and comes after its children.
 */
public final class BankTree {
    final RadialModel model;
    final List<Node> nodes = new ArrayList<>();
    /** By state of a site. */
    public final double[] mvarByStep;
    private final int mostSteps;
    private final List<Event> tour;

    /**
     * Builds it.
     *
     * @param stepsBySite the states other than 0 that each site can take
     * @param mostSteps that any plan of interest has on
     */
    public BankTree(RadialModel model, Map<Integer, int[]> stepsBySite, double[] mvarByStep, int mostSteps) {
        this.model = model;
        this.mvarByStep = mvarByStep;
        this.mostSteps = mostSteps;
        ListMultimap<Integer, Integer> atBus = ArrayListMultimap.create();
        stepsBySite.forEach((site, steps) -> atBus.put(model.siteBus()[site], add(new Node(Kind.SITE, model.siteBus()[site], site, -1, -1, Ints.max(steps) + 1, steps))));
        for (int bus = 0; bus < model.root(); bus++) {
            int behind = joinAll(bus, atBus.get(bus));
            int parent = model.buses().get(bus).parent();
            atBus.put(parent, add(new Node(Kind.BRANCH, parent, -1, behind, -1, nodes.get(behind).states(), new int[0])));
        }
        joinAll(model.root(), atBus.get(model.root()));
        tour = walkAround();
    }

    public Node node(int index) {
        return nodes.get(index);
    }

    public int top() {
        return nodes.size() - 1;
    }

    /** A walk around the tree. */
    public List<Event> tour() {
        return tour;
    }

    /** Of all nodes together. */
    public long stateCount() {
        return nodes.stream().mapToLong(Node::states).sum();
    }

    /** Joins the costs of the sites that share a bus. */
    public List<VoltageCost> byBus(List<VoltageCost> bySite) {
        List<VoltageCost> costs = new ArrayList<>(Collections.nCopies(model.root() + 1, VoltageCost.NONE));
        IntStream.range(0, bySite.size()).forEach(site -> costs.set(model.siteBus()[site], costs.get(model.siteBus()[site]).and(bySite.get(site))));
        return costs;
    }

    /** Numbers the pairs of states of a join's children. */
    int pair(Node join, int left, int right) {
        return left * nodes.get(join.right()).states() + right;
    }

    /** The bus that a branch feeds. */
    int farBus(Node branch) {
        return nodes.get(branch.left()).bus();
    }

    private int joinAll(int bus, List<Integer> members) {
        return members.stream().sorted(Comparator.comparingInt(member -> nodes.get(member).states()))
            .reduce((left, right) -> add(new Node(Kind.JOIN, bus, -1, left, right, Math.min(mostSteps + 1, nodes.get(left).states() + nodes.get(right).states() - 1), new int[0])))
            .orElseGet(() -> add(new Node(Kind.SITE, bus, -1, -1, -1, 1, new int[0])));
    }

    private int add(Node node) {
        nodes.add(node);
        return top();
    }

    private List<Event> walkAround() {
        List<Event> events = new ArrayList<>();
        Deque<Event> ahead = new ArrayDeque<>(List.of(new Event(top(), Stage.ENTER, -1)));
        while (!ahead.isEmpty()) {
            Event event = ahead.pop();
            events.add(event);
            Node node = node(event.node());
            if (event.stage() == Stage.ENTER) {
                ahead.push(new Event(event.node(), Stage.LEAVE, node.site()));
                if (node.right() >= 0) {
                    ahead.push(new Event(node.right(), Stage.ENTER, -1));
                    ahead.push(new Event(event.node(), Stage.TURN, -1));
                }
                if (node.left() >= 0) {
                    ahead.push(new Event(node.left(), Stage.ENTER, -1));
                }
            }
        }
        return events;
    }

    /** Where a walk is at a node: before its children, between them, or after them. */
    public enum Stage { ENTER, TURN, LEAVE }

    /** Its site is -1 except where it leaves one, which is where a walker decides. */
    public record Event(int node, Stage stage, int site) { }

    public enum Kind {
        /** A place for one bank; or, without a site, a bus at which nothing else stands. */
        SITE,
        /** Two nodes at one bus. */
        JOIN,
        /** A branch with the bus that it feeds, at which its left child stands. */
        BRANCH
    }

    /** What it lacks is -1. */
    public record Node(Kind kind, int bus, int site, int left, int right, int states, int[] steps) { }
}
