// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import com.google.common.collect.Iterables;
import org.openfeeder.impl.search.bound.Option;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Prices the plans of a {@link PlanForest} on the AC equations, and offers them to the pool. For one thread. */
final class LayoutPricer {
    /** What a load flow takes for each bus, in steps of the programme. */
    static final int FLOW_WORK = 25;
    private static final int MAX_COMBINED = 14;
    private static final int MAX_KEPT = 200_000;

    private final PartProblem problem;
    /** By level, and by the banks that are on. */
    private final List<Map<Layout, Double>> costs;
    private final Set<Layout> coupled = new HashSet<>();
    /** By kind: the first of its size. */
    private final int[] alike;
    private boolean exact = true;
    private long work;

    LayoutPricer(PartProblem problem) {
        this.problem = problem;
        costs = Stream.<Map<Layout, Double>>generate(HashMap::new).limit(problem.levels.size()).toList();
        alike = problem.kinds.stream().mapToInt(kind -> Iterables.indexOf(problem.kinds, other -> other.mvar() == kind.mvar())).toArray();
    }

    static Layout layoutOf(Map<Integer, Option> plan) {
        Layout layout = Layout.EMPTY;
        for (Map.Entry<Integer, Option> bank : plan.entrySet()) {
            layout = layout.with(bank.getKey(), bank.getValue().kind());
        }
        return layout;
    }

    long work() {
        return work;
    }

    /** False if the best operation of some layout could not be settled. */
    boolean isExact() {
        return exact;
    }

    /** Leaves out a plan whose reduced cost is over the ceiling. */
    void offer(Map<Integer, Option> plan, CapPrices prices, double ceiling) {
        Layout layout = layoutOf(plan);
        work += (long) FLOW_WORK * (1 + layout.size()) * costs.size();
        if (!problem.resources.fits(layout, problem.allowance)) {
            return;
        }
        double cost = problem.bankCost(layout);
        for (int level = 0; level < costs.size(); level++) {
            cost += cost(plan, level);
        }
        Rated rated = new Rated(layout, cost);
        if (prices.reducedCost(rated) > ceiling) {
            return;
        }
        if (!problem.operatingCost.couplesLevels()) {
            problem.pool.offer(rated);
        } else if (coupled.add(layout)) {
            Operation operation = OperationSearch.best(problem, layout, MAX_COMBINED);
            work += (long) FLOW_WORK * problem.part.size() * costs.size() << Math.min(MAX_COMBINED, layout.size());
            exact &= operation.exact();
            problem.pool.offer(operation.rated());
        }
    }

    private double cost(Map<Integer, Option> plan, int level) {
        Layout on = Layout.EMPTY;
        for (Map.Entry<Integer, Option> bank : plan.entrySet()) {
            on = bank.getValue().digits()[level] > 0 ? on.with(bank.getKey(), alike[bank.getValue().kind()]) : on;
        }
        Map<Layout, Double> known = costs.get(level);
        if (known.size() > MAX_KEPT / costs.size()) {
            known.clear();
        }
        return known.computeIfAbsent(on, unseen -> problem.pricers.with(pricer -> {
            pricer.place(unseen, new BitSet());
            double cost = pricer.cost(level, null);
            work += (long) FLOW_WORK * problem.part.size() * pricer.effort();
            return cost;
        }));
    }
}
