// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.rating;

import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.flow.TreeSolver;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.Operations;

/** Rates an area's topologies: their state on the load flow, and the operations that lead there. For one thread. */
public final class TopologyRater {

    private final Area area;
    private final TreeSolver solver;
    private final Operations operations;
    private final double mwPerOperation;

    TopologyRater(Area area, TreeSolver solver, double mwPerOperation) {
        this.mwPerOperation = mwPerOperation;
        this.area = area;
        this.solver = solver;
        operations = new Operations(area);
    }

    /** The edges must be those that a spanning tree leaves open, ascending. */
    public Configuration rate(int[] open) {
        return configuration(open, area.supply.keepsEveryPhase(open) ? solver.solve(open) : Outcome.UNSOLVABLE);
    }

    /** Also makes the topology the base, near which others are quicker to rate. */
    public Configuration moveTo(int[] open) {
        return configuration(open, area.supply.keepsEveryPhase(open) ? solver.moveTo(open) : Outcome.UNSOLVABLE);
    }

    /** See {@link TreeSolver#feederOf}. */
    public int feederOf(int vertex) {
        return solver.feederOf(vertex);
    }

    /** See {@link TreeSolver#work}. */
    public long work() {
        return solver.work();
    }

    private Configuration configuration(int[] open, Outcome outcome) {
        int[] operated = operations.toReach(open);
        return new Configuration(open, operated, mwPerOperation == 0 ? outcome : outcome.plus(Outcome.of(0, mwPerOperation * operated.length, Double.POSITIVE_INFINITY)));
    }
}
