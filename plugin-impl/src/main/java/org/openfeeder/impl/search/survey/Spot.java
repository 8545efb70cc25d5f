// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.survey;

import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Site;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.model.Level;

import java.util.List;

/** A candidate bus: a site of a part. */
public record Spot(int index, SurveyedPart owner, int site) {

    public String busId() {
        return owner.part().sites().get(site).id();
    }

    /** A generator here at a level, given its output at a generation factor of 1. */
    public Trial addGenerator(Trial devices, Level level, double mw, double mvar) {
        return devices.addGenerator(site, mw * level.generationFactor(), mvar * level.generationFactor());
    }

    /** The same bus of the same grid, at other levels. */
    public Spot at(Grid grid, List<Level> levels) {
        Site own = owner.part().sites().get(site);
        Part part = new Grid(grid.loadFlow(), grid.feeder(), levels, grid.rules()).parts().stream()
            .filter(other -> other.sites().size() > site && other.sites().get(site).node() == own.node()).findFirst().orElseThrow();
        return new Spot(index, new SurveyedPart(part, levels), site);
    }
}
