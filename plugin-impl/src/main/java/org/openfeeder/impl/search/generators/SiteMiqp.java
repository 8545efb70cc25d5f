// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.generators;

import org.apache.commons.math3.util.MathArrays;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;
import org.openfeeder.impl.search.milp.Milp;
import org.openfeeder.impl.search.milp.Plane;
import org.openfeeder.impl.search.survey.Spot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses among a few buses on ojAlgo: a binary for each, the {@link LocalModel}'s quadratic losses, and planes under its deviation
 * and its limits, added where a solution shows the need. It moves all units at once. Its answers are proposals, to be sized in AC.
 */
public final class SiteMiqp {

    private static final int ROUNDS = 3;
    private static final int MAX_NODES = 150;

    private final SitingProblem problem;
    private final UnitRules rules;
    private final List<Spot> spots;
    private final LocalModel model;
    private final double maxMw;
    private final double unitKw;
    private final List<Plane> deviationPlanes = new ArrayList<>();
    private final List<Plane> limitPlanes = new ArrayList<>();

    /** The spots include those of {@code around}, where the model is calibrated. */
    public SiteMiqp(SitingProblem problem, UnitRules rules, List<Spot> spots, Sizing around) {
        this.problem = problem;
        this.rules = rules;
        this.spots = spots;
        double[] power = around.powerAt(spots);
        maxMw = Math.min(rules.maxUnitMva(), 1e-3 + 2 * Arrays.stream(power).map(Math::abs).max().orElse(0));
        model = new Descent(problem, rules, spots).model(power, maxMw);
        unitKw = 1e-9 + maxMw * maxMw * IntStream.range(0, spots.size()).mapToDouble(unit -> model.lossCurvature[unit][unit]).max().orElse(0);
        refine(power);
    }

    /** The buses of each round's answer, ascending. */
    public List<List<Spot>> propose() {
        List<List<Spot>> proposals = new ArrayList<>();
        boolean refined = true;
        for (int round = 0; round < ROUNDS && refined && !problem.control.shouldStop(); round++) {
            double[] values = Milp.minimise(build());
            if (values == null) {
                break;
            }
            proposals.add(IntStream.range(0, spots.size()).filter(unit -> values[2 * spots.size() + unit] > 0.5).mapToObj(spots::get).sorted(Comparator.comparingInt(Spot::index)).toList());
            refined = refine(MathArrays.scale(maxMw, Arrays.copyOf(values, 2 * spots.size())));
        }
        return proposals;
    }

    /** The variables are the powers in units of {@link #maxMw}, then the binaries, then the deviation. */
    private ExpressionsBasedModel build() {
        ExpressionsBasedModel miqp = Milp.newModel(MAX_NODES, problem.control);
        double[] origin = model.centre.power();
        Variable[] power = IntStream.range(0, origin.length).mapToObj(i -> miqp.addVariable().lower(i % 2 == 0 ? 0 : -1).upper(1)).toArray(Variable[]::new);
        Expression count = miqp.addExpression().upper(problem.parameters.maxUnits());
        for (int unit = 0; unit < spots.size(); unit++) {
            Variable chosen = miqp.addVariable().binary();
            count.set(chosen, 1);
            miqp.addExpression().upper(0).set(power[2 * unit], 1).set(chosen, -1);
            for (int sign = -1; sign <= 1; sign += 2) {
                boolean bounded = Double.isFinite(rules.maxReactiveShare());
                miqp.addExpression().upper(0).set(power[2 * unit + 1], sign).set(bounded ? power[2 * unit] : chosen, bounded ? -rules.maxReactiveShare() : -1);
            }
        }
        Expression losses = miqp.addExpression().weight(1);
        double[] slopeAtZero = new double[origin.length];
        model.losses(MathArrays.scale(-1, origin), slopeAtZero);
        for (int i = 0; i < origin.length; i++) {
            losses.set(power[i], slopeAtZero[i] * maxMw / unitKw);
            for (int j = i % 2; j < origin.length; j += 2) {
                losses.set(power[i], power[j], model.lossCurvature[i / 2][j / 2] * maxMw * maxMw / unitKw / 2);
            }
        }
        Variable deviation = miqp.addVariable().lower(0).weight(1);
        deviationPlanes.forEach(plane -> Milp.addRow(miqp, plane, power, maxMw, unitKw).set(deviation, -1));
        limitPlanes.forEach(plane -> Milp.addRow(miqp, plane, power, maxMw, 1));
        return miqp;
    }

    /** Adds the planes that a solution lies under or breaks, and tells whether there were any. */
    private boolean refine(double[] power) {
        double[] change = MathArrays.ebeSubtract(power, model.centre.power());
        int before = deviationPlanes.size() + limitPlanes.size();
        touch(power, slope -> model.deviation(change, slope), deviationPlanes);
        touch(power, slope -> rules.outside(power, slope), limitPlanes);
        if (model.centre.violation() == 0) {
            touch(power, slope -> model.violation(change, slope, 1), limitPlanes);
        }
        return deviationPlanes.size() + limitPlanes.size() > before;
    }

    private static void touch(double[] point, ToDoubleFunction<double[]> function, List<Plane> planes) {
        double[] slope = new double[point.length];
        double value = function.applyAsDouble(slope);
        if (value > 1e-5) {
            planes.add(Plane.through(point, value, slope));
        }
    }
}
