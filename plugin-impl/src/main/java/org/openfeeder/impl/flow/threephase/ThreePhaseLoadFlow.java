// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.LoadFlow;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.network.model.BusMap;
import org.openfeeder.impl.network.model.Source;

import java.util.List;

/** The load flow of an unbalanced network, conductor by conductor. */
public final class ThreePhaseLoadFlow implements LoadFlow {

    public static final LoadFlow INSTANCE = new ThreePhaseLoadFlow();

    private ThreePhaseLoadFlow() {
    }

    @Override
    public List<Part> parts(Grid grid) {
        return islands(grid);
    }

    @Override
    public List<Part> islands(Grid grid) {
        return List.copyOf(PhaseCircuit.of(grid.feeder(), grid.levels(), grid.rules()));
    }

    @Override
    public Part islandOf(Grid grid, Source source) {
        BusMap map = new BusMap(grid.feeder());
        return new PhaseCircuit(grid.feeder(), map, map.source(map.bus(source.node())), grid.levels(), grid.rules());
    }

    /** A source has an impedance here. */
    @Override
    public boolean separatesFeeders() {
        return false;
    }
}
