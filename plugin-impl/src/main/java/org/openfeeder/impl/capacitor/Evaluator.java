// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.capacitor;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.grid.Devices;
import org.openfeeder.impl.grid.StateSolver;

import java.util.BitSet;

/** Prices one part's states, for one thread. */
final class Evaluator {

    final StateSolver solver;
    final Devices devices = new Devices();

    private final PartProblem problem;

    Evaluator(PartProblem problem) {
        this.problem = problem;
        solver = problem.part.newSolver();
    }

    /** Makes {@link #devices} the banks of the layout that are on. */
    Devices place(Layout layout, BitSet off) {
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
        if (!solver.solve(level, devices)) {
            return Double.POSITIVE_INFINITY;
        }
        OperatingCost operating = problem.operatingCost;
        return problem.scale.round(operating.of(solver, level, regret) + problem.scale.penalty() * operating.overloadSteps(solver));
    }
}
