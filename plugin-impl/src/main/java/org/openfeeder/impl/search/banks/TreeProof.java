// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import org.apache.commons.math3.util.MathArrays;
import org.openfeeder.impl.search.combine.Combination;
import org.openfeeder.impl.support.Workers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Bounds the cost of some radial parts that share their caps, or of one that has none, and proves their best plans where it can. It tunes each
 * part's {@link Relaxation} and the prices of the caps, joins the levels in a {@link PartProof}, and then prices all that is left, from the
 * lowest bounds up. Better plans turn up on the way. It ends by a count of work.
 */
final class TreeProof {
    private static final int MAX_ROUNDS = 12;
    private static final int STEPS_A_ROUND = 6;

    private final List<PartProblem> parts;
    private final CostScale scale;
    private final int solutionCount;
    private final double maxWork;
    private final CapPrices prices;
    private final List<Relaxation> relaxations = new ArrayList<>();
    private List<Combination.Pick<Layout>> best = List.of();
    private boolean exact = true;
    private double lowerBound = Double.NEGATIVE_INFINITY;

    TreeProof(List<PartProblem> parts, int solutionCount, double maxWork) {
        this.parts = parts;
        this.solutionCount = solutionCount;
        this.maxWork = maxWork;
        scale = parts.getFirst().scale;
        prices = new CapPrices(parts.getFirst().resources);
    }

    /** On every plan that the pools lack, and that could be among the best. */
    double lowerBound() {
        return lowerBound;
    }

    /** Returns whether the pools now hold the best plans for certain. */
    boolean attempt() {
        combine();
        if (best.isEmpty() || best.getFirst().cost() >= ceiling() || !relax()) {
            return false;
        }
        tune();
        boolean tight = prices.areTightAt(best.getFirst().offers().stream().map(Combination.Offer::use).reduce(MathArrays::ebeAdd).orElseThrow());
        return Double.isInfinite(bound()) ? exact : joinLevels(relaxations.stream().map(relaxation -> new PartProof(relaxation, prices, parts.size() == 1, tight, solutionCount)).toList());
    }

    private boolean relax() {
        double savedAtMost = -parts.stream().mapToDouble(part -> new TailBound(part).leastBankCost()).sum();
        for (int p = 0; p < parts.size(); p++) {
            Optional<Relaxation> relaxation = mayTune() ? Relaxation.of(parts.get(p), chosen(p), ceiling() + savedAtMost) : Optional.empty();
            if (relaxation.isEmpty()) {
                return false;
            }
            relaxations.add(relaxation.get());
        }
        strikeOut(false);
        strikeOut(true);
        Workers.run(parts.size(), p -> relaxations.get(p).centreOn(chosen(p)));
        return true;
    }

    private void tune() {
        List<BandTuning> bands = relaxations.stream().map(relaxation -> new BandTuning(relaxation, relaxation)).toList();
        Progress progress = new Progress();
        for (int round = 0; round < MAX_ROUNDS && mayTune() && progress.goesOn(ceiling() - lowerBound); round++) {
            for (int step = 0; step < STEPS_A_ROUND && bound() < best.getFirst().cost(); step++) {
                tunePrices();
                Workers.run(parts.size(), p -> bands.get(p).step(prices.reducedCost(relaxations.get(p).centre().rated())));
                double slack = ceiling() - bound();
                each(relaxation -> relaxation.balance(slack));
                noteBound(bound());
            }
            strikeOut(Integer.bitCount(round + 1) == 1);
        }
    }

    private void strikeOut(boolean withTaps) {
        double slack = ceiling() - bound();
        each(relaxation -> relaxation.strikeAbove(slack, withTaps));
        noteBound(bound());
    }

    private void tunePrices() {
        if (parts.getFirst().resources.count() > 0) {
            double[] byKind = prices.tune(relaxations.stream().map(Relaxation::use).toList(), bound(), best.getFirst().cost(), parts.getFirst().kinds.size());
            each(relaxation -> relaxation.surcharge(byKind));
        }
    }

    private boolean joinLevels(List<PartProof> proofs) {
        advance(proofs, 0.4, PartProof::findLeast);
        advance(proofs, 0.5, PartProof::fill);
        // The parts that are quickly done narrow the others' windows.
        for (double share : parts.size() == 1 ? new double[] {1} : new double[] {0.02, 0.1, 1}) {
            double done = proofs.stream().mapToLong(PartProof::work).sum() / maxWork;
            advance(proofs, done + (1 - done) * Math.max(0.1, share / 2), PartProof::refine);
            done = proofs.stream().mapToLong(PartProof::work).sum() / maxWork;
            advance(proofs, done + (1 - done) * share, PartProof::price);
        }
        double[] windows = windows(proofs);
        return exact && IntStream.range(0, parts.size()).allMatch(p -> proofs.get(p).floor() >= windows[p] - scale.resolution());
    }

    /** Lets each part go on until this share of the work is done. */
    private void advance(List<PartProof> proofs, double share, Stage stage) {
        double[] windows = windows(proofs);
        double sites = parts.stream().mapToInt(part -> part.sites.length).sum();
        double left = share * maxWork - proofs.stream().mapToLong(PartProof::work).sum();
        Workers.run(parts.size(), p -> stage.run(proofs.get(p), () -> parts.size() == 1 ? freshWindow() : windows[p], proofs.get(p).work() + left * parts.get(p).sites.length / sites));
        combine();
        // A plan that the pools lack has some part's layout above that part's floor.
        double[] now = windows(proofs);
        noteBound(ceiling() + IntStream.range(0, parts.size()).mapToDouble(p -> proofs.get(p).floor() - now[p]).min().orElseThrow());
    }

    /** By part: no layout of a greater reduced cost is in one of the best plans. */
    private double[] windows(List<PartProof> proofs) {
        double[] least = proofs.stream().mapToDouble(PartProof::least).toArray();
        double slack = ceiling() + prices.valueOfCaps() - Arrays.stream(least).sum();
        return Arrays.stream(least).map(own -> own + slack).toArray();
    }

    private double freshWindow() {
        combine();
        return ceiling() + prices.valueOfCaps();
    }

    private void noteBound(double bound) {
        lowerBound = Math.max(lowerBound, Math.min(ceiling(), bound));
    }

    private void combine() {
        Combination<Layout> combination = new Combination<>(parts.stream().map(AllocationSearch::offers).toList(), parts.getFirst().resources.caps(), solutionCount);
        exact = combination.isExact();
        best = combination.best();
    }

    /** No plan that costs more is among the best, or within the limits. */
    private double ceiling() {
        return Math.min(scale.penalty() / 2, best.size() < solutionCount ? Double.POSITIVE_INFINITY : scale.justOver(best.getLast().cost()));
    }

    private double bound() {
        return relaxations.stream().mapToDouble(Relaxation::value).sum() - prices.valueOfCaps();
    }

    private Operation chosen(int part) {
        return OperationSearch.best(parts.get(part), best.getFirst().choices().get(part), 6);
    }

    private void each(Consumer<Relaxation> job) {
        Workers.run(relaxations.size(), p -> job.accept(relaxations.get(p)));
    }

    private boolean mayTune() {
        return relaxations.stream().mapToLong(Relaxation::work).sum() < 0.25 * maxWork && !parts.getFirst().control.shouldStop();
    }

    @FunctionalInterface
    private interface Stage {
        void run(PartProof proof, DoubleSupplier window, double maxWork);
    }
}
