// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology;

import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.search.topology.improve.BranchExchange;
import org.openfeeder.impl.search.topology.improve.ExchangeAnnealing;
import org.openfeeder.impl.search.topology.improve.LoopSearch;
import org.openfeeder.impl.search.topology.loops.LoopModel;
import org.openfeeder.impl.search.topology.loops.MeshedFlows;
import org.openfeeder.impl.search.topology.loops.QuadraticLosses;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.search.topology.rating.Configuration;
import org.openfeeder.impl.search.topology.rating.Shortlist;
import org.openfeeder.impl.search.topology.rating.TopologyRater;
import org.openfeeder.impl.support.Spares;
import org.openfeeder.impl.support.Workers;
import org.openfeeder.reconfiguration.ReconfigurationParameters;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** The search of one area: a start, branch exchange, groups of loops, and a proof where one is in reach. */
final class AreaSearch {

    /** The meshed flows of more loops would take longer than they save. */
    private static final int MAX_MESHED_LOOPS = 700;
    private static final int FIRST_GROUP = 24;
    private static final int[] GROUPS = {12, 18, 26};
    /** Fresh starts for an area of few enough loops to recombine them. */
    private static final int RESTARTS = 12;
    private static final int MAX_RESTARTED_LOOPS = 100;
    private static final int MAX_GROUPS = 1200;
    private static final int ANNEALINGS = 8;
    /** Of the raters' work, for all annealings together and each second that a proof may take. */
    private static final double ANNEALING_WORK = 8e5;
    /** A proof this short is run before any more searching. */
    private static final double QUICK_PROOF_SECONDS = 3;

    private final AreaProblem problem;
    private final Area area;
    private final SearchControl control;
    private final Spares<TopologyRater> raters;

    private final ReconfigurationParameters parameters;
    private final Configuration nearest;

    AreaSearch(AreaProblem problem, ReconfigurationParameters parameters) {
        this.problem = problem;
        this.parameters = parameters;
        area = problem.area;
        control = problem.control;
        raters = problem.raters;
        nearest = raters.with(rater -> rater.rate(area.nearestTree()));
    }

    Area area() {
        return area;
    }

    /** The radial topology that takes the fewest operations. */
    Configuration nearest() {
        return nearest;
    }

    /**
     * The best topologies within a cap on operations.
     *
     * @param proofSeconds of one core, as estimated
     */
    Answer solve(int count, int maxOperations, double proofSeconds) {
        Shortlist shortlist = new Shortlist(count, maxOperations);
        if (isSettledByOneExchange(shortlist)) {
            return new Answer(shortlist.all(), !control.stoppedEarly(), Double.NaN);
        }
        Configuration best = start(shortlist);
        LoopSearch groups = new LoopSearch(problem, shortlist, 0);
        best = descend(groups.sweep(best, FIRST_GROUP, best.open().length <= FIRST_GROUP ? 1 : 0), shortlist, false);
        AreaProofs proofs = new AreaProofs(problem, shortlist, parameters, best);
        if (proofs.runWithin(Math.min(proofSeconds, QUICK_PROOF_SECONDS))) {
            return new Answer(shortlist.all(), true, Double.NaN);
        }
        best = descend(restart(groups, searchGroups(groups, best, shortlist), shortlist), shortlist, true);
        best = shortlist.limitsBind() ? anneal(groups, best, shortlist, proofSeconds) : best;
        proofs.centreOn(best);
        boolean proven = proofs.runWithin(proofSeconds);
        if (!proven && !shortlist.all().isEmpty()) {
            descend(shortlist.all().getFirst(), shortlist, shortlist.all().getFirst().isBetterThan(best));
        }
        return new Answer(shortlist.all(), proven, proven ? Double.NaN : proofs.lowerBoundMw());
    }

    /** The same for one topology with little effort, on the calling thread where it can: for the table of losses against operations. */
    Answer solveBriefly(int maxOperations, double proofSeconds) {
        Shortlist shortlist = new Shortlist(1, maxOperations);
        if (isSettledByOneExchange(shortlist)) {
            return new Answer(shortlist.all(), !control.stoppedEarly(), Double.NaN);
        }
        Configuration best = start(shortlist);
        boolean small = best.open().length <= FIRST_GROUP;
        if (small) {
            best = new LoopSearch(problem, shortlist, 0).sweep(best, FIRST_GROUP, 1);
        }
        boolean proven = small && new AreaProofs(problem, shortlist, parameters, best).runBriefly(proofSeconds);
        return new Answer(shortlist.all(), proven, Double.NaN);
    }

