// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.StateSolver;
import org.openfeeder.impl.flow.Trial;

import java.util.BitSet;

/** Prices one part's states, for one thread. */
public final class StatePricer {

    public final StateSolver solver;
    final Trial devices = new Trial();

    private final PartProblem problem;
    private int effort;

    public StatePricer(PartProblem problem) {
        this.problem = problem;
        solver = problem.part.newSolver();
    }

    /** Makes {@link #devices} the banks of the layout that are on. */
    public Trial place(Layout layout, BitSet off) {
        devices.clear();
        for (int bank = 0; bank < layout.size(); bank++) {
            if (!off.get(bank)) {
                devices.addBank(layout.site(bank), problem.kinds.get(layout.kind(bank)).mvar());
            }
        }
        return devices;
    }

    /** The operating cost with the present {@link #devices}; infinite where the load flow has no solution. */
    double cost(int level, double @Nullable [] regret) {
        Solution state = solver.solve(level, devices);
        effort = state == null ? 1 : state.effort();
        problem.countLoadFlows(effort);
        if (state == null) {
            return Double.POSITIVE_INFINITY;
        }
        OperatingCost operating = problem.operatingCost;
        double overload = level < problem.ratedLevels ? operating.overloadSteps(state) : 0;
        return problem.scale.round(operating.of(state, level, regret) + problem.scale.penalty() * overload);
    }

    /** The load flows that the last cost took. */
    int effort() {
        return effort;
    }
}
