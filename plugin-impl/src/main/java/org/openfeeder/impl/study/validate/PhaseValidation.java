// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.validate;

import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.flow.threephase.PhaseCircuit;
import org.openfeeder.impl.flow.threephase.PhaseSolver;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.support.Words;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Gives the state of an unbalanced feeder, which OpenLoadFlow cannot solve: the three-phase load flow runs afresh, and its power balance is checked. */
final class PhaseValidation {
    static final String LOAD_FLOW = "OpenFeeder three-phase";

    private PhaseValidation() {
    }

    /** Adds each level to its state, and returns the mean load in kW that is not fed. */
    static double validate(Feeder feeder, Scenario scenario, GridRules rules, IntFunction<StateAssembler> stateOf, Consumer<String> disagreements) {
        List<Level> levels = Levels.resolve(feeder, scenario.levels());
        List<PhaseCircuit> circuits = PhaseCircuit.of(feeder, levels, rules);
        List<PhaseSolver> solvers = circuits.stream().map(PhaseCircuit::newSolver).toList();
        double deEnergisedMw = 0;
        for (int l = 0; l < levels.size(); l++) {
            Level level = levels.get(l);
            double unservedMw = IntStream.range(0, feeder.loads().size()).filter(load -> feeder.loads().get(load).customer()).mapToDouble(load -> level.loadMw()[load]).sum();
            for (int c = 0; c < circuits.size(); c++) {
                String where = " at level '" + level.name() + "' behind source '" + circuits.get(c).sources().getFirst().id() + "'";
                if (solvers.get(c).solve(l, new Trial().hold(circuits.get(c), scenario.positions().apply(l))) == null) {
                    throw Divergence.explain(feeder, level, rules, c);
                }
                check(solvers.get(c), where, disagreements);
                unservedMw -= circuits.get(c).servedMw(l);
            }
            stateOf.apply(l).add(level, solvers);
            deEnergisedMw += level.weight() * unservedMw;
        }
        return Math.abs(deEnergisedMw) < 1e-9 ? 0 : 1000 * deEnergisedMw;
    }

    private static void check(PhaseSolver solver, String where, Consumer<String> disagreements) {
        if (!solver.isSettled()) {
            disagreements.accept("The regulators and banks hunt" + where + ", so the state is one of those that they pass through");
        }
        double mismatchKw = 1000 * Math.abs(solver.branchLossesMw() - solver.lossesMw());
        if (mismatchKw > 0.01 + 0.1 * solver.lossesMw()) {
            disagreements.accept("The power balance is out by " + Words.number(mismatchKw) + " kW" + where);
        }
    }
}
