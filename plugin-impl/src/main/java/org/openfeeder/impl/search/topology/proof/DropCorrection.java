// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.proof;

import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaData;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.search.topology.loops.QuadraticLosses;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The part of the {@link AcBound} that knows that voltages drop and losses flow, for an area in which every vertex draws power.
 * Impedances are per unit of the no-load voltage, and f = (P, Q) is a branch's flow without losses.
 *
 * <p>For a branch e and each branch a above it, the drop on a raises e's losses, and e's losses raise a's. To the first order,
 * which is a lower bound since every term is positive, the two add {@code |f_e|^2 (4 r_e r_a P_a + 2 (r_e x_a + x_e r_a) Q_a)}.
 * Whichever path feeds e, each a carries f_e and what hangs from the path between them; shortest paths bound the sums of both.
 * That leaves a term in {@code |f_e|^3}, which is convex in {@code |f_e|^2} and is replaced by its tangent at a good topology.
 */
final class DropCorrection {

    private final Area area;
    private final AreaData data;
    private final DemandRange range;
    private final double[] r;
    private final double[] x;
    /** By vertex: the least demand at any level, its own and that of the dead-end branches that hang from it. */
    private final double[] mw;
    private final double[] mvar;
    /** By vertex: the edge that must feed it if it lies on a dead-end branch, else -1. */
    private final int[] onlyWayIn;

    DropCorrection(Area area, AreaData data, DemandRange range, double[] noLoadSquares) {
        this.area = area;
        this.data = data;
        this.range = range;
        r = IntStream.range(0, data.pi.length).mapToDouble(e -> data.countsInLosses[e] ? data.pi[e].r() / noLoadSquares[area.to[e]] : 0).toArray();
        x = IntStream.range(0, data.pi.length).mapToDouble(e -> data.pi[e].x() / noLoadSquares[area.to[e]]).toArray();
        mw = leastOverLevels(range.leastMw);
        mvar = leastOverLevels(range.leastMvar);
        onlyWayIn = new int[mw.length];
    }

    QuadraticLosses bound(SpanningTree near, List<double[]> columns, double constantMw) {
        QuadraticLosses plain = QuadraticLosses.of(r, columns, 0, 1);
        double[] flows = plain.squaredFlows(near);
        double[] ownMw = mw.clone();
        double[] ownMvar = mvar.clone();
        foldDeadEnds();
        double[] pathR = shortest(r, new double[mw.length], new double[mw.length], new double[mw.length]);
        double[] pathX = shortest(x, new double[mw.length], new double[mw.length], new double[mw.length]);
        double[] rp = shortest(new double[r.length], pathR, mw, ownMw);
        double[] rq = shortest(new double[r.length], pathR, mvar, ownMvar);
        double[] xq = shortest(new double[r.length], pathX, mvar, ownMvar);
        DoubleSummaryStatistics angles = angles();
        double[] weight = new double[r.length];
        double offset = -constantMw;
        for (int e = 0; e < r.length; e++) {
            double perMw = 4 * r[e] * nearer(pathR, e) + 2 * r[e] * r[e];
            double perMvar = 2 * (r[e] * nearer(pathX, e) + x[e] * nearer(pathR, e) + r[e] * x[e]);
            // A flow's angle lies between those of the loads, and this sum is least at one of the two ends.
            double cubic = angles.getCount() == 0 ? 0 : DoubleStream.of(angles.getMin(), angles.getMax())
                .map(angle -> perMw * Math.cos(angle) + perMvar * Math.sin(angle)).min().orElseThrow();
            double touch = Math.sqrt(flows[e]);
            weight[e] = r[e] + 4 * r[e] * nearer(rp, e) + 2 * r[e] * nearer(xq, e) + 2 * x[e] * nearer(rq, e) + 1.5 * cubic * touch;
            offset += 0.5 * cubic * touch * flows[e];
        }
        return QuadraticLosses.of(weight, columns, offset, 1);
    }

    private double nearer(double[] byVertex, int e) {
        return onlyWayIn[area.to[e]] == e ? byVertex[area.from[e]] : onlyWayIn[area.from[e]] == e ? byVertex[area.to[e]] : Math.min(byVertex[area.from[e]], byVertex[area.to[e]]);
    }

    /** Adds the demand of the dead-end branches to the vertices on loops that they hang from. */
    private void foldDeadEnds() {
        Arrays.fill(onlyWayIn, -1);
        int[] degree = IntStream.range(0, mw.length).map(vertex -> area.firstIncident[vertex + 1] - area.firstIncident[vertex]).toArray();
        Deque<Integer> leaves = IntStream.range(area.rootCount, mw.length).filter(vertex -> degree[vertex] == 1).boxed().collect(Collectors.toCollection(ArrayDeque::new));
        while (!leaves.isEmpty()) {
            int leaf = leaves.remove();
            int e = Arrays.stream(area.incident, area.firstIncident[leaf], area.firstIncident[leaf + 1]).filter(edge -> onlyWayIn[area.other(edge, leaf)] != edge).findFirst().orElseThrow();
            int next = area.other(e, leaf);
            onlyWayIn[leaf] = e;
            mw[next] += mw[leaf];
            mvar[next] += mvar[leaf];
            if (--degree[next] == 1 && next >= area.rootCount) {
                leaves.add(next);
            }
        }
    }

    /**
     * Dijkstra from the sources. A path costs its edges' lengths, and at each vertex its toll times the demand that leaves the path there.
     * On the way into a dead-end branch, the demands of that branch are no longer beside the path, so only the vertices' own count.
     */
    private double[] shortest(double[] length, double[] toll, double[] folded, double[] own) {
        double[] distance = new double[mw.length];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        PriorityQueue<double[]> pending = new PriorityQueue<>(Comparator.comparingDouble(entry -> entry[0]));
        IntStream.range(0, area.rootCount).forEach(root -> pending.add(new double[] {0, root}));
        double[] leaving = new double[mw.length];
        while (!pending.isEmpty()) {
            double[] entry = pending.remove();
            int at = (int) entry[1];
            if (Double.isInfinite(distance[at])) {
                distance[at] = entry[0];
                leaving[at] = entry[0] + toll[at] * own[at];
                for (int i = area.firstIncident[at]; i < area.firstIncident[at + 1]; i++) {
                    int next = area.other(area.incident[i], at);
                    double beside = onlyWayIn[next] == area.incident[i] ? folded[at] - folded[next] : folded[at];
                    pending.add(new double[] {entry[0] + toll[at] * Math.max(0, beside) + length[area.incident[i]], next});
                }
            }
        }
        return leaving;
    }

    private DoubleSummaryStatistics angles() {
        return IntStream.range(0, range.leastMw.length).boxed().flatMapToDouble(level -> IntStream.range(area.rootCount, data.terminals.length)
            .filter(vertex -> range.leastMw[level][vertex] > 0 || range.leastMvar[level][vertex] > 0)
            .mapToDouble(vertex -> Math.atan2(range.leastMvar[level][vertex], range.leastMw[level][vertex]))).summaryStatistics();
    }

    private static double[] leastOverLevels(double[][] demand) {
        return IntStream.range(0, demand[0].length).mapToDouble(vertex -> Arrays.stream(demand).mapToDouble(level -> level[vertex]).min().orElse(0)).toArray();
    }
}
