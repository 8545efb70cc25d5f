// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.StateSolver;
import org.openfeeder.impl.flow.Trial;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds how far to switch on the banks that a part has and does not use, one bank at a time while that pays. It proves nothing. */
public final class IdleBankSearch {

    private final Part part;
    private final OperatingCost prices;
    private final CostScale scale;
    private final StateSolver solver;

    public IdleBankSearch(Part part, OperatingCost prices, CostScale scale) {
        this.part = part;
        this.prices = prices;
        this.scale = scale;
        solver = part.newSolver();
    }

    /**
     * The sections of the banks that are worth raising at a level, by id.
     *
     * @param inUse the sections that each of the banks which may be raised has in service as given
     */
    public Map<String, Integer> run(int level, Map<String, Integer> inUse) {
        List<Control> idle = part.controls().stream().filter(control -> inUse.getOrDefault(control.id(), control.high()) < control.high()).toList();
        Map<String, Integer> best = Map.of();
        double bestCost = idle.isEmpty() ? 0 : cost(level, best);
        for (double before = Double.POSITIVE_INFINITY; bestCost < before;) {
            before = bestCost;
            Map<String, Integer> base = best;
            for (Control bank : idle) {
                for (int sections = Objects.requireNonNull(inUse.get(bank.id())) + 1; sections <= bank.high(); sections++) {
                    Map<String, Integer> next = new HashMap<>(base);
                    next.put(bank.id(), sections);
                    double cost = cost(level, next);
                    best = cost < bestCost ? next : best;
                    bestCost = Math.min(cost, bestCost);
                }
            }
        }
        return best;
    }

    private double cost(int level, Map<String, Integer> sections) {
        Solution state = solver.solve(level, new Trial().hold(part, sections));
        return state == null ? Double.POSITIVE_INFINITY : scale.round(prices.of(state, level, null) + scale.penalty() * prices.overloadSteps(state));
    }
}
