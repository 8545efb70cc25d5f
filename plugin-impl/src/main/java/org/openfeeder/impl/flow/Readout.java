// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LimitType;
import org.openfeeder.impl.network.limits.FlowLimit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads all of a part's voltages and loadings at once, from flat arrays. What is not a plain case is left to the solution. */
public final class Readout {

    private static final StepModel.Sum NONE = new StepModel.Sum(new int[0], new double[0]);

    /** By point: twice its node, or -1. */
    private final int[] pointNodes;
    private final double[] pointScales;
    private final List<FlowLimit> limits;
    /** By limit, twice: where the terms of its current start, and those of its voltage. They are scaled so that their product is the loading. */
    private final int[] firstTerm;
    private final int[] termNodes;
    private final double[] coefficients;

    /**
     * Prepares for the states of one part.
     *
     * @param voltageOf by point
     * @param gaugeOf null where a tap changes it
     */
    public Readout(Part part, IntFunction<StepModel.Sum> voltageOf, Function<FlowLimit, StepModel.@Nullable Gauge> gaugeOf) {
        List<StepModel.Sum> points = IntStream.range(0, part.points().size()).mapToObj(voltageOf).toList();
        pointNodes = points.stream().mapToInt(sum -> sum.isScaledNode() ? 2 * sum.nodes()[0] : -1).toArray();
        pointScales = points.stream().mapToDouble(sum -> sum.coefficients()[0]).toArray();
        limits = part.limits();
        List<StepModel.Sum> sums = limits.stream().flatMap(limit -> sumsOf(limit, limit.onSource() || limit.type() == LimitType.ACTIVE_POWER ? null : gaugeOf.apply(limit))).toList();
        firstTerm = IntStream.concat(IntStream.of(0), sums.stream().mapToInt(own -> own.nodes().length)).toArray();
        Arrays.parallelPrefix(firstTerm, Integer::sum);
        termNodes = sums.stream().flatMapToInt(own -> Arrays.stream(own.nodes())).map(node -> 2 * node).toArray();
        coefficients = sums.stream().flatMapToDouble(own -> Arrays.stream(own.coefficients())).toArray();
    }

    public double[] voltagesPu(StagedSolver state) {
        double[] voltage = state.voltage();
        double[] pu = new double[pointNodes.length];
        for (int point = 0; point < pu.length; point++) {
            int at = pointNodes[point];
            pu[point] = at < 0 ? state.voltagePu(point) : Math.sqrt(voltage[at] * voltage[at] + voltage[at + 1] * voltage[at + 1]) * pointScales[point];
        }
        return pu;
    }

    public double[] loadings(StagedSolver state) {
        double[] voltage = state.voltage();
        double[] loadings = new double[limits.size()];
        for (int i = 0; i < loadings.length; i++) {
            int first = firstTerm[2 * i];
            int middle = firstTerm[2 * i + 1];
            int end = firstTerm[2 * i + 2];
            loadings[i] = first == middle ? limits.get(i).loading(state.flow(i)) : Math.sqrt(squared(first, middle, voltage) * (middle < end ? squared(middle, end, voltage) : 1));
        }
        return loadings;
    }

    private double squared(int first, int end, double[] voltage) {
        double re = 0;
        double im = 0;
        for (int term = first; term < end; term++) {
            int at = termNodes[term];
            re += coefficients[2 * term] * voltage[at] - coefficients[2 * term + 1] * voltage[at + 1];
            im += coefficients[2 * term] * voltage[at + 1] + coefficients[2 * term + 1] * voltage[at];
        }
        return re * re + im * im;
    }

    private static Stream<StepModel.Sum> sumsOf(FlowLimit limit, StepModel.@Nullable Gauge gauge) {
        if (gauge == null) {
            return Stream.of(NONE, NONE);
        }
        boolean isPower = limit.type() != LimitType.CURRENT;
        return Stream.of(new StepModel.Sum(gauge.current().nodes(), MathArrays.scale((isPower ? 1000 : 1) / limit.limit(), gauge.current().coefficients())), isPower ? gauge.voltage() : NONE);
    }
}
