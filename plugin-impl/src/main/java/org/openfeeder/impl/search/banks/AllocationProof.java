// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import org.jspecify.annotations.Nullable;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.impl.search.combine.Combination;
import org.openfeeder.impl.support.Workers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Proves the best plans by a {@link TreeProof}, or else by enumeration, as far as the effort allowed goes. There, each part offers its priced layouts and one bound
 * for all with more banks. If the N best combinations use no bound, they are the N best plans; if they do, those parts are
 * enumerated one bank deeper. The best combination is a valid lower bound at every stage.
 */
final class AllocationProof {

    /** Efforts count load flows times their size. The first is spent in any case; the second only where it may end in a proof. */
    private static final double MODEST_EFFORT = 1e6;
    private static final double FULL_EFFORT = 6e7;
    /** In steps of the tree's programme, for each second of the time limit. */
    private static final double TREE_WORK = 2e7;
    private static final int BOUND_TIE_BREAK = 100_000;

    private final AllocationSearch search;
    private final List<PartProblem> parts;
    private final List<Enumeration> enumerations;
    private final @Nullable Long maxLoadFlows;
    private final double treeWork;
    /** By part: a bound on the layouts that its pool lacks. */
    private final double[] floors;
    private double spent;
    private double lowerBound = Double.NaN;

    AllocationProof(AllocationSearch search, List<PartProblem> parts, CapacitorAllocationParameters parameters) {
        this.search = search;
        this.parts = parts;
        maxLoadFlows = parameters.maxProofLoadFlows();
        treeWork = maxLoadFlows == null ? TREE_WORK * parameters.timeLimitSeconds()
            : (double) maxLoadFlows * LayoutPricer.FLOW_WORK * parts.stream().mapToInt(part -> part.part.size()).average().orElse(0);
        floors = new double[parts.size()];
        Arrays.fill(floors, Double.NEGATIVE_INFINITY);
        enumerations = parts.stream().map(Enumeration::new).toList();
    }

    /** NaN if there is none. */
    double lowerBound() {
        return lowerBound;
    }

    /** Whether this part's pool holds its best layouts for certain, whatever the others do. */
    boolean isSettled(int part) {
        return floors[part] == Double.POSITIVE_INFINITY;
    }

    /** Whether the tree bound holds, or the effort allowed covers every layout however poor the bounds prove. */
    boolean isInReach() {
        return effortToCountAll() <= (maxLoadFlows != null ? maxLoadFlows : FULL_EFFORT) || treeWork > 0 && parts.stream().allMatch(part -> part.part.radialModel().isPresent());
    }

    private double effortToCountAll() {
        return IntStream.range(0, parts.size()).mapToDouble(part -> IntStream.rangeClosed(1, enumerations.get(part).tail().maxBanks()).mapToDouble(banks -> effort(part, banks)).sum()).sum();
    }

    /** Returns whether the pools now hold the N best plans for certain. */
    boolean attempt() {
        List<PartProblem> choosing = parts.stream().filter(part -> part.sites.length > 0).toList();
        if (treeWork == 0 || choosing.isEmpty() || maxLoadFlows != null && effortToCountAll() <= maxLoadFlows) {
            return count();
        }
        if (parts.getFirst().resources.count() == 0) {
            boundEachPart();
            return count();
        }
        TreeProof tree = new TreeProof(choosing, search.solutionCount(), treeWork);
        boolean proven = tree.attempt() || count();
        double idleCost = parts.stream().filter(part -> part.sites.length == 0).flatMap(part -> part.pool.all().stream()).mapToDouble(Rated::cost).sum();
        lowerBound = Math.max(Double.isNaN(lowerBound) ? Double.NEGATIVE_INFINITY : lowerBound, tree.lowerBound() + idleCost);
        lowerBound = Double.isFinite(lowerBound) ? lowerBound : Double.NaN;
        return proven;
    }

