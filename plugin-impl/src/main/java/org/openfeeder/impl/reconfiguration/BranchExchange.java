// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.reconfiguration;

import org.openfeeder.impl.study.SearchControl;

import java.util.stream.IntStream;

/** Local search in AC (Civanlar et al. 1988): close an open edge, and open another of the loop that it makes. */
final class BranchExchange {

    /** How many worse edges in a row end the walk along one side of a loop. */
    private static final int PATIENCE = 2;

    private final Area area;
    private final Evaluator evaluator;
    private final Shortlist shortlist;
    private final SearchControl control;

    BranchExchange(Area area, Evaluator evaluator, Shortlist shortlist, SearchControl control) {
        this.area = area;
        this.evaluator = evaluator;
        this.shortlist = shortlist;
        this.control = control;
    }

    /** Until no exchange improves it. Without {@code thorough}, only those near each open edge are tried. */
    Configuration descend(int[] start, boolean thorough) {
        Configuration current = evaluator.moveTo(start);
        shortlist.offer(current);
        SpanningTree tree = new SpanningTree(area, start);
        // A loop need not be tried again until one of its two feeders has changed.
        long[] triedAt = new long[area.edges.size()];
        long[] changedAt = new long[area.rootEdges.length + 1];
        long clock = 0;
        for (boolean improved = true; improved;) {
            improved = false;
            for (int edge : current.open()) {
                long lastChange = Math.max(changedAt[evaluator.feederOf(area.from[edge]) + 1], changedAt[evaluator.feederOf(area.to[edge]) + 1]);
                if (!tree.open[edge] || triedAt[edge] > lastChange && isUncapped() || control.shouldStop()) {
                    continue;
                }
                triedAt[edge] = ++clock;
                Configuration next = bestInLoop(tree, current, edge, thorough);
                if (next.isBetterThan(current)) {
                    int[] toggled = Evaluator.difference(current.open(), next.open());
                    stamp(toggled, changedAt, ++clock);
                    current = evaluator.moveTo(next.open());
                    stamp(toggled, changedAt, clock);
                    tree = new SpanningTree(area, current.open());
                    improved = true;
                }
            }
        }
        return current;
    }

    /** Always the best exchange of all: where operations are scarce, the first that improves would waste them. */
    Configuration descendSteepest(int[] start, boolean thorough) {
        Configuration current = evaluator.moveTo(start);
        shortlist.offer(current);
        for (Configuration next = bestExchange(current, thorough); next.isBetterThan(current); next = bestExchange(current, thorough)) {
            current = next;
        }
        return current;
    }

    Configuration bestExchange(Configuration current, boolean thorough) {
        evaluator.moveTo(current.open());
        SpanningTree tree = new SpanningTree(area, current.open());
        Configuration best = current;
        for (int i = 0; i < current.open().length && !control.shouldStop(); i++) {
            Configuration next = bestInLoop(tree, current, current.open()[i], thorough);
            best = next.isBetterThan(best) ? next : best;
        }
        return best;
    }

    private boolean isUncapped() {
        return shortlist.maxOperations() == Integer.MAX_VALUE && !area.hasChords;
    }

    private void stamp(int[] edges, long[] changedAt, long clock) {
        for (int e : edges) {
            IntStream.of(area.from[e], area.to[e]).map(evaluator::feederOf).filter(feeder -> feeder >= 0).forEach(feeder -> changedAt[feeder + 1] = clock);
        }
    }

    private Configuration bestInLoop(SpanningTree tree, Configuration current, int closing, boolean thorough) {
        Configuration best = current;
        int spare = shortlist.maxOperations() - current.operations();
        for (int[] side : tree.exchanges(closing)) {
            Outcome previous = current.outcome();
            int worse = 0;
            for (int i = 0; i < side.length && (thorough || worse < PATIENCE); i++) {
                if (spare < 2 && !area.hasOptional && area.closedAtStart[side[i]] && !area.closedAtStart[closing]) {
                    continue;
                }
                Configuration next = evaluator.evaluate(Evaluator.exchange(current.open(), closing, side[i]));
                shortlist.offer(next);
                worse = Outcome.BEST_FIRST.compare(next.outcome(), previous) > 0 || Double.isInfinite(next.outcome().violation()) ? worse + 1 : worse;
                previous = next.outcome();
                best = next.operations() <= shortlist.maxOperations() && next.isBetterThan(best) ? next : best;
            }
        }
        return best;
    }
}
