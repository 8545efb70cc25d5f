// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.proof;

import org.apache.commons.math3.util.MathArrays;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.Chains;
import org.openfeeder.impl.network.model.PiModel;
import org.openfeeder.impl.search.topology.loops.QuadraticLosses;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Turns the value of a {@link ChainDual} on lossless flows, at the highest voltages and the least demands, into a bound on the AC losses. Lossless
 * flows give every vertex a price of power. At the prices of the vertex that feeds it, a branch's losses cost (1 + πP) r + πQ x for each unit of
 * squared current, and not r: more where power flows out, and less where it flows back. Its term of the dual changes by the inverse ratio.
 */
final class LossFlows implements ChainDual.Correction {
    private static final double NO_BOUND = Double.NEGATIVE_INFINITY;

    final QuadraticLosses lossless;
    private final Area area;
    private final Chains chains;
    private final DemandRange range;
    private final double[] trueWeight;
    private final double[][] folded;
    private final double ironMw;
    private double leastActivePrice;

    /** The columns are each level's active and reactive demands, times the root of its weight. */
    LossFlows(Area area, Chains chains, DemandRange range, double[] weight, List<double[]> columns, double ironMw) {
        this.area = area;
        this.chains = chains;
        this.range = range;
        this.ironMw = ironMw;
        trueWeight = weight;
        lossless = new QuadraticLosses(QuadraticLosses.positive(weight), columns.toArray(double[][]::new), 0, 1);
        folded = columns.stream().map(chains::folded).toArray(double[][]::new);
    }

    /** Once the correction has been asked about all states. */
    double lossesMw(double value) {
        return leastActivePrice > -1 ? value + ironMw * (1 + leastActivePrice) : NO_BOUND;
    }

    @Override
    public double ofChain(Chains.Chain chain, double[] inflow, double[] feedingPrices, boolean fromStart, int edges) {
        double sum = 0;
        double[] prices = feedingPrices;
        double[] flow = inflow.clone();
        for (int i = 0; i < edges; i++) {
            int place = fromStart ? i : chain.edges().length - 1 - i;
            int vertex = chain.vertices()[fromStart ? place + 1 : place];
            sum += ofEdge(chain.edges()[place], flow, prices);
            prices = beyond(chain.edges()[place], flow, prices);
            sum += chains.junctionOf[vertex] < 0 ? ofVertex(vertex, prices) : 0;
            Arrays.setAll(flow, c -> flow[c] - folded[c][vertex]);
        }
        return sum;
    }

    /** With the dead ends that hang from it. */
    @Override
    public double ofVertex(int vertex, double[] prices) {
        Map<Integer, double[]> pricesAt = new HashMap<>(Map.of(vertex, prices));
        double sum = ofDemand(vertex, prices);
        for (int below : chains.hangingFrom(vertex)) {
            int e = chains.onlyWayIn[below];
            double[] near = Objects.requireNonNull(pricesAt.get(area.other(e, below)));
            double[] flow = Arrays.stream(folded).mapToDouble(own -> own[below]).toArray();
            pricesAt.put(below, beyond(e, flow, near));
            sum += ofEdge(e, flow, near) + ofDemand(below, beyond(e, flow, near));
        }
        return sum;
    }

    private double[] beyond(int e, double[] flow, double[] prices) {
        return MathArrays.ebeAdd(prices, MathArrays.scale(2 * lossless.weight()[e], flow));
    }

    private double ofEdge(int e, double[] flow, double[] prices) {
        double sum = 0;
        for (int level = 0; level < area.levels.size(); level++) {
            double root = Math.sqrt(area.levels.get(level).weight());
            double active = root == 0 ? 0 : prices[2 * level] / root;
            double reactive = root == 0 ? 0 : prices[2 * level + 1] / root;
            double squares = lossless.weight()[e] * (flow[2 * level] * flow[2 * level] + flow[2 * level + 1] * flow[2 * level + 1]);
            double own = trueWeight[e] > 0 ? 1 : 0;
            double ratio = DemandRange.steps(area, area.edges.get(e)).mapToDouble(pi -> (own + active) * pi.r() + reactive * pi.x() + 1e-12).min().orElseThrow()
                / (DemandRange.steps(area, area.edges.get(e)).mapToDouble(PiModel::r).min().orElseThrow() + 1e-12);
            sum += ratio <= 0 ? NO_BOUND : trueWeight[e] > 0 ? squares * (1 - 1 / ratio) : 0;
        }
        return sum;
    }

    /** Where power has a negative price, the greatest demand gives the least value. */
    private double ofDemand(int vertex, double[] prices) {
        double sum = 0;
        for (int level = 0; level < area.levels.size(); level++) {
            double root = Math.sqrt(area.levels.get(level).weight());
            sum += (prices[2 * level] < 0 ? root * prices[2 * level] * range.spreadMw[level][vertex] : 0)
                + (prices[2 * level + 1] < 0 ? root * prices[2 * level + 1] * range.spreadMvar[level][vertex] : 0);
            leastActivePrice = Math.min(leastActivePrice, root == 0 ? 0 : prices[2 * level] / root);
        }
        return sum;
    }
}