    private void boundEachPart() {
        double size = parts.stream().mapToInt(part -> part.sites.length).sum();
        Workers.run(parts.size(), p -> {
            TreeProof tree = new TreeProof(List.of(parts.get(p)), search.solutionCount(), treeWork * Math.min(1, 2 * parts.get(p).sites.length / size));
            floors[p] = tree.attempt() ? Double.POSITIVE_INFINITY : tree.lowerBound();
        });
    }

    private boolean count() {
        while (true) {
            List<List<Combination.Offer<Layout>>> offers = IntStream.range(0, parts.size()).mapToObj(this::offersWithBound).toList();
            Combination<Layout> relaxed = search.combine(offers);
            if (!relaxed.isExact() || !enumerations.stream().allMatch(Enumeration::isExact)) {
                lowerBound = Double.NaN;
                return false;
            }
            lowerBound = relaxed.best().isEmpty() ? Double.NaN : relaxed.best().getFirst().cost();
            List<List<Combination.Offer<Layout>>> picks = relaxed.best().stream().map(Combination.Pick::offers).toList();
            int[] open = IntStream.range(0, parts.size()).filter(part -> picks.stream().anyMatch(pick -> pick.get(part).choice() == null)).toArray();
            if (open.length == 0) {
                return true;
            }
            if (!deepen(open, offers.stream().mapToDouble(part -> part.stream().mapToDouble(Combination.Offer::cost).min().orElse(0)).toArray())) {
                return false;
            }
        }
    }

    private boolean deepen(int[] open, double[] leastCosts) {
        List<Combination.Pick<Layout>> best = search.best();
        double last = best.size() < search.solutionCount() ? Double.POSITIVE_INFINITY : best.getLast().cost();
        double toFinish = Arrays.stream(open).mapToDouble(part -> effortToFinish(part, best, last)).sum();
        double budget = maxLoadFlows != null ? maxLoadFlows : spent + toFinish <= FULL_EFFORT ? FULL_EFFORT : MODEST_EFFORT;
        List<Integer> chosen = new ArrayList<>();
        for (int part : Arrays.stream(open).boxed().sorted(Comparator.comparingDouble(this::nextEffort)).toList()) {
            if (spent + nextEffort(part) <= budget) {
                spent += nextEffort(part);
                chosen.add(part);
            }
        }
        if (chosen.isEmpty() || parts.getFirst().control.shouldStop()) {
            return false;
        }
        double leastTotal = Arrays.stream(leastCosts).sum();
        Workers.run(chosen.size(), i -> enumerations.get(chosen.get(i)).deepen(last - (leastTotal - leastCosts[chosen.get(i)])));
        return true;
    }

    /** An estimate: the layers until the bound passes what the part's present layout costs. */
    private double effortToFinish(int part, List<Combination.Pick<Layout>> best, double last) {
        Enumeration enumeration = enumerations.get(part);
        double target = best.isEmpty() ? last : best.getFirst().offers().get(part).cost() + last - best.getFirst().cost();
        double sum = nextEffort(part);
        for (int banks = enumeration.depth() + 1; sum <= FULL_EFFORT && banks < enumeration.tail().maxBanks() && enumeration.tail().costAbove(banks) < target; banks++) {
            sum += effort(part, banks + 1);
        }
        return sum;
    }

    private double nextEffort(int part) {
        return effort(part, enumerations.get(part).depth() + 1);
    }

    private double effort(int part, int banks) {
        return enumerations.get(part).loadFlows(banks) * (maxLoadFlows != null ? 1 : parts.get(part).part.size());
    }

    private List<Combination.Offer<Layout>> offersWithBound(int part) {
        List<Combination.Offer<Layout>> offers = new ArrayList<>(AllocationSearch.offers(parts.get(part)));
        Enumeration enumeration = enumerations.get(part);
        if (enumeration.depth() < enumeration.tail().maxBanks() && floors[part] < Double.POSITIVE_INFINITY) {
            offers.add(new Combination.Offer<>(null, Math.max(floors[part], enumeration.tail().costAbove(enumeration.depth())), enumeration.tail().useAbove(enumeration.depth()), BOUND_TIE_BREAK));
        }
        return offers;
    }
}
