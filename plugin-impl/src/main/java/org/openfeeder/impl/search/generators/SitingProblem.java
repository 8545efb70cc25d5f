// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.generators;

import org.jspecify.annotations.Nullable;
import org.openfeeder.State;
import org.openfeeder.dg.DgSitingParameters;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.search.survey.Reading;
import org.openfeeder.impl.search.survey.Spot;
import org.openfeeder.impl.search.survey.Survey;
import org.openfeeder.impl.search.survey.SurveyedPart;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Prices units at any buses on the AC equations. Only the parts that hold a unit are solved again. Safe for any thread. */
public final class SitingProblem {

    public final Survey survey;
    final List<Level> levels;
    final DgSitingParameters parameters;
    final SearchControl control;
    final Sizing nothing;

    private final Map<SurveyedPart, double[]> baseScores = new HashMap<>();
    private final int violatedParts;

    public SitingProblem(Survey survey, List<Level> levels, DgSitingParameters parameters, SearchControl control) {
        this.survey = survey;
        this.levels = levels;
        this.parameters = parameters;
        this.control = control;
        List<double[]> scores = survey.parts().stream().map(part -> score(part, part.base())).toList();
        IntStream.range(0, scores.size()).forEach(i -> baseScores.put(survey.parts().get(i), scores.get(i)));
        violatedParts = (int) scores.stream().filter(score -> score[0] > 0).count();
        nothing = new Sizing(List.of(), new double[0], scores.stream().mapToDouble(score -> score[0]).sum(), scores.stream().mapToDouble(score -> score[1]).sum());
    }

    static List<SurveyedPart> parts(List<Spot> spots) {
        return spots.stream().map(Spot::owner).distinct().toList();
    }

    /** By level; null where the load flow has no solution. */
    @Nullable List<Reading> solve(SurveyedPart part, List<Spot> spots, double[] power) {
        return Arrays.stream(power).allMatch(value -> value == 0) ? part.base() : part.solve(level -> units(part, spots, power, level));
    }

    /** With the regulators where they are in another state, so that the difference is a slope. */
    @Nullable List<Reading> solveNear(List<Reading> state, SurveyedPart part, List<Spot> spots, double[] power) {
        return part.solve(level -> part.holding(state.get(level).positions(), units(part, spots, power, level)));
    }

    private Trial units(SurveyedPart part, List<Spot> spots, double[] power, int level) {
        Trial devices = new Trial();
        IntStream.range(0, spots.size()).filter(unit -> spots.get(unit).owner().equals(part))
                .forEach(unit -> spots.get(unit).addGenerator(devices, levels.get(level), power[2 * unit], power[2 * unit + 1]));
        return devices;
    }

    public Sizing evaluate(List<Spot> spots, double[] power) {
        return rate(spots, power, part -> solve(part, spots, power));
    }

    Sizing rate(List<Spot> spots, double[] power, Function<SurveyedPart, @Nullable List<Reading>> states) {
        double own = 0;
        double replaced = 0;
        double objective = nothing.objectiveKw();
        int stillViolated = violatedParts;
        for (SurveyedPart part : parts(spots)) {
            List<Reading> readings = states.apply(part);
            if (readings == null) {
                return new Sizing(spots, power, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
            }
            double[] before = Objects.requireNonNull(baseScores.get(part));
            double[] after = readings.equals(part.base()) ? before : score(part, readings);
            own += after[0];
            replaced += before[0];
            stillViolated -= before[0] > 0 ? 1 : 0;
            objective += after[1] - before[1];
        }
        // Exactly zero where nothing is broken, whatever the rounding of the sums.
        return new Sizing(spots, power, own + (stillViolated == 0 ? 0 : nothing.violation() - replaced), objective);
    }

    /** The objective of a validated state. */
    public double objectiveKw(State state) {
        return state.lossesKw() + parameters.voltageWeightKwPerPu() * survey.parts().stream().mapToDouble(part -> part.mean(part.voltagesIn(state), part::deviationPu)).sum();
    }

    private double[] score(SurveyedPart part, List<Reading> readings) {
        return new double[] {part.sumOfViolations(readings, reading -> violation(part.part(), reading)),
            part.mean(readings, reading -> 1000 * reading.lossesMw() + parameters.voltageWeightKwPerPu() * part.deviationPu(reading))};
    }

    private static double violation(Part part, Reading reading) {
        double sum = 0;
        for (int point = 0; point < reading.voltagePu().length; point++) {
            sum += part.points().get(point).violation(reading.voltagePu()[point], 1);
        }
        for (double loading : reading.loading()) {
            sum += Math.max(0, loading - 1);
        }
        return sum;
    }
}
