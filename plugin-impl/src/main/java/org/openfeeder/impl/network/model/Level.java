// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import com.google.common.primitives.Doubles;
import org.openfeeder.StudyException;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A load level, with the power of each of a feeder's loads and generators in their order.
 *
 * @param weight its share of all hours; 0 for a level that is there for its limits alone
 * @param startPositions by id: where regulators stand before they act, if not where the network has them
 */
public record Level(String name, double hours, double weight, double generationFactor,
                    double[] loadMw, double[] loadMvar, double[] generationMw, double[] generationMvar, Map<String, Integer> startPositions) implements Powers {

    /** What a level of no weight counts for where violations are summed. */
    private static final double BINDING_WEIGHT = 0.01;

    /** Its weight in a sum of violations, which is never 0. */
    public double limitWeight() {
        return weight > 0 ? weight : BINDING_WEIGHT;
    }

    /** Refuses levels at none of which a new generator would run. */
    public static void requireGeneration(List<Level> levels) {
        if (levels.stream().allMatch(level -> level.generationFactor() == 0)) {
            throw new StudyException("generationFactor is 0 at every level, so a new generator would never run");
        }
    }

    @Override
    public double loadMw(int load) {
        return loadMw[load];
    }

    @Override
    public double loadMvar(int load) {
        return loadMvar[load];
    }

    @Override
    public double generationMw(int generator) {
        return generationMw[generator];
    }

    @Override
    public double generationMvar(int generator) {
        return generationMvar[generator];
    }

    public double totalLoadMw() {
        return Arrays.stream(loadMw).sum();
    }

    /** With every power multiplied. */
    public Level scaled(double factor) {
        return new Level(name, hours, weight, generationFactor, times(loadMw, factor), times(loadMvar, factor), times(generationMw, factor), times(generationMvar, factor),
            startPositions);
    }

    /** There for its limits alone. */
    public Level weightless() {
        return new Level(name, 0, 0, generationFactor, loadMw, loadMvar, generationMw, generationMvar, startPositions);
    }

    /** For a feeder that has only these of the loads and generators. */
    public Level of(List<Integer> loads, List<Integer> generators) {
        return new Level(name, hours, weight, generationFactor, pick(loadMw, loads), pick(loadMvar, loads), pick(generationMw, generators), pick(generationMvar, generators), startPositions);
    }

    /** For a feeder that has these generators after its own. They follow the generation factor. */
    public Level with(List<FeederGenerator> added) {
        Function<ToDoubleFunction<FeederGenerator>, double[]> scaled = power -> times(added.stream().mapToDouble(power).toArray(), generationFactor);
        return new Level(name, hours, weight, generationFactor, loadMw, loadMvar, Doubles.concat(generationMw, scaled.apply(FeederGenerator::mw)),
            Doubles.concat(generationMvar, scaled.apply(FeederGenerator::mvar)), startPositions);
    }

    private static double[] pick(double[] values, List<Integer> indices) {
        return indices.stream().mapToDouble(i -> values[i]).toArray();
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }
}
