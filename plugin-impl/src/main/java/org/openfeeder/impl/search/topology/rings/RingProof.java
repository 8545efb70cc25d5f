// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.rings;

import org.openfeeder.impl.network.graph.Chains;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.search.topology.rating.Shortlist;
import org.openfeeder.impl.support.DisjointSets;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/**
 * Branch and bound over {@link Box}es, the lowest bound first. It starts from every choice of the chains that are open, and so suits an area of few
 * loops and long chains. Its bound is of the AC equations, and stays tight with cables, banks, generation and tap changers.
 */
public final class RingProof {
    private static final int MAX_LOOPS = 14;
    private static final int MAX_STARTS = 60_000;
    /** Of a unit of work, and of the least that a box takes for each vertex and level. */
    private static final double WORK_SECONDS = 2e-7;
    private static final long BOX_WORK = 5L;
    /** A box of no more topologies has them solved. */
    private static final int FEW = 8;
    /** It is fixed, so that the answer does not depend on the number of cores. */
    private static final int BATCH = 16;
    /** Covers rounding, and the load flow's tolerance. */
    private static final double SAFETY = 1e-7;

    private final AreaProblem problem;
    private final AreaEquipment equipment;
    private final Shortlist shortlist;
    private final Chains chains;
    private final List<OpenChain> openable;
    private final PriorityQueue<Box> boxes = new PriorityQueue<>(Comparator.comparingDouble(Box::boundMw));
    private final LongAdder work = new LongAdder();

    private RingProof(AreaProblem problem, AreaEquipment equipment, Shortlist shortlist) {
        this.problem = problem;
        this.equipment = equipment;
        this.shortlist = shortlist;
        chains = new Chains(problem.area);
        openable = chains.all.stream().map(chain -> new OpenChain(equipment, chains, chain)).toList();
    }

    /** Empty where the bound does not hold, or the loops are too many. */
    public static Optional<RingProof> of(AreaProblem problem, Shortlist shortlist) {
        int loops = problem.area.nearestTree().length;
        if (loops == 0 || loops > MAX_LOOPS || !AreaEquipment.suits(problem.area)) {
            return Optional.empty();
        }
        AreaEquipment equipment = new AreaEquipment(problem.area, problem.data);
        return Optional.of(new RingProof(problem, equipment, shortlist)).filter(proof -> equipment.hasFiniteDraws() && proof.chooseOpenChains(0, new ArrayList<>(), loops));
    }

    /** Goes on for about so many seconds of one core, by a count of work. Returns whether the shortlist now holds the best topologies for certain. */
    public boolean run(double seconds) {
        double maxWork = work.sum() + seconds / WORK_SECONDS;
        if (boxes.stream().filter(box -> box.boundMw() == Double.NEGATIVE_INFINITY).count() * BOX_WORK * problem.area.vertices.size() * problem.area.levels.size() > maxWork) {
            return false;
        }
        while (!boxes.isEmpty() && boxes.element().boundMw() <= ceilingMw() && work.sum() < maxWork && !problem.control.shouldStop()) {
            double ceiling = ceilingMw();
            List<Box> batch = Stream.generate(boxes::remove).limit(Math.min(BATCH, boxes.size())).toList().stream().filter(box -> box.boundMw() <= ceiling).toList();
            Workers.map(batch.size(), i -> explore(batch.get(i), ceiling)).forEach(boxes::addAll);
            problem.control.progress(() -> "proving; " + Words.count(boxes.size(), "group") + " of topologies to go");
        }
        return boxes.isEmpty() || boxes.element().boundMw() > ceilingMw();
    }

    /** On the topologies within the limits that it has not solved, or ruled out by those that it has. */
    public double lowerBoundMw() {
        return boxes.isEmpty() ? Double.POSITIVE_INFINITY : boxes.element().boundMw() * (1 - SAFETY);
    }

    private List<Box> explore(Box box, double ceilingMw) {
        if (box.size() <= FEW) {
            return problem.raters.with(rater -> {
                box.trees().forEach(open -> shortlist.offer(rater.rate(open)));
                work.add(((long) box.size()) * problem.area.vertices.size() * (problem.data.hasSpecials() ? 30 : 1));
                return List.of();
            });
        }
        BoxBound bound = new BoxBound(equipment, box);
        List<Box> smaller = bound.split(ceilingMw);
        work.add(bound.work());
        return smaller;
    }

    private double ceilingMw() {
        return shortlist.lossesToBeatMw() * (1 + SAFETY) + 1e-8;
    }

    /** Adds a box for each way to open so many more of the chains from this one on. Returns false if there are too many. */
    private boolean chooseOpenChains(int first, List<OpenChain> open, int more) {
        if (more == 0) {
            boxes.add(new Box(List.copyOf(open), open.stream().map(chain -> chain.chain.openings()).toList(), Double.NEGATIVE_INFINITY));
            return boxes.size() <= MAX_STARTS;
        }
        DisjointSets closed = new DisjointSets(chains.junctionCount);
        for (int c = 0; c < openable.size(); c++) {
            Chains.Chain chain = chains.all.get(c);
            open.add(openable.get(c));
            if (c >= first && chain.openings().length > 0 && feedsAll(open) && !chooseOpenChains(c + 1, open, more - 1)) {
                return false;
            }
            open.removeLast();
            if (!open.contains(openable.get(c)) && !closed.join(chain.start(), chain.end())) {
                break;
            }
        }
        return true;
    }

    private boolean feedsAll(List<OpenChain> open) {
        DisjointSets fed = new DisjointSets(chains.junctionCount);
        return openable.stream().filter(chain -> !open.contains(chain) && fed.join(chain.chain.start(), chain.chain.end())).count() == chains.junctionCount - 1;
    }
}
