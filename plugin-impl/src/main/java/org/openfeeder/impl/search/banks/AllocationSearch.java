// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import org.openfeeder.capacitor.Bank;
import org.openfeeder.impl.search.combine.Combination;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The whole search: good layouts for each part, their best combination, a proof where one is in reach, and else the MILP. */
public final class AllocationSearch {

    private static final int MAX_ROUNDS = 5;
    /** The MILP is dear and seldom gains much, so the parts with the most to save get it. */
    private static final int MAX_MILP_PARTS = 4;
    /** Of the work that a part has for refining: what all parts together get more, where there is no proof. */
    private static final double KICKING_SHARE = 0.3;

    private final List<PartProblem> parts;
    private final PartProblem.Setting setting;
    private boolean proven;
    private double lowerBound = Double.NaN;

    public AllocationSearch(List<PartProblem> parts, PartProblem.Setting setting) {
        this.parts = parts;
        this.setting = setting;
    }

    static List<Combination.Offer<Layout>> offers(PartProblem part) {
        return part.pool.all().stream().map(rated -> {
            Layout layout = rated.layout();
            // Among equal costs: the fewest banks, then the fewest switched or moved.
            int tieBreak = IntStream.range(0, layout.size()).mapToObj(bank -> part.kinds.get(layout.kind(bank)))
                .mapToInt(kind -> 8 + (kind.switched() ? 1 : 0) + (kind.action() == Bank.Action.KEEP ? -9 : 0)).sum();
            return new Combination.Offer<>(layout, rated.cost(), part.resources.use(layout), tieBreak);
        }).toList();
    }

    /** The best plans, each as one layout a part. */
    public List<List<Layout>> run() {
        AllocationProof proof = new AllocationProof(this, parts, setting.economics().parameters());
        // Where a proof may follow, the search has only to give it a ceiling.
        boolean brief = proof.isInReach();
        buildUp(!brief);
        proven = proof.attempt();
        lowerBound = proof.lowerBound();
        if (!proven && brief) {
            buildUp(true);
        }
        if (!proven) {
            solveMilps(proof::isSettled);
            kick(proof::isSettled);
            polish();
        }
        return best().stream().map(Combination.Pick::choices).toList();
    }

    public boolean isProven() {
        return proven;
    }

    /** On the cost of any plan, less the removal of all existing banks; NaN if there is none. */
    public double lowerBound() {
        return lowerBound;
    }

    int solutionCount() {
        return setting.economics().parameters().solutionCount();
    }

    Combination<Layout> combine(List<List<Combination.Offer<Layout>>> offers) {
        return new Combination<>(offers, setting.resources().caps(), solutionCount());
    }

    List<Combination.Pick<Layout>> best() {
        return combine(parts.stream().map(AllocationSearch::offers).toList()).best();
    }

    private void buildUp(boolean thorough) {
        AtomicInteger done = new AtomicInteger();
        Workers.run(parts.size(), part -> {
            new LocalSearch(parts.get(part), parts.get(part).allowance).buildUp(thorough);
            int finished = done.incrementAndGet();
            setting.control().progress(() -> "searched " + finished + " of " + Words.count(parts.size(), "feeder"));
        });
        polish();
    }

    /** Searches around each chosen layout with what the other parts leave, until the choice stands. */
    private void polish() {
        List<Set<Layout>> polished = parts.stream().<Set<Layout>>map(part -> new HashSet<>()).toList();
        for (int round = 0; round < MAX_ROUNDS && !setting.control().stoppedEarly(); round++) {
            List<Combination.Pick<Layout>> best = best();
            if (best.isEmpty()) {
                return;
            }
            List<Layout> chosen = best.getFirst().choices();
            double[] spare = spare(chosen);
            // A part's own best has been searched around already.
            int[] fresh = IntStream.range(0, parts.size())
                .filter(part -> polished.get(part).add(chosen.get(part)) && !parts.get(part).pool.all().getFirst().layout().equals(chosen.get(part))).toArray();
            if (fresh.length == 0) {
                return;
            }
            Workers.run(fresh.length, i -> new LocalSearch(parts.get(fresh[i]), allowance(spare, chosen.get(fresh[i]))).improve(chosen.get(fresh[i])));
        }
    }

    private void kick(IntPredicate settled) {
        List<Combination.Pick<Layout>> best = best();
        List<Layout> chosen = best.isEmpty() ? List.of() : best.getFirst().choices();
        double[] spare = spare(chosen);
        int[] open = IntStream.range(0, chosen.size()).filter(part -> parts.get(part).sites.length > 0 && !settled.test(part)).toArray();
        double sites = Arrays.stream(open).map(part -> parts.get(part).sites.length).sum();
        Workers.run(open.length, i -> {
            PartProblem part = parts.get(open[i]);
            part.allowRefining(KICKING_SHARE * part.sites.length / sites);
            new KickedSearch(part, allowance(spare, chosen.get(open[i]))).run(chosen.get(open[i]));
        });
    }

    private void solveMilps(IntPredicate settled) {
        List<Combination.Pick<Layout>> best = best();
        if (best.isEmpty()) {
            return;
        }
        List<Layout> chosen = best.getFirst().choices();
        double[] spare = spare(chosen);
        List<Integer> dearest = IntStream.range(0, parts.size()).filter(part -> chosen.get(part).size() > 0 && !settled.test(part)).boxed()
            .sorted(Comparator.comparingDouble(part -> -parts.get(part).bankCost(chosen.get(part)) - chosen.get(part).size())).limit(MAX_MILP_PARTS).toList();
        Workers.run(dearest.size(), i -> solveMilp(parts.get(dearest.get(i)), chosen.get(dearest.get(i)), allowance(spare, chosen.get(dearest.get(i)))));
    }

    /** Calibrates the model at the layout, carries its proposals to an AC optimum, and calibrates again while that pays. */
    private void solveMilp(PartProblem part, Layout start, double[] allowance) {
        LocalSearch search = new LocalSearch(part, allowance);
        Operation best = search.operate(start);
        for (int round = 0; round < MAX_ROUNDS && part.mayRefine(); round++) {
            setting.control().progress(() -> "solving the linear model");
            Operation next = new PlacementMilp(part, allowance, best, PlacementMilp.promisingSites(part, best.layout())).propose().stream()
                .map(layout -> search.settle(search.operate(layout))).min(Comparator.comparing(Operation::rated)).orElse(best);
            if (next.cost() >= best.cost()) {
                return;
            }
            best = search.improve(next.layout());
        }
    }

    private double[] spare(List<Layout> chosen) {
        double[] spare = setting.resources().caps();
        for (Layout layout : chosen) {
            double[] use = setting.resources().use(layout);
            Arrays.setAll(spare, r -> spare[r] - use[r]);
        }
        return spare;
    }

    private double[] allowance(double[] spare, Layout own) {
        double[] allowance = setting.resources().use(own);
        Arrays.setAll(allowance, r -> allowance[r] + spare[r]);
        return allowance;
    }
}
