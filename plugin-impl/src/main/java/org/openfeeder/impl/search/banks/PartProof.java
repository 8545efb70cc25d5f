// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.search.bound.ForestGrowth;
import org.openfeeder.impl.search.bound.Option;
import org.openfeeder.impl.search.bound.PlanForest;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Carries one part's {@link Relaxation} on with all levels together, at fixed prices of the caps. Its values are reduced costs. Its window is the
 * greatest that can be in one of the best plans. For one thread.
 */
final class PartProof {
    /** A switched bank has 2 to this power operations. */
    private static final int MAX_LEVELS = 12;
    /** The shares of the window up to which forests are grown, in turn. */
    private static final double[] GROWTH = {0.05, 0.12, 0.2, 0.3, 0.42, 0.56, 0.75, 1};
    /** The shares of what is left of the window that are priced, in turn. */
    private static final double[] REACHES = {0.1, 0.15, 0.2, 0.2, 0.25, 0.33, 0.5, 1};
    private static final double WIDE_GAP = 0.08;
    private static final int MAX_ROUNDS = 40;
    private static final int STEPS_A_ROUND = 5;

    private final Relaxation relaxation;
    private final PartProblem problem;
    private final CapPrices prices;
    private final boolean alone;
    private final int solutionCount;
    private final ForestRules rules;
    private final LayoutPricer pricer;
    private final LocalSearch search;
    private final JointBound joint = new JointBound();
    private final BandTuning bands;
    private @Nullable PlanForest forest;
    /** The forest holds every layout of interest up to here. */
    private double horizon = Double.NEGATIVE_INFINITY;
    private int growth;
    private int reach;
    /** Up to here the pool lacks no layout of interest. */
    private double floor;
    private long work;

    /** Takes whether the part has the caps to itself, and whether they are tight enough to count its banks. */
    PartProof(Relaxation relaxation, CapPrices prices, boolean alone, boolean counted, int solutionCount) {
        this.relaxation = relaxation;
        this.prices = prices;
        this.alone = alone;
        this.solutionCount = solutionCount;
        problem = relaxation.problem;
        rules = new ForestRules(relaxation, counted);
        pricer = new LayoutPricer(problem);
        search = new LocalSearch(problem, problem.allowance);
        bands = new BandTuning(relaxation, joint);
        floor = relaxation.value();
        growth = problem.levels.size() > MAX_LEVELS ? GROWTH.length : 0;
    }

    double floor() {
        return floor;
    }

    /** On every layout of interest, those of the pool included. */
    double least() {
        return Math.min(floor, bestKnown());
    }

    long work() {
        return work + pricer.work() + relaxation.work() + (forest == null ? 0 : forest.work());
    }

    /** Grows forests until one holds a plan, whose sum is then the least of all. */
    void findLeast(DoubleSupplier window, double maxWork) {
        while (growth < GROWTH.length && leastEnd().isEmpty()) {
            grow(Math.min(window.getAsDouble(), bestKnown()), maxWork);
        }
        growth = 0;
        tryBest();
    }

    /** Grows the forest as far into the window as the work allows. Multipliers that are tuned on a small forest make the next one smaller. */
    void fill(DoubleSupplier window, double maxWork) {
        while (growth < GROWTH.length && forest != null && horizon < window.getAsDouble() && mayWork(maxWork)) {
            for (int step = 0; step < STEPS_A_ROUND && mayWork(maxWork); step++) {
                bands.step(Math.min(horizon, bestKnown()));
            }
            relaxation.strikeAbove(window.getAsDouble() - relaxation.value(), false);
            forest.evaluate();
            grow(window.getAsDouble(), maxWork);
        }
    }

    /** Tunes the bands' multipliers, strikes out and narrows, while that raises the bound. */
    void refine(DoubleSupplier window, double maxWork) {
        Progress progress = new Progress();
        for (int round = 0; round < MAX_ROUNDS && forest != null && mayWork(maxWork) && progress.goesOn(Math.min(horizon, window.getAsDouble()) - joint.value()); round++) {
            strikeOut(forest, window.getAsDouble(), Integer.bitCount(round + 1) == 1);
            for (int step = 0; step < STEPS_A_ROUND && mayWork(maxWork) && bands.step(Math.min(horizon, bestKnown())); step++) {
                strikeOut(forest, window.getAsDouble());
            }
            tryBest();
        }
    }

    /** Prices the plans in ever more of the window, as far as the work allows. */
    void price(DoubleSupplier window, double maxWork) {
        // So wide a gap holds too many plans, unless the part is small.
        double most = window.getAsDouble() - floor > WIDE_GAP * Math.abs(floor) ? work() + 0.1 * (maxWork - work()) : maxWork;
        while (reach < REACHES.length && forest != null && mayWork(most) && priceAll(forest, REACHES[reach], window.getAsDouble(), most)) {
            reach++;
        }
    }

