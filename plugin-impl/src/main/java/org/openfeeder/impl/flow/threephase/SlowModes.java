// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.apache.commons.math3.util.MathArrays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The few patterns of error that the fixed-point iteration is slow to lose, such as a whole phase sagging, found once by subspace iteration.
 * Each iteration then takes Newton's step along them (Shroff and Keller's recursive projection, 1993). On a heavily loaded feeder that
 * saves two iterations of three. The solution stays the same.
 */
final class SlowModes {

    static final SlowModes NONE = new SlowModes(List.of(), List.of());
    /** With fewer, an iteration is too cheap for this to pay. */
    static final int LEAST_LEGS = 100;

    private static final int MODES = 16;
    private static final int PASSES = 3;
    private static final double NUDGE_PU = 1e-5;
    /** The plain iteration loses a mode that leaves less than this share of itself fast enough. */
    private static final double SLOW = 0.03;

    /** By mode: what measures how much of it a change of the legs' voltages has, and what then moves them to the solution. */
    private final List<double[]> gauges;
    private final List<double[]> corrections;

    private SlowModes(List<double[]> gauges, List<double[]> corrections) {
        this.gauges = gauges;
        this.corrections = corrections;
    }

    /**
     * Finds them at a solution.
     *
     * @param iteration from the legs' voltages to their next ones
     * @param weights each leg's power, with which the iteration is nearly symmetric
     */
    static SlowModes at(double[] solution, UnaryOperator<double[]> iteration, double[] weights) {
        double[] unmoved = iteration.apply(solution);
        UnaryOperator<double[]> leftOf = error -> MathArrays.scale(1 / NUDGE_PU, MathArrays.ebeSubtract(iteration.apply(MathArrays.ebeAdd(solution, MathArrays.scale(NUDGE_PU, error))), unmoved));
        double[] shares = MathArrays.scale(1 / Arrays.stream(weights).sum(), weights);
        Random random = new Random(1);
        List<double[]> errors = List.of();
        List<double[]> left = Stream.generate(() -> random.doubles(solution.length, -1, 1).toArray()).limit(MODES).toList();
        for (int pass = 0; pass < PASSES; pass++) {
            errors = left;
            orthonormalise(errors, List.of(), shares);
            left = errors.stream().map(leftOf).toList();
        }
        List<double[]> changes = new ArrayList<>();
        List<double[]> corrections = new ArrayList<>();
        for (int mode = 0; mode < MODES; mode++) {
            if (dot(MathArrays.ebeMultiply(left.get(mode), shares), left.get(mode)) > SLOW * SLOW) {
                changes.add(MathArrays.ebeSubtract(left.get(mode), errors.get(mode)));
                corrections.add(left.get(mode));
            }
        }
        orthonormalise(changes, corrections, shares);
        boolean sound = corrections.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
        return sound ? new SlowModes(changes.stream().map(change -> MathArrays.ebeMultiply(change, shares)).toList(), corrections) : NONE;
    }

    /** Takes the legs' voltages after an iteration, and how far it moved them. Legs beyond those that it was found with are left alone. */
    void correct(double[] voltages, double[] changes) {
        for (int mode = 0; mode < gauges.size(); mode++) {
            subtract(voltages, dot(gauges.get(mode), changes), corrections.get(mode));
        }
    }

    /** By Gram and Schmidt, in place. The followers, if any, are combined as the vectors are. */
    private static void orthonormalise(List<double[]> vectors, List<double[]> followers, double[] weights) {
        for (int i = 0; i < vectors.size(); i++) {
            double scale = 1 / Math.max(1e-30, Math.sqrt(dot(MathArrays.ebeMultiply(vectors.get(i), weights), vectors.get(i))));
            List<List<double[]>> both = followers.isEmpty() ? List.of(vectors) : List.of(vectors, followers);
            for (List<double[]> own : both) {
                MathArrays.scaleInPlace(scale, own.get(i));
            }
            double[] weighted = MathArrays.ebeMultiply(vectors.get(i), weights);
            for (int later = i + 1; later < vectors.size(); later++) {
                double overlap = dot(weighted, vectors.get(later));
                for (List<double[]> own : both) {
                    subtract(own.get(later), overlap, own.get(i));
                }
            }
        }
    }

    private static void subtract(double[] from, double factor, double[] values) {
        for (int i = 0; i < values.length; i++) {
            from[i] -= factor * values[i];
        }
    }

    /** Over the first array's pairs, in four sums, since each addition waits for the one before. */
    private static double dot(double[] a, double[] b) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int i = 0; i < a.length - 3; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (int i = a.length - a.length % 4; i < a.length; i++) {
            first += a[i] * b[i];
        }
        return first + second + third + fourth;
    }
}
