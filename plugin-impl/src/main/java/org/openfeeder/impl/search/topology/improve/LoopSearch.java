// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.improve;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.EdgeSets;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.search.topology.loops.LoopModel;
import org.openfeeder.impl.search.topology.loops.QuadraticLosses;
import org.openfeeder.impl.search.topology.loops.TreeSearch;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.search.topology.rating.Configuration;
import org.openfeeder.impl.search.topology.rating.Shortlist;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Large-neighbourhood search: frees a group of neighbouring loops, lists the trees that a close model of the losses rates
 * about as good as the present one, and solves those in AC. It makes the several exchanges at once that local search cannot.
 */
public final class LoopSearch {

    /** How much dearer than the present tree the model may rate another, as a share of the losses on the loops. */
    private static final double MARGIN = 0.002;
    private static final int MAX_NODES = 20_000;
    private static final int MAX_RECOMBINING_NODES = 400_000;
    private static final int MAX_TREES = 60;
    /** Groups tried from the same topology. It is fixed, so that the answer does not depend on the number of cores. */
    private static final int BATCH = 4;

    private final AreaProblem problem;
    private final Area area;
    private final Shortlist shortlist;
    private final Random random;

    public LoopSearch(AreaProblem problem, Shortlist shortlist, long seed) {
        random = new Random(seed);
        this.problem = problem;
        this.shortlist = shortlist;
        area = problem.area;
    }

    /** Tries {@code groups} groups of up to {@code size} loops, spread over the area. */
    public Configuration sweep(Configuration start, int size, int groups) {
        Configuration current = start;
        List<Integer> seeds = new ArrayList<>(IntStream.range(0, start.open().length).boxed().toList());
        Collections.shuffle(seeds, random);
        for (int done = 0; done < groups && !problem.control.shouldStop(); done += BATCH) {
            Configuration base = current;
            SpanningTree tree = new SpanningTree(area, base.open());
            QuadraticLosses losses = QuadraticLosses.near(area, problem.data, tree);
            List<int[]> freed = IntStream.range(done, Math.min(groups, done + BATCH)).mapToObj(i -> group(tree, base.open(), seeds.get(i % seeds.size()), size)).toList();
            for (Configuration found : Workers.map(freed.size(), i -> improve(base, new LoopModel(area, losses, tree, base.open(), freed.get(i)), new BitSet(), MAX_NODES))) {
                current = merge(current, base, found);
            }
            double lossesKw = 1000 * current.outcome().lossesMw();
            problem.control.progress(() -> "searching groups of loops; " + Words.number(lossesKw) + " kW in this area so far");
        }
        return current;
    }

    /** Frees all loops, but opens only edges that one of the topologies has open. */
    public Configuration recombine(Configuration base, List<Configuration> topologies) {
        BitSet keptClosed = new BitSet();
        keptClosed.set(0, area.edges.size());
        topologies.forEach(topology -> Arrays.stream(topology.open()).forEach(keptClosed::clear));
        SpanningTree tree = new SpanningTree(area, base.open());
        return improve(base, new LoopModel(area, QuadraticLosses.near(area, problem.data, tree), tree, base.open(), base.open()), keptClosed, MAX_RECOMBINING_NODES);
    }

    /** Groups far apart improve independently, so their changes can be added up. */
    private Configuration merge(Configuration current, Configuration base, Configuration found) {
        Configuration best = found.isBetterThan(current) ? found : current;
        int[] both = EdgeSets.difference(current.open(), EdgeSets.difference(base.open(), found.open()));
        if (found.isBetterThan(base) && current.isBetterThan(base) && both.length == base.open().length && new SpanningTree(area, both).spans()) {
            Configuration merged = problem.raters.with(rater -> rater.rate(both));
            shortlist.offer(merged);
            return merged.isBetterThan(best) && merged.operations() <= shortlist.maxOperations() ? merged : best;
        }
        return best;
    }

    /** Grows from one open edge by those whose loops share edges with the group's, at random but the closer the likelier. */
    private int[] group(SpanningTree tree, int[] open, int seed, int size) {
        if (size >= open.length) {
            return open;
        }
        List<int[]> loops = Arrays.stream(open).mapToObj(tree::loop).map(Ints::concat).toList();
        BitSet covered = new BitSet();
        Set<Integer> chosen = new TreeSet<>();
        for (int next = seed; next >= 0 && chosen.size() < size;) {
            chosen.add(next);
            Arrays.stream(loops.get(next)).forEach(covered::set);
            next = -1;
            double best = 0;
            for (int i = 0; i < open.length; i++) {
                int shared = 0;
                for (int vertex : loops.get(i)) {
                    shared += covered.get(vertex) ? 1 : 0;
                }
                double score = shared == 0 || chosen.contains(i) ? 0 : Math.sqrt((double) shared / loops.get(i).length) * random.nextDouble();
                next = score > best ? i : next;
                best = Math.max(best, score);
            }
        }
        return chosen.stream().mapToInt(i -> open[i]).toArray();
    }

    private Configuration improve(Configuration base, LoopModel model, BitSet keptClosed, int maxNodes) {
        BestTrees collector = new BestTrees(model, maxNodes, problem.control);
        new TreeSearch(area, model, keptClosed, shortlist.maxOperations(), collector).run();
        return problem.raters.with(rater -> {
            Configuration best = rater.moveTo(base.open());
            for (Candidate candidate : collector.best) {
                Configuration next = rater.rate(candidate.open());
                shortlist.offer(next);
                best = next.isBetterThan(best) && next.operations() <= shortlist.maxOperations() ? next : best;
            }
            return best;
        });
    }

    private record Candidate(int[] open, double value) { }

    /** Keeps the trees that the model rates best. */
    private static final class BestTrees implements TreeSearch.Guide {

        private final PriorityQueue<Candidate> best = new PriorityQueue<>(Comparator.comparingDouble(candidate -> -candidate.value()));
        private final SearchControl control;
        private double ceiling;
        private int nodesLeft;

        BestTrees(LoopModel model, int maxNodes, SearchControl control) {
            this.control = control;
            nodesLeft = maxNodes;
            ceiling = model.treeValue + MARGIN * model.loopValue;
        }

        @Override
        public double ceiling() {
            return ceiling;
        }

        @Override
        public boolean enter(int depth, double value, double standsFor) {
            return --nodesLeft > 0 && (nodesLeft % 1024 != 0 || !control.shouldStop());
        }

        @Override
        public void tree(int[] open, double value, double standsFor) {
            best.add(new Candidate(open, value));
            if (best.size() > MAX_TREES) {
                ceiling = Math.nextDown(best.remove().value());
            }
        }
    }
}
