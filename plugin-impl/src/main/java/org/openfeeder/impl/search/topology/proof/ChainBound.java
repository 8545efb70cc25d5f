// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.proof;

import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.Chains;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.search.topology.loops.QuadraticLosses;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.search.topology.rating.Configuration;

/** The bound of a {@link ChainDual} on an area's AC losses. */
public final class ChainBound {
    private static final int MAX_JUNCTIONS = 700;
    /** A bound that takes every voltage at its limit does not reach this share of the losses. */
    private static final double TIGHT = 0.92;
    private static final double SAFETY = 1e-6;

    private ChainBound() {
    }

    /** On any topology within the limits; NaN or infinite if none is known. */
    public static double of(AreaProblem problem, Configuration near) {
        Area area = problem.area;
        Chains chains = AcBound.suits(area) ? new Chains(area) : null;
        if (chains == null || chains.junctionCount > MAX_JUNCTIONS) {
            return Double.NaN;
        }
        SpanningTree tree = new SpanningTree(area, near.open());
        QuadraticLosses losses = AcBound.of(area, problem.data, near);
        double plain = losses == null ? Double.NEGATIVE_INFINITY : losses.lossesMw(new ChainDual(area, chains, losses, false).ascend(losses.weightedSquares(tree)).value() * (1 - SAFETY));
        if (plain > TIGHT * near.outcome().lossesMw()) {
            return plain;
        }
        return AcBound.withLossFlows(area, problem.data, chains).map(flows -> {
            ChainDual dual = new ChainDual(area, chains, flows.lossless, true);
            return flows.lossesMw(dual.at(dual.ascend(flows.lossless.weightedSquares(tree)).prices(), flows).value() * (1 - SAFETY));
        }).filter(bound -> bound > plain).orElse(plain);
    }
}
