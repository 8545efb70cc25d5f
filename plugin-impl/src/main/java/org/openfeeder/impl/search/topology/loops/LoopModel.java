// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.loops;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.EdgeSets;
import org.openfeeder.impl.network.graph.SpanningTree;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The least {@link QuadraticLosses} of a tree with some of its open edges closed again, which no tree among those loops can go under.
 * Edges in series form a segment and share one loop flow. The coupling matrix tells how forcing one segment's flow moves the others':
 * opening an edge raises the losses by its squared flow over its segment's own coupling, and is a rank-one update.
 */
public final class LoopModel {

    public final int loopCount;
    final int components;
    public final int segmentCount;
    final int junctionCount;
    /** The junctions at each segment's start and end. */
    final int[] start;
    final int[] end;
    /** The free edges of segment s are {@code edge[firstEdge[s]]} up to those of the next. */
    final int[] firstEdge;
    final int[] edge;
    /** For each of those edges and each component: its flow in the tree, along its segment. */
    final double[] treeFlow;
    /** For each segment and component: what closing the loops adds to its flow. */
    final double[] loopFlow;
    final double[] coupling;
    /** The weighted squares of the tree, of its edges on the loops alone, and with the loops closed. */
    public final double treeValue;
    public final double loopValue;
    public final double meshedValue;
    /** A segment on no loop has a coupling of 0, and any other at least twice this. */
    final double leastCoupling;
    /** The edges that stay open. */
    final int[] stayOpen;

    public LoopModel(Area area, QuadraticLosses losses, SpanningTree tree, int[] open, int[] closing) {
        loopCount = closing.length;
        components = losses.demand().length;
        stayOpen = EdgeSets.difference(open, closing);
        Segments segments = new Segments(area, tree, closing);
        segmentCount = segments.edges.size();
        junctionCount = segments.junctionCount();
        start = Ints.toArray(segments.start);
        end = Ints.toArray(segments.end);
        edge = segments.edges.stream().flatMapToInt(Arrays::stream).filter(area::isFree).toArray();
        firstEdge = new int[segmentCount + 1];
        IntStream.range(0, segmentCount).forEach(s -> firstEdge[s + 1] = firstEdge[s] + (int) Arrays.stream(segments.edges.get(s)).filter(area::isFree).count());
        double[] weight = losses.weight();
        double[] segmentWeight = segments.edges.stream().mapToDouble(own -> Arrays.stream(own).mapToDouble(e -> weight[e]).sum()).toArray();
        leastCoupling = 0.5 / Arrays.stream(segmentWeight).sum();
        coupling = new double[segmentCount * segmentCount];
        Arrays.stream(closing).forEach(e -> addLoop(segments.loop(e), segmentWeight));
        treeFlow = new double[edge.length * components];
        loopFlow = new double[segmentCount * components];
        double whole = 0;
        double onLoops = 0;
        double relief = 0;
        for (int c = 0; c < components; c++) {
            double[] flow = tree.flows(losses.demand()[c]);
            whole += IntStream.range(0, flow.length).mapToDouble(e -> weight[e] * flow[e] * flow[e]).sum();
            onLoops += segments.edges.stream().flatMapToInt(Arrays::stream).mapToDouble(e -> weight[e] * flow[e] * flow[e]).sum();
            double[] drop = segments.edges.stream().mapToDouble(own -> Arrays.stream(own).mapToDouble(e -> weight[e] * segments.direction(e) * flow[e]).sum()).toArray();
            for (int s = 0; s < segmentCount; s++) {
                for (int t = 0; t < segmentCount; t++) {
                    loopFlow[s * components + c] -= coupling[s * segmentCount + t] * drop[t];
                }
                relief += drop[s] * loopFlow[s * components + c];
            }
            for (int i = 0; i < edge.length; i++) {
                treeFlow[i * components + c] = segments.direction(edge[i]) * flow[edge[i]];
            }
        }
        treeValue = whole;
        loopValue = onLoops;
        meshedValue = whole + relief;
    }

    /** The squared flow of the i-th free edge, which lies in segment s, with these loop flows. */
    double squaredFlow(int i, int s, double[] loopFlows) {
        double sum = 0;
        for (int c = 0; c < components; c++) {
            double flow = treeFlow[i * components + c] + loopFlows[s * components + c];
            sum += flow * flow;
        }
        return sum;
    }

    /** Writes the loop flows of the listed segments after the i-th free edge, of segment s, is opened. */
    void openFlows(int i, int s, int[] segments, int count, double[] couplings, double[] before, double[] after) {
        for (int c = 0; c < components; c++) {
            double push = (treeFlow[i * components + c] + before[s * components + c]) / couplings[s * segmentCount + s];
            for (int k = 0; k < count; k++) {
                int t = segments[k];
                after[t * components + c] = before[t * components + c] - couplings[s * segmentCount + t] * push;
            }
        }
    }

    /** Writes the couplings of the listed segments after segment s is opened. */
    void openCouplings(int s, int[] segments, int count, double[] before, double[] after) {
        int pivot = s * segmentCount;
        for (int k = 0; k < count; k++) {
            int row = segments[k] * segmentCount;
            double factor = before[row + s] / before[pivot + s];
            for (int m = 0; m < count; m++) {
                after[row + segments[m]] = before[row + segments[m]] - factor * before[pivot + segments[m]];
            }
        }
    }

    /** Gram-Schmidt under the weights: adds the part of a loop that the earlier ones do not span. */
    private void addLoop(double[] loop, double[] segmentWeight) {
        double[] fresh = loop.clone();
        for (int s = 0; s < segmentCount; s++) {
            for (int t = 0; loop[s] != 0 && t < segmentCount; t++) {
                fresh[t] -= coupling[s * segmentCount + t] * segmentWeight[s] * loop[s];
            }
        }
        double norm = IntStream.range(0, segmentCount).mapToDouble(s -> segmentWeight[s] * fresh[s] * fresh[s]).sum();
        for (int s = 0; s < segmentCount; s++) {
            double factor = fresh[s] / norm;
            for (int t = 0; factor != 0 && t < segmentCount; t++) {
                coupling[s * segmentCount + t] += factor * fresh[t];
            }
        }
    }
}