    /** With no loop, or from a radial start with at most one exchange allowed, trying all is the proof. */
    private boolean isSettledByOneExchange(Shortlist shortlist) {
        shortlist.offer(nearest);
        boolean oneExchange = nearest.operations() == 0 && shortlist.maxOperations() <= (area.hasOptional ? 2 : 3);
        if (oneExchange && shortlist.maxOperations() >= 2) {
            raters.with(rater -> new BranchExchange(area, rater, shortlist, control).bestExchange(nearest, true));
        }
        return oneExchange || nearest.open().length == 0;
    }

    private Configuration start(Shortlist shortlist) {
        if (shortlist.maxOperations() < Integer.MAX_VALUE) {
            return raters.with(rater -> new BranchExchange(area, rater, shortlist, control).descendSteepest(nearest.open(), false));
        }
        List<Configuration> starts = Workers.map(nearest.open().length <= MAX_MESHED_LOOPS ? 2 : 1, i -> {
            int[] open = i == 0 ? nearest.open() : openSequentially(() -> 1);
            return raters.with(rater -> new BranchExchange(area, rater, shortlist, control).descend(open, false));
        });
        return Collections.min(starts, Configuration.BEST_FIRST);
    }

    /** With each edge's resistance multiplied by a factor. */
    private int[] openSequentially(DoubleSupplier factor) {
        SpanningTree tree = new SpanningTree(area, nearest.open());
        QuadraticLosses losses = QuadraticLosses.near(area, problem.data, tree);
        Arrays.setAll(losses.weight(), e -> losses.weight()[e] * factor.getAsDouble());
        return MeshedFlows.openSequentially(new LoopModel(area, losses, tree, nearest.open(), nearest.open()));
    }

    /** Good topologies from other starts are each right in some places: the best mix of their open edges often beats them all. */
    private Configuration restart(LoopSearch groups, Configuration best, Shortlist shortlist) {
        int loops = best.open().length;
        if (loops <= GROUPS[0] || loops > MAX_RESTARTED_LOOPS || shortlist.maxOperations() < Integer.MAX_VALUE || control.shouldStop()) {
            return best;
        }
        List<Configuration> others = Workers.map(RESTARTS, i -> {
            Random random = new Random(7919L * (i + 1));
            int[] open = openSequentially(() -> Math.exp(random.nextGaussian()));
            Configuration start = raters.with(rater -> new BranchExchange(area, rater, shortlist, control).descend(open, false));
            return new LoopSearch(problem, shortlist, random.nextInt()).sweep(start, GROUPS[1], loops / 2);
        });
        Configuration leader = Stream.concat(Stream.of(best), others.stream()).min(Configuration.BEST_FIRST).orElseThrow();
        Configuration mixed = groups.recombine(leader, Stream.concat(Stream.of(best), others.stream()).toList());
        return mixed.isBetterThan(best) ? searchGroups(groups, mixed, shortlist) : best;
    }

    private Configuration anneal(LoopSearch groups, Configuration best, Shortlist shortlist, double proofSeconds) {
        if (Double.isInfinite(best.outcome().violation())) {
            return best;
        }
        List<Configuration> found = Workers.map(ANNEALINGS,
            i -> descend(new ExchangeAnnealing(problem, shortlist, 7919L * (i + 1)).run(best, ANNEALING_WORK * proofSeconds / ANNEALINGS), shortlist, true));
        Configuration leader = Collections.min(found, Configuration.BEST_FIRST);
        return leader.open().length > MAX_RESTARTED_LOOPS ? leader : descend(groups.recombine(leader, found), shortlist, true);
    }

    /** Larger groups only once the smaller ones find nothing. */
    private Configuration searchGroups(LoopSearch groups, Configuration start, Shortlist shortlist) {
        Configuration best = start;
        int loops = start.open().length;
        int left = (int) (MAX_GROUPS / Math.max(1, area.vertices.size() / 3000.0));
        for (int size = 0; size < GROUPS.length && left > 0 && !control.shouldStop();) {
            int count = Math.min(left, GROUPS[size] >= loops ? 1 : loops);
            Configuration next = groups.sweep(best, GROUPS[size], count);
            left -= count;
            size = next.isBetterThan(best) ? 0 : size + 1;
            best = descend(next, shortlist, false);
        }
        return best;
    }

    private Configuration descend(Configuration start, Shortlist shortlist, boolean thorough) {
        return raters.with(rater -> new BranchExchange(area, rater, shortlist, control).descend(start.open(), thorough));
    }

    /**
     * What a search found.
     *
     * @param best best first; empty if no topology within the cap has a load flow solution
     * @param lowerBoundMw NaN if there is none
     */
    record Answer(List<Configuration> best, boolean proven, double lowerBoundMw) {

        double boundMw() {
            return best.isEmpty() ? lowerBoundMw : proven ? best.getFirst().outcome().lossesMw() : Math.min(lowerBoundMw, best.getFirst().outcome().lossesMw());
        }
    }
}
