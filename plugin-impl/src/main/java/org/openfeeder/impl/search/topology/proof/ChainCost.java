// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.proof;

import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.graph.Chains;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One chain's weighted squares, plus the price of what it draws from the junctions at its ends. Its flow is what enters at its start, less the demands passed. */
final class ChainCost {
    /** Of an opening where the chain has none: more than any tree has. */
    private static final double NEVER = 1e3;

    final double totalWeight;
    private final Chains.Chain chain;
    /** By edge and component: the demands before it. */
    private final double[][] passed;
    private final double[] total;
    /** By component: the inflow at which the squares are least, and those squares. */
    private final double[] easiest;
    private final double leastSquares;
    /** By component: all negative and all positive demands of the area. */
    private final double[] least;
    private final double[] most;

    ChainCost(Chains.Chain chain, double[] weight, double[][] demand, double[] least, double[] most) {
        this.chain = chain;
        this.least = least;
        this.most = most;
        int[] edges = chain.edges();
        passed = new double[edges.length][demand.length];
        for (int i = 1; i < edges.length; i++) {
            for (int c = 0; c < demand.length; c++) {
                passed[i][c] = passed[i - 1][c] + demand[c][chain.vertices()[i]];
            }
        }
        total = passed[edges.length - 1];
        totalWeight = Arrays.stream(edges).mapToDouble(e -> weight[e]).sum();
        easiest = IntStream.range(0, demand.length).mapToDouble(c -> IntStream.range(0, edges.length).mapToDouble(i -> weight[edges[i]] * passed[i][c]).sum() / totalWeight).toArray();
        leastSquares = IntStream.range(0, edges.length).mapToDouble(i -> weight[edges[i]] * Math.pow(MathArrays.distance(passed[i], easiest), 2)).sum();
    }

    /** At its best place. */
    State open(double[][] prices, ChainDual.@Nullable Correction correction) {
        State best = new State(easiest, NEVER);
        for (int place : chain.openings()) {
            double value = value(passed[place], prices)
                + (correction == null ? 0 : corrected(correction, passed[place], prices, true, place) + corrected(correction, passed[place], prices, false, passed.length - 1 - place));
            best = value < best.value() ? new State(passed[place], value) : best;
        }
        return best;
    }

    /** It passes on the demand of the junction that it feeds, and that of some other vertices. */
    State closed(double[][] prices, boolean feedsItsEnd, double[] fedDemand, ChainDual.@Nullable Correction correction) {
        double[] inflow = new double[easiest.length];
        for (int c = 0; c < inflow.length; c++) {
            double free = easiest[c] + (prices[chain.end()][c] - prices[chain.start()][c]) / (2 * totalWeight);
            double low = least[c] + Math.max(0, fedDemand[c]);
            double high = most[c] + Math.min(0, fedDemand[c]);
            inflow[c] = feedsItsEnd ? total[c] + Math.max(low, Math.min(high, free - total[c])) : -Math.max(low, Math.min(high, -free));
        }
        return new State(inflow, value(inflow, prices) + (correction == null ? 0 : corrected(correction, inflow, prices, feedsItsEnd, passed.length)));
    }

    State unpriced() {
        return new State(easiest, leastSquares);
    }

    void addDraws(State state, double[][] byJunction) {
        for (int c = 0; c < total.length; c++) {
            byJunction[chain.start()][c] += state.inflow()[c];
            byJunction[chain.end()][c] += total[c] - state.inflow()[c];
        }
    }

    private double corrected(ChainDual.Correction correction, double[] inflow, double[][] prices, boolean fromStart, int edges) {
        return correction.ofChain(chain, fromStart ? inflow : MathArrays.ebeSubtract(total, inflow), prices[fromStart ? chain.start() : chain.end()], fromStart, edges);
    }

    private double value(double[] inflow, double[][] prices) {
        double sum = leastSquares;
        for (int c = 0; c < inflow.length; c++) {
            sum += totalWeight * (inflow[c] - easiest[c]) * (inflow[c] - easiest[c]) + prices[chain.start()][c] * inflow[c] + prices[chain.end()][c] * (total[c] - inflow[c]);
        }
        return sum;
    }

    record State(double[] inflow, double value) { }
}
