// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.improve;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.network.graph.EdgeSets;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.search.topology.rating.Configuration;
import org.openfeeder.impl.search.topology.rating.Shortlist;
import org.openfeeder.impl.search.topology.rating.TopologyRater;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Simulated annealing on exchanges, for an area whose limits bind. The topologies within them may then lie far apart, so it passes through others
 * at a price, which it raises and lowers so as to spend half its time on each side. For one thread.
 */
public final class ExchangeAnnealing {
    /** As shares of the losses for each loop. */
    private static final double FIRST_TEMPERATURE = 0.4;
    private static final double LAST_TEMPERATURE = 0.003;
    private static final double PRICE_STEP = 1.003;
    /** A small area is done before its work is. */
    private static final int MAX_MOVES_A_LOOP = 3000;
    /** Or once it meets nothing new in so many moves for each loop. */
    private static final int MAX_REPEATS_A_LOOP = 60;

    private final AreaProblem problem;
    private final Shortlist shortlist;
    private final Random random;

    public ExchangeAnnealing(AreaProblem problem, Shortlist shortlist, long seed) {
        this.problem = problem;
        this.shortlist = shortlist;
        random = new Random(seed);
    }

    /** The best topology met, in so much of the rater's work. The start must have a load flow solution. */
    public Configuration run(Configuration start, double maxWork) {
        return problem.raters.with(rater -> run(rater, start, maxWork));
    }

    private Configuration run(TopologyRater rater, Configuration start, double maxWork) {
        Configuration best = start;
        Configuration current = rater.moveTo(start.open());
        SpanningTree tree = new SpanningTree(problem.area, current.open());
        int loops = start.open().length;
        double scale = start.outcome().lossesMw() / loops + 1e-9;
        double firstPrice = scale * loops * Outcome.VIOLATION_STEP;
        double price = firstPrice;
        long workAtStart = rater.work();
        double done = 0;
        Map<List<Integer>, Configuration> known = new HashMap<>();
        for (int move = 1, repeats = 0; done < 1 && repeats < MAX_REPEATS_A_LOOP * loops && !problem.control.shouldStop(); move++) {
            int[] open = exchange(tree, current.open());
            repeats = known.containsKey(Ints.asList(open)) ? repeats + 1 : 0;
            Configuration next = known.computeIfAbsent(Ints.asList(open), unseen -> rater.rate(open));
            shortlist.offer(next);
            double rise = next.outcome().lossesMw() - current.outcome().lossesMw() + price * (next.outcome().violation() - current.outcome().violation());
            double temperature = scale * FIRST_TEMPERATURE * Math.pow(LAST_TEMPERATURE / FIRST_TEMPERATURE, done);
            if (next.operations() <= shortlist.maxOperations() && rise <= temperature * random.nextExponential()) {
                // A new base pays only where many feeders then need no solving.
                current = problem.area.rootEdges.length > 2 ? rater.moveTo(next.open()) : next;
                tree = new SpanningTree(problem.area, current.open());
                best = current.isBetterThan(best) ? current : best;
            }
            price = Math.clamp(current.outcome().isWithinLimits() ? price / PRICE_STEP : price * PRICE_STEP, firstPrice / 100, firstPrice * (1 + 1000 * done * done * done));
            done = Math.max((rater.work() - workAtStart) / maxWork, (double) move / MAX_MOVES_A_LOOP / loops);
        }
        return best;
    }

    /** Mostly moves an open point to the next place. */
    private int[] exchange(SpanningTree tree, int[] open) {
        int closing = open[random.nextInt(open.length)];
        int[] side = tree.exchanges(closing)[random.nextInt(2)];
        return side.length == 0 ? open : EdgeSets.exchange(open, closing, side[random.nextInt(random.nextBoolean() ? Math.min(2, side.length) : side.length)]);
    }
}
