// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.model.Level;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How good a topology of some feeders is.
 *
 * @param violation how far the limits are broken, in whole steps; infinite where the load flow has no solution
 * @param lossesMw the mean, in whole steps of a milliwatt or so, so that sums are exact and equal states tie
 */
public record Outcome(double violation, double lossesMw, double minVoltagePu) {

    public static final Outcome NOTHING = new Outcome(0, 0, Double.POSITIVE_INFINITY);
    public static final Outcome UNSOLVABLE = new Outcome(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
    public static final Comparator<Outcome> BEST_FIRST = Comparator.comparingDouble(Outcome::violation).thenComparingDouble(Outcome::lossesMw);
    /** A bus without load counts for this much of one with load. */
    public static final double UNLOADED_WEIGHT = 1e-3;

    public static final double VIOLATION_STEP = 1e-6;
    private static final double LOSS_STEP_MW = 0x1p-30;

    /** The violation sums, over the levels by their weights, the pu outside the bands and the shares over the ratings. */
    public static Outcome of(double violation, double lossesMw, double minVoltagePu) {
        return new Outcome(Math.ceil(violation / VIOLATION_STEP), Math.rint(lossesMw / LOSS_STEP_MW) * LOSS_STEP_MW, minVoltagePu);
    }

    /** Of a network as it stands, radial or not. */
    public static Outcome of(Grid grid) {
        return grid.parts().stream().map(part -> of(part.newSolver(), new Trial(), grid.levels())).reduce(NOTHING, Outcome::plus);
    }

    static Outcome of(StateSolver solver, Trial trial, List<Level> levels) {
        double violation = 0;
        double losses = 0;
        double lowest = Double.POSITIVE_INFINITY;
        for (int level = 0; level < levels.size(); level++) {
            Solution state = solver.solve(level, trial);
            if (state == null) {
                return UNSOLVABLE;
            }
            violation += levels.get(level).limitWeight() * excess(state);
            losses += levels.get(level).weight() * state.lossesMw();
            lowest = IntStream.range(0, state.part().points().size()).mapToDouble(state::voltagePu).reduce(lowest, Math::min);
        }
        return of(violation, losses, lowest);
    }

    private static double excess(Solution state) {
        Part part = state.part();
        double sum = 0;
        for (int i = 0; i < part.points().size(); i++) {
            VoltagePoint point = part.points().get(i);
            sum += point.share() * point.violation(state.voltagePu(i), 1) * (part.sites().get(point.site()).loaded() ? 1 : UNLOADED_WEIGHT);
        }
        for (int limit = 0; limit < part.limits().size(); limit++) {
            sum += Math.max(0, part.limits().get(limit).loading(state.flow(limit)) - 1);
        }
        return sum;
    }

    public Outcome plus(Outcome other) {
        return new Outcome(violation + other.violation, lossesMw + other.lossesMw, Math.min(minVoltagePu, other.minVoltagePu));
    }

    public boolean isWithinLimits() {
        return violation == 0;
    }
}
