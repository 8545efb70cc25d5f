// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.model.Rewiring;
import org.openfeeder.impl.network.model.Source;

import java.util.HashMap;
import java.util.Map;

/** Answers the trials that rewire a part, for any load flow: it builds the source's island anew, and keeps it until the rewiring changes. */
public final class RewiredSolver implements StateSolver {

    private final Part part;
    private final Grid grid;
    private final Source source;
    private @Nullable Variant variant;

    public RewiredSolver(Part part, Grid grid, Source source) {
        this.part = part;
        this.grid = grid;
        this.source = source;
    }

    @Override
    public @Nullable Solution solve(int level, Trial trial) {
        if (variant == null || !variant.rewiring().equals(trial.rewiring())) {
            Part island = grid.loadFlow().islandOf(grid.with(trial.rewiring().applyTo(grid.feeder())), source);
            variant = new Variant(trial.rewiring(), island, island.newSolver());
        }
        return variant.solver().solve(level, carryOver(trial, variant.island()));
    }

    /** What the rewiring has cut off from the source does nothing here. */
    private Trial carryOver(Trial trial, Part island) {
        Map<String, Integer> held = new HashMap<>();
        for (int c = 0; c < part.controls().size(); c++) {
            if (trial.holds(c)) {
                held.put(part.controls().get(c).id(), trial.positionOr(c, 0));
            }
        }
        Trial carried = new Trial().hold(island, held);
        for (int device = 0; device < trial.count(); device++) {
            int site = island.siteAt(part.sites().get(trial.site(device)).node());
            if (site >= 0) {
                carried.add(site, trial.mw(device), trial.mvar(device), trial.bankMvar(device));
            }
        }
        return carried;
    }

    private record Variant(Rewiring rewiring, Part island, StateSolver solver) {
    }
}
