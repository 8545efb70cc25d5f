// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.loops;

import org.openfeeder.impl.network.graph.Area;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** What the flows of the meshed area suggest, after Merlin and Back (1975) and Oliveira (2021). */
public final class MeshedFlows {

    private MeshedFlows() {
    }

    /** Sequential opening: with all loops closed, opens the edge of the least flow that cuts nothing off, until none is left. */
    public static int[] openSequentially(LoopModel model) {
        double[] coupling = model.coupling.clone();
        double[] nextCoupling = new double[coupling.length];
        double[] flow = model.loopFlow.clone();
        int[] open = new int[model.loopCount];
        int[] segments = IntStream.range(0, model.segmentCount).toArray();
        for (int opened = 0; opened < open.length; opened++) {
            double[] present = coupling;
            segments = Arrays.stream(segments).filter(s -> present[s * model.segmentCount + s] > model.leastCoupling).toArray();
            int weakest = -1;
            int segment = -1;
            for (int s : segments) {
                for (int i = model.firstEdge[s]; i < model.firstEdge[s + 1]; i++) {
                    if (weakest < 0 || model.squaredFlow(i, s, flow) < model.squaredFlow(weakest, segment, flow)) {
                        weakest = i;
                        segment = s;
                    }
                }
            }
            open[opened] = model.edge[weakest];
            model.openFlows(weakest, segment, segments, segments.length, present, flow.clone(), flow);
            model.openCouplings(segment, segments, segments.length, present, nextCoupling);
            coupling = nextCoupling;
            nextCoupling = present;
        }
        return Arrays.stream(open).sorted().toArray();
    }

    /** The free edges among the first that Prim's algorithm takes, growing a tree from the sources along the heaviest meshed flows. */
    public static BitSet heaviest(Area area, LoopModel model, double share) {
        double[] flow = new double[area.edges.size()];
        Arrays.fill(flow, Double.POSITIVE_INFINITY);
        for (int s = 0; s < model.segmentCount; s++) {
            for (int i = model.firstEdge[s]; i < model.firstEdge[s + 1]; i++) {
                flow[model.edge[i]] = model.squaredFlow(i, s, model.loopFlow);
            }
        }
        PriorityQueue<Integer> frontier = new PriorityQueue<>(Comparator.comparingDouble((Integer e) -> -flow[e]).thenComparingInt(e -> e));
        BitSet reached = new BitSet();
        reached.set(0, area.rootCount);
        Arrays.stream(area.rootEdges).forEach(frontier::add);
        BitSet taken = new BitSet();
        int wanted = (int) (share * (model.edge.length - model.loopCount));
        while (!frontier.isEmpty() && taken.cardinality() < wanted) {
            int e = frontier.remove();
            int next = reached.get(area.from[e]) ? area.to[e] : area.from[e];
            if (!reached.get(next)) {
                reached.set(next);
                taken.set(e, Double.isFinite(flow[e]));
                Arrays.stream(area.incident, area.firstIncident[next], area.firstIncident[next + 1]).forEach(frontier::add);
            }
        }
        return taken;
    }
}
