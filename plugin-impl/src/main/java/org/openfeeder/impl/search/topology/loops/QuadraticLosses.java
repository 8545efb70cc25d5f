// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.loops;

import org.apache.commons.math3.util.MathArrays;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.RawStore;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaData;
import org.openfeeder.impl.network.graph.SpanningTree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A model of an area's losses in which loads are constant currents: {@code (sum of weight * flow^2 - offset) / divisor}.
 * The flows have one component for each column of demands.
 *
 * @param weight by edge, and positive
 * @param demand by component and vertex
 */
public record QuadraticLosses(double[] weight, double[][] demand, double offset, double divisor) {

    private static final int MAX_COMPONENTS = 4;
    /** A switch gets this share of the mean weight, so that a loop of switches alone has a flow. */
    private static final double LEAST_WEIGHT = 1e-9;

    /** Takes one column of demands for each level and kind of power, each multiplied by the root of its level's weight. */
    public static QuadraticLosses of(double[] weight, List<double[]> columns, double offset, double divisor) {
        return new QuadraticLosses(positive(weight), principal(columns), offset, divisor);
    }

    public static double[] positive(double[] weight) {
        double least = LEAST_WEIGHT * (Arrays.stream(weight).average().orElse(0) + 1e-12);
        return Arrays.stream(weight).map(own -> Math.max(own, least)).toArray();
    }

    /** A close guess with no guarantee, for a search near a topology: resistances weighted by its voltages, and shunts at 1 pu. */
    public static QuadraticLosses near(Area area, AreaData data, SpanningTree tree) {
        List<double[]> columns = new ArrayList<>();
        double[] meanMw = new double[area.vertices.size()];
        double[] meanMvar = new double[meanMw.length];
        double[] charging = data.shuntMvar.clone();
        for (int e = 0; e < data.pi.length; e++) {
            charging[area.from[e]] -= data.pi[e].b1();
            charging[area.to[e]] -= data.pi[e].b2();
        }
        for (int level = 0; level < area.levels.size(); level++) {
            double weight = area.levels.get(level).weight();
            double[] mw = data.mw[level];
            double[] mvar = data.mvar[level];
            columns.add(IntStream.range(0, mw.length).mapToDouble(vertex -> Math.sqrt(weight) * mw[vertex]).toArray());
            columns.add(IntStream.range(0, mw.length).mapToDouble(vertex -> Math.sqrt(weight) * (mvar[vertex] + charging[vertex])).toArray());
            Arrays.setAll(meanMw, vertex -> meanMw[vertex] + weight * mw[vertex]);
            Arrays.setAll(meanMvar, vertex -> meanMvar[vertex] + weight * (mvar[vertex] + charging[vertex]));
        }
        double[] mw = tree.flows(meanMw);
        double[] mvar = tree.flows(meanMvar);
        double[] squared = new double[meanMw.length];
        for (int vertex : tree.order) {
            int e = tree.feedingEdge[vertex];
            double drop = e < 0 ? 0 : 2 * (data.pi[e].r() * mw[e] + data.pi[e].x() * mvar[e]) * (area.to[e] == vertex ? 1 : -1);
            squared[vertex] = e < 0 ? Math.pow(area.sourcePu(vertex), 2) : Math.clamp(squared[tree.parent(vertex)] - drop, 0.5, 1.5);
        }
        // A flow costs its own losses at the local voltage, and deepens the drop of all others: hence the square.
        return of(IntStream.range(0, data.pi.length).mapToDouble(e -> Math.max(0, data.pi[e].r()) / (squared[area.from[e]] * squared[area.to[e]])).toArray(), columns, 0, 1);
    }

    /** By edge: the squared length of a tree's flow. */
    public double[] squaredFlows(SpanningTree tree) {
        double[] sum = new double[weight.length];
        for (double[] column : demand) {
            double[] flow = tree.flows(column);
            Arrays.setAll(sum, e -> sum[e] + flow[e] * flow[e]);
        }
        return sum;
    }

    public double weightedSquares(SpanningTree tree) {
        return MathArrays.linearCombination(weight, squaredFlows(tree));
    }

    public double lossesMw(double weightedSquares) {
        return (weightedSquares - offset) / divisor;
    }

    public double weightedSquares(double lossesMw) {
        return lossesMw * divisor + offset;
    }

    /** Levels that are multiples of each other need two columns in all. Dropping the least components only lowers the model. */
    private static double[][] principal(List<double[]> columns) {
        if (columns.size() <= 2) {
            return columns.toArray(double[][]::new);
        }
        RawStore byLevel = RawStore.wrap(columns.toArray(double[][]::new));
        Eigenvalue<Double> gram = Eigenvalue.R064.make(columns.size(), true);
        gram.decompose(byLevel.multiply(byLevel.transpose()));
        double[][] rotated = gram.getV().transpose().multiply(byLevel).toRawCopy2D();
        ToDoubleFunction<double[]> size = column -> Arrays.stream(column).map(value -> value * value).sum();
        double total = Arrays.stream(rotated).mapToDouble(size).sum();
        return Arrays.stream(rotated).filter(column -> size.applyAsDouble(column) >= 1e-10 * total).sorted(Comparator.comparingDouble(size).reversed())
            .limit(MAX_COMPONENTS).toArray(double[][]::new);
    }
}
