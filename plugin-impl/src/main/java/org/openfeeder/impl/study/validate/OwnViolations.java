// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.validate;

import org.openfeeder.Violation;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.StagedSolver;
import org.openfeeder.impl.flow.StateSolver;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.limits.Excess;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The limits that a grid breaks, by the plugin's own load flow. */
public final class OwnViolations {
    private OwnViolations() {
    }

    /** The worst first. Empty where there is no solution, too. */
    public static List<Violation> of(Grid grid) {
        List<Part> parts = grid.parts();
        List<StagedSolver> solvers = parts.stream().map(Part::newSolver).toList();
        StateAssembler state = new StateAssembler(Map.of(), grid.rules().serviceBands());
        for (int level = 0; level < grid.levels().size(); level++) {
            List<Solution> solutions = new ArrayList<>();
            for (StateSolver solver : solvers) {
                Optional.ofNullable(solver.solve(level, new Trial())).ifPresent(solutions::add);
            }
            if (solutions.size() < solvers.size()) {
                return List.of();
            }
            state.add(grid.levels().get(level), solutions);
        }
        return state.violations().stream().sorted(Excess.WORST_FIRST).toList();
    }
}
