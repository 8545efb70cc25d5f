// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.proof;

import com.google.common.collect.ImmutableList;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.search.topology.loops.LoopModel;
import org.openfeeder.impl.search.topology.loops.MeshedFlows;
import org.openfeeder.impl.search.topology.loops.QuadraticLosses;
import org.openfeeder.impl.search.topology.loops.TreeSearch;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.search.topology.rating.Configuration;
import org.openfeeder.impl.search.topology.rating.Shortlist;
import org.openfeeder.impl.search.topology.rating.TopologyRater;
import org.openfeeder.impl.support.Workers;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves in AC every tree that the {@link AcBound} cannot rule out, or every tree where there is no bound.
 * Random probes (Knuth 1975) tell beforehand whether that can be done in the time allowed.
 */
public final class TopologyProof {

    /** The coupling matrices of a deeper search would not fit in memory. */
    private static final int MAX_LOOPS = 100;
    private static final int MAX_BOUNDED_LOOPS = 700;
    private static final int PROBES = 400;
    private static final int SHARES = 200;
    /** Covers rounding, and the weight that the model gives to switches. */
    private static final double SAFETY = 1e-6;
    /** The times of a node for each segment, and of a unit of the rater's work. */
    private static final double NODE_SECONDS = 3e-8;
    private static final double WORK_SECONDS = 8e-8;

    private final AreaProblem problem;
    private final Shortlist shortlist;
    private final Configuration incumbent;
    private final @Nullable QuadraticLosses bound;
    private final @Nullable LoopModel model;
    private final BitSet keptClosed = new BitSet();
    private final double startCeiling;
    private double lowerBoundMw = Double.NaN;

    public TopologyProof(AreaProblem problem, Shortlist shortlist, Configuration incumbent) {
        this.problem = problem;
        this.shortlist = shortlist;
        this.incumbent = incumbent;
        Area area = problem.area;
        int[] open = incumbent.open();
        bound = open.length > MAX_BOUNDED_LOOPS ? null : AcBound.of(area, problem.data, incumbent);
        SpanningTree tree = new SpanningTree(area, open);
        model = bound == null && open.length > MAX_LOOPS ? null : new LoopModel(area, bound != null ? bound : QuadraticLosses.near(area, problem.data, tree), tree, open, open);
        if (bound != null && model != null) {
            lowerBoundMw = bound.lossesMw(model.meshedValue * (1 - SAFETY));
        }
        startCeiling = ceilingFor(shortlist.lossesToBeatMw());
    }

    /** On the losses of any topology within the limits; NaN if none is known. */
    public double lowerBoundMw() {
        return lowerBoundMw;
    }

    /** Makes the search shorter, and no proof. */
    public void keepHeaviestClosed(double share) {
        if (model != null) {
            keptClosed.or(MeshedFlows.heaviest(problem.area, model, share));
        }
    }

    /** An estimate of one core's time, the same on every machine. */
    public double estimateSeconds() {
        if (model == null || model.loopCount > MAX_LOOPS) {
            return Double.POSITIVE_INFINITY;
        }
        Probe probe = new Probe();
        TreeSearch probing = newSearch(probe);
        for (int i = 0; i < PROBES; i++) {
            probing.run();
        }
        long treeWork = problem.raters.with(rater -> {
            rater.moveTo(incumbent.open());
            long before = rater.work();
            probe.sampled.forEach(rater::rate);
            return (rater.work() - before) / Math.max(1, probe.sampled.size()) + 20;
        });
        double work = probe.trees * treeWork + probe.starvedTrees * problem.area.vertices.size();
        return (probe.nodes * NODE_SECONDS * (model.segmentCount + 10) + work * WORK_SECONDS) / PROBES;
    }

    /** Searches on every core, and returns whether it came to the end. */
    public boolean run() {
        ShareCutter cutter = new ShareCutter();
        List<Share> shares = cutter.split();
        AtomicInteger done = new AtomicInteger();
        List<Boolean> finished = Workers.map(shares.size(), i -> {
            boolean whole = !problem.control.shouldStop() && explore(shares.get(i).choices(), Long.MAX_VALUE);
            int count = done.incrementAndGet();
            problem.control.progress(() -> "proving, " + 100 * count / shares.size() + "% of the branches done");
            return whole;
        });
        if (bound != null && keptClosed.isEmpty()) {
            IntStream.range(0, shares.size()).filter(i -> !finished.get(i)).mapToDouble(i -> shares.get(i).leastValue()).min()
                .ifPresent(value -> lowerBoundMw = bound.lossesMw(value * (1 - SAFETY)));
        }
        return !finished.contains(false) && keptClosed.isEmpty();
    }

    /** Searches on this thread, and gives up after the same amount of work on every machine. */
    public boolean runBriefly(double seconds) {
        return estimateSeconds() <= seconds && explore(List.of(), (long) (2 * seconds / WORK_SECONDS)) && keptClosed.isEmpty();
    }

