// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.proof;

import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.Chains;
import org.openfeeder.impl.search.topology.loops.QuadraticLosses;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Bounds the {@link QuadraticLosses} of every tree by pricing the conservation of flow at the junctions. Each chain is then open at one place or closed in
 * one direction, each junction takes one chain that feeds it, and the cheapest such choice is a bound at any prices. They move by subgradients,
 * scaled by the meshed network's impedances.
 */
final class ChainDual {
    private static final int STEPS = 400;
    private static final double NEWEST_SHARE = 0.1;

    private final Chains chains;
    private final List<ChainCost> costs;
    private final int components;
    /** By junction and component, without the sources'. */
    private final double[][] demand;
    private final double constant;
    private final int[] from;
    private final int[] to;
    private final DecompositionSolver meshed;

    /** Takes whether a flow may be more than the demands that it feeds. */
    ChainDual(Area area, Chains chains, QuadraticLosses losses, boolean withLosses) {
        this.chains = chains;
        components = losses.demand().length;
        double[][] folded = Arrays.stream(losses.demand()).map(chains::folded).toArray(double[][]::new);
        constant = Arrays.stream(chains.deadEnds).mapToDouble(vertex -> losses.weight()[chains.onlyWayIn[vertex]] * Arrays.stream(folded).mapToDouble(own -> own[vertex] * own[vertex]).sum()).sum();
        demand = new double[chains.junctionCount][components];
        IntStream.range(area.rootCount, area.vertices.size()).filter(vertex -> chains.junctionOf[vertex] > 0)
            .forEach(vertex -> Arrays.setAll(demand[chains.junctionOf[vertex]], c -> folded[c][vertex]));
        double[] least = Arrays.stream(folded).mapToDouble(own -> coreDemands(area, own).filter(value -> value < 0).sum()).toArray();
        double[] most = Arrays.stream(folded).mapToDouble(own -> withLosses ? Double.POSITIVE_INFINITY : coreDemands(area, own).filter(value -> value > 0).sum()).toArray();
        costs = chains.all.stream().map(chain -> new ChainCost(chain, losses.weight(), folded, least, most)).toList();
        from = chains.all.stream().flatMapToInt(chain -> IntStream.of(chain.start(), chain.end())).toArray();
        to = chains.all.stream().flatMapToInt(chain -> IntStream.of(chain.end(), chain.start())).toArray();
        meshed = new LUDecomposition(laplacian(), 0).getSolver();
    }

    /** The best bound on the weighted squares, with its prices. The target is the value of some tree. */
    Point ascend(double target) {
        Point best = at(meshedPrices(), null);
        double[][] direction = best.imbalance();
        double share = 0.5;
        for (int step = 0, idle = 0; step < STEPS && share > 1e-4; step++) {
            double[][] move = meshed.solve(MatrixUtils.createRealMatrix(direction)).getData();
            double squares = 0;
            for (int junction = 1; junction < move.length; junction++) {
                squares += MathArrays.linearCombination(move[junction], direction[junction]);
            }
            if (squares < 1e-12 * target) {
                break;
            }
            Point next = at(mix(1, best.prices(), share * (target - best.value()) / squares, move), null);
            direction = mix(1 - NEWEST_SHARE, direction, NEWEST_SHARE, next.imbalance());
            idle = next.value() > best.value() ? 0 : idle + 1;
            share *= idle == 0 ? 1.1 : idle % 5 == 0 ? 0.67 : 1;
            best = idle == 0 ? next : best;
        }
        return best;
    }

    Point at(double[][] prices, @Nullable Correction correction) {
        double value = constant + (correction == null ? 0 : IntStream.range(0, chains.junctionOf.length).filter(vertex -> chains.junctionOf[vertex] >= 0)
            .mapToDouble(vertex -> correction.ofVertex(vertex, prices[chains.junctionOf[vertex]])).sum());
        double[][] imbalance = Arrays.stream(demand).map(double[]::clone).toArray(double[][]::new);
        ChainCost.State[] states = new ChainCost.State[costs.size()];
        ChainCost.State[] closed = new ChainCost.State[from.length];
        double[] extra = new double[from.length];
        for (int s = 0; s < states.length; s++) {
            states[s] = costs.get(s).open(prices, correction);
            for (int arc = 2 * s; arc < 2 * s + 2; arc++) {
                closed[arc] = costs.get(s).closed(prices, arc == 2 * s, demand[to[arc]], correction);
                extra[arc] = closed[arc].value() - states[s].value();
            }
        }
        if (!Arrays.stream(extra).allMatch(Double::isFinite)) {
            return new Point(prices, Double.NEGATIVE_INFINITY, imbalance);
        }
        for (int arc : Arborescence.cheapest(chains.junctionCount, from, to, extra)) {
            states[arc / 2] = closed[arc];
        }
        for (int s = 0; s < states.length; s++) {
            value += states[s].value();
            costs.get(s).addDraws(states[s], imbalance);
        }
        for (int junction = 1; junction < prices.length; junction++) {
            value += MathArrays.linearCombination(prices[junction], demand[junction]);
        }
        Arrays.fill(imbalance[0], 0);
        return new Point(prices, value, imbalance);
    }

    /** Those at which the flows of the closed chains balance. */
    private double[][] meshedPrices() {
        double[][] imbalance = Arrays.stream(demand).map(double[]::clone).toArray(double[][]::new);
        costs.forEach(cost -> cost.addDraws(cost.unpriced(), imbalance));
        Arrays.fill(imbalance[0], 0);
        return meshed.solve(MatrixUtils.createRealMatrix(imbalance)).getData();
    }

    /** How the junctions' imbalances fall with their prices, were all chains closed. The sources' price stays 0. */
    private RealMatrix laplacian() {
        RealMatrix matrix = MatrixUtils.createRealMatrix(chains.junctionCount, chains.junctionCount);
        matrix.setEntry(0, 0, 1);
        for (int arc = 0; arc < from.length; arc++) {
            double conductance = from[arc] == 0 ? 0 : 0.5 / costs.get(arc / 2).totalWeight;
            matrix.addToEntry(from[arc], from[arc], conductance);
            matrix.addToEntry(from[arc], to[arc], -conductance);
        }
        return matrix;
    }

    private DoubleStream coreDemands(Area area, double[] folded) {
        return IntStream.range(area.rootCount, folded.length).filter(vertex -> chains.onlyWayIn[vertex] < 0).mapToDouble(vertex -> folded[vertex]);
    }

    private static double[][] mix(double a, double[][] one, double b, double[][] other) {
        return IntStream.range(0, one.length).mapToObj(row -> MathArrays.ebeAdd(MathArrays.scale(a, one[row]), MathArrays.scale(b, other[row]))).toArray(double[][]::new);
    }

    /** What is added to the values of the quadratic model. */
    interface Correction {
        /** For so many edges from one end, with the vertices that they feed, other than a junction. */
        double ofChain(Chains.Chain chain, double[] inflow, double[] feedingPrices, boolean fromStart, int edges);

        double ofVertex(int vertex, double[] prices);
    }

    /** Prices and imbalances are by junction and component. */
    record Point(double[][] prices, double value, double[][] imbalance) { }
}
