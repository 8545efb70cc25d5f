// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.rating;

import org.openfeeder.impl.flow.LoadFlow;
import org.openfeeder.impl.flow.TreeSolver;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaData;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.support.Spares;

import java.util.function.Supplier;

/** An area with the means to rate its topologies on any thread. */
public final class AreaProblem {

    public final Area area;
    public final AreaData data;
    public final SearchControl control;
    public final Spares<TopologyRater> raters;

    public AreaProblem(Area area, LoadFlow loadFlow, SearchControl control) {
        this(area, loadFlow, control, 0);
    }

    /** Each operation counts as so many more losses. */
    public AreaProblem(Area area, LoadFlow loadFlow, SearchControl control, double mwPerOperation) {
        this.area = area;
        this.control = control;
        data = new AreaData(area);
        Supplier<TreeSolver> solvers = loadFlow.treeSolvers(area, data);
        raters = new Spares<>(() -> new TopologyRater(area, solvers.get(), mwPerOperation));
    }
}
