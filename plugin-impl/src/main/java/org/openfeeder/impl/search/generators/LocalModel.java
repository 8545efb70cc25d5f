// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.generators;

import com.google.common.collect.Lists;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.search.survey.Reading;
import org.openfeeder.impl.search.survey.Spot;
import org.openfeeder.impl.search.survey.SurveyedPart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A convex model of the objective and the limits around one sizing, in the changes of the units' MW and Mvar. Slopes are
 * finite differences of the AC load flow, so the model's optimum stands still only at a true one. Losses curve by the resistances
 * that the units' paths share. A rated flow is the length of a complex number that is linear in the units' powers.
 */
final class LocalModel {

    /** The model aims this far inside each limit, so that its last small error does not break one. */
    private static final double MARGIN = 1e-7;
    private static final int DIRECTIONS = 32;
    private static final int SAMPLE = 64;
    /** Less than this is the model's own error. */
    private static final double UNSEEN_VIOLATION = 1e-5;

    final Sizing centre;
    final double[] lossSlope;
    /** By pair of units; the same for active and for reactive power. */
    final double[][] lossCurvature;

    private final SitingProblem problem;
    private final int size;
    private final double reach;
    private final List<Row> deviations = new ArrayList<>();
    private final List<Row> voltageLimits = new ArrayList<>();
    private final List<Row> sourceLimits = new ArrayList<>();
    private final List<Row> ratings = new ArrayList<>();
    /** At the centre, of the limits that are kept. */
    private double modelledViolation;

    /**
     * Calibrates the model. Where {@link #centre} has no load flow solution, the model is empty.
     *
     * @param reach limits that no change of this many MW and Mvar could meet are left out
     */
    LocalModel(SitingProblem problem, List<Spot> spots, double[] power, double[][] sharedResistance, double probe, double reach) {
        this.problem = problem;
        this.reach = reach;
        size = power.length;
        lossSlope = new double[size];
        Map<SurveyedPart, @Nullable List<Reading>> states = new LinkedHashMap<>();
        SitingProblem.parts(spots).forEach(part -> states.put(part, problem.solve(part, spots, power)));
        centre = problem.rate(spots, power, states::get);
        double squares = problem.levels.stream().mapToDouble(level -> level.weight() * level.generationFactor() * level.generationFactor()).sum();
        lossCurvature = Arrays.stream(sharedResistance).map(row -> Arrays.stream(row).map(r -> 2000 * squares * r).toArray()).toArray(double[][]::new);
        states.forEach((part, readings) -> {
            if (readings != null) {
                addPart(part, readings, probe);
            }
        });
    }

