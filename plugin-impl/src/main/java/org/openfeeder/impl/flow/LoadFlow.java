// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaData;
import org.openfeeder.impl.network.model.Source;

import java.util.List;
import java.util.function.Supplier;

/** A way to solve feeders: balanced, or phase by phase. Searches reach it through a {@link Grid}, and do not know which it is. */
public interface LoadFlow {

    /** The smallest pieces that can be solved apart. */
    List<Part> parts(Grid grid);

    /** One part for each island that has a source. */
    List<Part> islands(Grid grid);

    /** The island that a source is in. */
    Part islandOf(Grid grid, Source source);

    /** Whether a source holds its own bus's voltage, so that the feeders that leave that bus do not affect each other. */
    boolean separatesFeeders();

    /** Makes solvers for the radial states of an area. A load flow may answer faster than by a {@link Trial} for each. */
    default Supplier<TreeSolver> treeSolvers(Area area, AreaData data) {
        return new TrialTreeSolver.Factory(new Grid(this, area.feeder.withSources(area.sources()), area.levels, area.rules), area);
    }
}