    private boolean explore(List<Integer> choices, long maxWork) {
        return problem.raters.with(rater -> {
            rater.moveTo(incumbent.open());
            return newSearch(new Explorer(rater, choices, maxWork)).run();
        });
    }

    private TreeSearch newSearch(TreeSearch.Guide guide) {
        return new TreeSearch(problem.area, Objects.requireNonNull(model), keptClosed, shortlist.maxOperations(), guide);
    }

    private double ceilingFor(double lossesMw) {
        return bound == null ? Double.POSITIVE_INFINITY : bound.weightedSquares(lossesMw + 1e-8) * (1 + SAFETY);
    }

    private static double[] only(int child, int count) {
        double[] odds = new double[count];
        odds[child] = 1;
        return odds;
    }

    /** The subtree under some first choices of child. */
    private record Share(List<Integer> choices, double leastValue, double promise) { }

    /** A guide whose ceiling is that of the start, so that every thread numbers the first children alike. */
    private abstract class AbstractGuide implements TreeSearch.Guide {

        @Override
        public double ceiling() {
            return startCeiling;
        }
    }

    private final class Probe extends AbstractGuide {

        private final Random random = new Random(1);
        private final List<int[]> sampled = new ArrayList<>();
        private double nodes;
        private double trees;
        /** Those that leave a phase dead take a walk through the area, and no load flow. */
        private double starvedTrees;

        @Override
        public boolean enter(int depth, double value, double standsFor) {
            nodes += standsFor;
            return true;
        }

        @Override
        public void tree(int[] open, double value, double standsFor) {
            if (!problem.area.supply.keepsEveryPhase(open)) {
                starvedTrees += standsFor;
                return;
            }
            trees += standsFor;
            if (sampled.size() < 3) {
                sampled.add(open);
            }
        }

        @Override
        public double[] odds(int depth, int count, IntToDoubleFunction promise, double leastValue) {
            double total = IntStream.range(0, count).mapToDouble(promise).sum();
            double left = random.nextDouble(total);
            int child = 0;
            for (; child < count - 1 && left > promise.applyAsDouble(child); child++) {
                left -= promise.applyAsDouble(child);
            }
            double[] odds = only(child, count);
            odds[child] = promise.applyAsDouble(child) / total;
            return odds;
        }
    }

    /** Cuts the search into shares, always splitting the one that looks largest. */
    private final class ShareCutter extends AbstractGuide {

        private final PriorityQueue<Share> shares = new PriorityQueue<>(Comparator.comparingDouble(share -> -share.promise()));
        private Share splitting = new Share(List.of(), Objects.requireNonNull(model).meshedValue, 1);

        List<Share> split() {
            TreeSearch walk = newSearch(this);
            shares.add(splitting);
            while (!shares.isEmpty() && shares.size() < SHARES && shares.element().choices().size() < incumbent.open().length - 2) {
                splitting = shares.remove();
                walk.run();
            }
            return Stream.generate(shares::remove).limit(shares.size()).toList();
        }

        @Override
        public boolean enter(int depth, double value, double standsFor) {
            return true;
        }

        @Override
        public void tree(int[] open, double value, double standsFor) {
            throw new IllegalStateException("The split stops above the trees");
        }

        @Override
        public double[] odds(int depth, int count, IntToDoubleFunction promise, double leastValue) {
            if (depth < splitting.choices().size()) {
                return only(splitting.choices().get(depth), count);
            }
            double total = IntStream.range(0, count).mapToDouble(promise).sum();
            IntStream.range(0, count).forEach(child -> shares.add(new Share(ImmutableList.<Integer>builder().addAll(splitting.choices()).add(child).build(), leastValue,
                splitting.promise() * promise.applyAsDouble(child) / total)));
            return new double[count];
        }
    }

    private final class Explorer extends AbstractGuide {

        private final TopologyRater rater;
        private final List<Integer> choices;
        private final long workAtStart;
        private final long maxWork;
        private long nodes;
        private boolean inOwnShare;

        Explorer(TopologyRater rater, List<Integer> choices, long maxWork) {
            this.rater = rater;
            this.choices = choices;
            this.maxWork = maxWork;
            workAtStart = rater.work();
        }

        @Override
        public double ceiling() {
            return inOwnShare ? ceilingFor(shortlist.lossesToBeatMw()) : super.ceiling();
        }

        @Override
        public boolean enter(int depth, double value, double standsFor) {
            inOwnShare |= depth >= choices.size();
            return ++nodes % 16 != 0 || 20 * nodes + rater.work() - workAtStart < maxWork && !problem.control.shouldStop();
        }

        @Override
        public void tree(int[] open, double value, double standsFor) {
            shortlist.offer(rater.rate(open));
        }

        @Override
        public double @Nullable [] odds(int depth, int count, IntToDoubleFunction promise, double leastValue) {
            return depth < choices.size() ? only(choices.get(depth), count) : null;
        }
    }
}
