// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.improve;

import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.EdgeSets;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.search.topology.rating.Configuration;
import org.openfeeder.impl.search.topology.rating.Shortlist;
import org.openfeeder.impl.search.topology.rating.TopologyRater;

import java.util.stream.IntStream;

/** Local search in AC (Civanlar et al. 1988): close an open edge, and open another of the loop that it makes. */
public final class BranchExchange {

    /** How many worse edges in a row end the walk along one side of a loop. */
    private static final int PATIENCE = 2;

    private final Area area;
    private final TopologyRater rater;
    private final Shortlist shortlist;
    private final SearchControl control;

    public BranchExchange(Area area, TopologyRater rater, Shortlist shortlist, SearchControl control) {
        this.area = area;
        this.rater = rater;
        this.shortlist = shortlist;
        this.control = control;
    }

    /** Until no exchange improves it. Without {@code thorough}, only those near each open edge are tried. */
    public Configuration descend(int[] start, boolean thorough) {
        Configuration current = rater.moveTo(start);
        shortlist.offer(current);
        SpanningTree tree = new SpanningTree(area, start);
        // A loop need not be tried again until one of its two feeders has changed.
        long[] triedAt = new long[area.edges.size()];
        long[] changedAt = new long[area.rootEdges.length + 1];
        long clock = 0;
        for (boolean improved = true; improved;) {
            improved = false;
            for (int edge : current.open()) {
                long lastChange = Math.max(changedAt[rater.feederOf(area.from[edge]) + 1], changedAt[rater.feederOf(area.to[edge]) + 1]);
                if (!tree.open[edge] || triedAt[edge] > lastChange && isUncapped() || control.shouldStop()) {
                    continue;
                }
                triedAt[edge] = ++clock;
                Configuration next = bestInLoop(tree, current, edge, thorough);
                if (next.isBetterThan(current)) {
                    int[] toggled = EdgeSets.difference(current.open(), next.open());
                    stamp(toggled, changedAt, ++clock);
                    current = rater.moveTo(next.open());
                    stamp(toggled, changedAt, clock);
                    tree = new SpanningTree(area, current.open());
                    improved = true;
                }
            }
        }
        return current;
    }

    /** Always the best exchange of all: where operations are scarce, the first that improves would waste them. */
    public Configuration descendSteepest(int[] start, boolean thorough) {
        Configuration current = rater.moveTo(start);
        shortlist.offer(current);
        for (Configuration next = bestExchange(current, thorough); next.isBetterThan(current); next = bestExchange(current, thorough)) {
            current = next;
        }
        return current;
    }

    public Configuration bestExchange(Configuration current, boolean thorough) {
        rater.moveTo(current.open());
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
            IntStream.of(area.from[e], area.to[e]).map(rater::feederOf).filter(feeder -> feeder >= 0).forEach(feeder -> changedAt[feeder + 1] = clock);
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
                Configuration next = rater.rate(EdgeSets.exchange(current.open(), closing, side[i]));
                shortlist.offer(next);
                worse = Outcome.BEST_FIRST.compare(next.outcome(), previous) > 0 || Double.isInfinite(next.outcome().violation()) ? worse + 1 : worse;
                previous = next.outcome();
                best = next.operations() <= shortlist.maxOperations() && next.isBetterThan(best) ? next : best;
            }
        }
        return best;
    }
}
