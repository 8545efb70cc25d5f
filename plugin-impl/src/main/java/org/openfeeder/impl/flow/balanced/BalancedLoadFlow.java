// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.LoadFlow;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.TreeSolver;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaData;
import org.openfeeder.impl.network.model.Source;

import java.util.List;
import java.util.function.Supplier;

/** The load flow of a balanced network, on its positive sequence. */
public final class BalancedLoadFlow implements LoadFlow {

    public static final LoadFlow INSTANCE = new BalancedLoadFlow();

    private BalancedLoadFlow() {
    }

    @Override
    public List<Part> parts(Grid grid) {
        return List.copyOf(Circuits.of(grid.feeder(), grid.levels(), grid.rules()));
    }

    @Override
    public List<Part> islands(Grid grid) {
        return List.copyOf(Circuits.of(grid.feeder(), grid.levels(), grid.rules(), true));
    }

    @Override
    public Part islandOf(Grid grid, Source source) {
        return Circuits.islandOf(grid.feeder(), grid.levels(), grid.rules(), source);
    }

    @Override
    public boolean separatesFeeders() {
        return true;
    }

    @Override
    public Supplier<TreeSolver> treeSolvers(Area area, AreaData data) {
        return () -> new FeederByFeeder(area, data);
    }
}