    /** The change of the losses in kW. Adds its gradient. */
    double losses(double[] change, double[] gradient) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            double pull = 0;
            for (int unit = 0; unit < lossCurvature.length; unit++) {
                pull += lossCurvature[i / 2][unit] * change[2 * unit + i % 2];
            }
            sum += (lossSlope[i] + pull / 2) * change[i];
            gradient[i] += lossSlope[i] + pull;
        }
        return sum;
    }

    /** The weighted deviation in kW, of the parts with units. Adds its gradient. */
    double deviation(double[] change, double[] gradient) {
        double sum = 0;
        for (Row row : deviations) {
            double value = row.at(change);
            sum += row.weight() * Math.abs(value);
            row.addTo(gradient, Math.copySign(row.weight(), value));
        }
        return sum;
    }

    /** The violation of the limits, times a price. Adds its gradient. */
    double violation(double[] change, double[] gradient, double price) {
        double sum = 0;
        for (List<Row> rows : List.of(voltageLimits, sourceLimits)) {
            for (Row row : rows) {
                double value = row.at(change);
                if (value > 0) {
                    sum += price * row.weight() * value;
                    row.addTo(gradient, price * row.weight());
                }
            }
        }
        for (Row row : ratings) {
            double along = row.at(change);
            double across = row.across(change);
            double length = Math.sqrt(along * along + across * across);
            if (length > 1 - MARGIN) {
                double factor = price * row.weight();
                sum += factor * (length - 1 + MARGIN);
                row.addTo(gradient, factor * along / length);
                row.addAcrossTo(gradient, factor * across / length);
            }
        }
        return sum;
    }

    /** What the model says of other powers. */
    Sizing predict(double[] power) {
        double[] change = MathArrays.ebeSubtract(power, centre.power());
        double[] none = new double[size];
        double[] gradient = new double[size];
        double violation = centre.violation() + violation(change, gradient, 1) - modelledViolation;
        return new Sizing(centre.spots(), power, violation < UNSEEN_VIOLATION ? 0 : violation,
                centre.objectiveKw() + losses(change, gradient) + deviation(change, gradient) - deviation(none, gradient));
    }

    /** For one unit: of the limits that hold, it keeps the nearest in each direction; of the broken ones and the deviations, a sample that weighs as much. */
    void keepNearestLimits() {
        for (List<Row> rows : List.of(voltageLimits, ratings)) {
            double bound = rows.equals(voltageLimits) ? 0 : 1;
            Row[] nearest = new Row[DIRECTIONS];
            List<Row> broken = new ArrayList<>();
            for (Row row : rows) {
                if (row.value() > bound) {
                    broken.add(row);
                } else {
                    int direction = row.direction(DIRECTIONS);
                    nearest[direction] = nearest[direction] == null || row.squaredDistanceTo(bound) < nearest[direction].squaredDistanceTo(bound) ? row : nearest[direction];
                }
            }
            rows.clear();
            Stream.concat(Arrays.stream(nearest).filter(Objects::nonNull), sample(broken, SAMPLE).stream()).forEach(rows::add);
        }
        List<Row> fewer = deviations(SAMPLE);
        deviations.clear();
        deviations.addAll(fewer);
        modelledViolation = violation(new double[size], new double[size], 1);
    }

    /** No more than so many, which weigh as much as all. */
    List<Row> deviations(int count) {
        return sample(deviations, count);
    }

    /** Those on voltages and on sources. Each is broken where it is positive. */
    List<Row> nearestLimits(int count) {
        return Stream.concat(sourceLimits.stream(), highest(voltageLimits, count).stream()).toList();
    }

    List<Row> nearestRatings(int count) {
        return highest(ratings, count);
    }

    /** As if none were broken, or could be. */
    void forgetVoltageLimits() {
        voltageLimits.clear();
    }

    /** Half of them the highest, and half a sample of the rest. */
    private static List<Row> highest(List<Row> rows, int count) {
        List<Row> sorted = rows.stream().sorted(Comparator.comparingDouble(row -> -row.value())).toList();
        return sorted.size() <= count ? sorted : Stream.concat(sorted.stream().limit(count / 2), sample(sorted.subList(count / 2, sorted.size()), count / 2).stream()).toList();
    }

    private static List<Row> sample(List<Row> rows, int count) {
        return Lists.partition(rows, Math.ceilDiv(rows.size() + 1, count)).stream()
                .map(some -> new Row(some.get(some.size() / 2).value(), some.get(some.size() / 2).slope(), some.stream().mapToDouble(Row::weight).sum())).toList();
    }

    private void addPart(SurveyedPart part, List<Reading> at, double probe) {
        List<List<Reading>> probed = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            double[] moved = centre.power().clone();
            moved[i] += probe;
            probed.add(Objects.requireNonNullElse(centre.spots().get(i / 2).owner().equals(part) ? problem.solveNear(at, part, centre.spots(), moved) : at, at));
            if (centre.spots().get(i / 2).owner().equals(part)) {
                lossSlope[i] = 1000 * (part.mean(probed.get(i), Reading::lossesMw) - part.mean(at, Reading::lossesMw)) / probe - lossCurvature[i / 2][i / 2] * probe / 2;
            }
        }
        for (int level = 0; level < at.size(); level++) {
            int index = level;
            addLevel(part, at.get(level), probed.stream().map(readings -> readings.get(index)).toArray(Reading[]::new), probe, problem.levels.get(level));
        }
    }

    private void addLevel(SurveyedPart part, Reading at, Reading[] probed, double probe, Level level) {
        double weight = level.limitWeight();
        for (int i = 0; i < at.voltagePu().length; i++) {
            VoltagePoint point = part.part().points().get(i);
            double voltage = at.voltagePu()[i];
            double[] slope = new double[size];
            for (int k = 0; k < size; k++) {
                slope[k] = (probed[k].voltagePu()[i] - voltage) / probe;
            }
            if (problem.parameters.voltageWeightKwPerPu() > 0) {
                deviations.add(new Row(voltage - 1, slope, level.weight() * problem.parameters.voltageWeightKwPerPu() * part.deviationWeight(i)));
            }
            double swing = swing(slope);
            if (voltage + swing > point.highPu() - MARGIN) {
                voltageLimits.add(new Row(voltage - point.highPu() + MARGIN, slope, weight));
            }
            if (voltage - swing < point.lowPu() + MARGIN) {
                voltageLimits.add(new Row(point.lowPu() + MARGIN - voltage, MathArrays.scale(-1, slope), weight));
            }
        }
        for (int i = 0; i < at.loading().length; i++) {
            double[] slope = new double[size];
            for (int k = 0; k < size; k++) {
                slope[k] = (probed[k].loading()[i] - at.loading()[i]) / probe;
            }
            if (part.part().limits().get(i).onSource()) {
                sourceLimits.add(new Row(at.loading()[i] - 1 + MARGIN, slope, weight));
            } else if (at.loading()[i] + 2 * swing(slope) > 1 - MARGIN) {
                ratings.add(new Row(at.loading()[i], slope, weight));
            }
        }
    }

    private double swing(double[] slope) {
        double sum = 0;
        for (double value : slope) {
            sum += Math.abs(value) * reach;
        }
        return sum;
    }
}