    private boolean priceAll(PlanForest plans, double share, double window, double maxWork) {
        double top = Math.min(horizon, window);
        if (floor >= top) {
            return true;
        }
        strikeOut(plans, window, false);
        double most = share == 1 ? top : floor + share * (top - floor);
        ToDoubleFunction<PlanForest.End> limit = limits(most);
        for (PlanForest.End end : plans.ends()) {
            double own = limit.applyAsDouble(end);
            if (end.least() <= own && !plans.visit(end, own, plan -> {
                pricer.offer(plan, prices, window);
                return mayWork(maxWork);
            })) {
                return false;
            }
        }
        floor = pricer.isExact() ? Math.max(floor, most) : floor;
        return true;
    }

    private void grow(double window, double maxWork) {
        double from = Math.min(window, relaxation.value());
        double most = growth == GROWTH.length - 1 ? window : from + GROWTH[growth] * (window - from);
        growth++;
        if (most <= horizon) {
            return;
        }
        ForestGrowth next = new ForestGrowth(relaxation.tree, relaxation.levels, rules, most);
        Optional<PlanForest> grown = mayWork(maxWork) ? next.run(maxWork - work()) : Optional.empty();
        work += next.work();
        if (grown.isEmpty()) {
            growth = GROWTH.length;
            return;
        }
        work += forest == null ? 0 : forest.work();
        forest = grown.get();
        horizon = most;
        noteFloor();
    }

    private void strikeOut(PlanForest plans, double window, boolean withTaps) {
        strikeOut(plans, window);
        relaxation.narrow(withTaps);
        plans.evaluate();
        noteFloor();
    }

    private void strikeOut(PlanForest plans, double window) {
        plans.keepUnder(limits(Math.min(horizon, window)));
    }

    /** Searches around the plan of the least sum, and takes the multipliers from a better plan than the present centre. */
    private void tryBest() {
        PlanForest plans = forest;
        PlanForest.End end = leastEnd().orElse(null);
        if (plans == null || end == null) {
            return;
        }
        long before = problem.loadFlows();
        Map<Integer, Option> plan = plans.best(end);
        pricer.offer(plan, prices, Double.POSITIVE_INFINITY);
        Operation found = search.operate(LayoutPricer.layoutOf(plan));
        if (Double.isFinite(found.cost()) && prices.reducedCost(found.rated()) + unused(problem.resources.use(found.layout())) > value(end) + 0.5 * (bestKnown() - value(end))) {
            search.settle(found);
        }
        Layout best = problem.pool.all().stream().min(Comparator.comparingDouble(this::value)).orElseThrow().layout();
        if (!best.equals(relaxation.centre().layout())) {
            relaxation.centreOn(search.operate(best));
            plans.evaluate();
            noteFloor();
        }
        work += (problem.loadFlows() - before) * LayoutPricer.FLOW_WORK * problem.part.size();
    }

    private void noteFloor() {
        floor = Math.max(floor, Math.min(horizon, leastEnd().map(this::value).orElse(horizon)));
    }

    private Optional<PlanForest.End> leastEnd() {
        return forest == null ? Optional.empty() : forest.ends().stream().min(Comparator.comparingDouble(this::value));
    }

    /** By end: the greatest sum of interest. Where the banks are counted, that is none which as many layouts of no more use beat as plans are wanted. */
    private ToDoubleFunction<PlanForest.End> limits(double most) {
        List<Rated> known = alone || !rules.counts() ? List.of() : problem.pool.all();
        Map<List<Double>, Double> beaten = new HashMap<>();
        return end -> {
            double[] use = rules.use(end.digits());
            return Math.min(most - unused(use), beaten.computeIfAbsent(Doubles.asList(use), unseen -> known.stream().filter(rated -> problem.resources.fits(rated.layout(), use))
                .skip(solutionCount - 1L).mapToDouble(rated -> problem.scale.justOver(rated.cost()) + prices.valueOf(use)).findFirst().orElse(Double.POSITIVE_INFINITY)));
        };
    }

    private double bestKnown() {
        return problem.pool.all().stream().mapToDouble(this::value).min().orElseThrow();
    }

    private double value(Rated rated) {
        return prices.reducedCost(rated) + unused(problem.resources.use(rated.layout()));
    }

    private double value(PlanForest.End end) {
        return end.least() + unused(rules.use(end.digits()));
    }

    /** The value of the caps that the part leaves, where no other can use them. */
    private double unused(double[] use) {
        return alone ? prices.valueOfCaps() - prices.valueOf(use) : 0;
    }

    private boolean mayWork(double maxWork) {
        return work() < maxWork && !problem.control.shouldStop();
    }

    /** The forest's least sum. The plans that give it are priced as they turn up. */
    private final class JointBound implements BandTuning.Bound {
        @Override
        public double value() {
            return leastEnd().map(PartProof.this::value).orElse(Double.POSITIVE_INFINITY);
        }

        @Override
        public List<Map<Integer, Double>> banksOn() {
            Map<Integer, Option> plan = Objects.requireNonNull(forest).best(leastEnd().orElseThrow());
            pricer.offer(plan, prices, Double.POSITIVE_INFINITY);
            return IntStream.range(0, problem.levels.size()).mapToObj(level -> Maps.transformValues(plan, bank -> relaxation.tree.mvarByStep[bank.digits()[level]])).toList();
        }

        @Override
        public void evaluate() {
            relaxation.evaluate();
            Objects.requireNonNull(forest).evaluate();
            noteFloor();
        }
    }
}
