// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Level;

import java.util.List;

/** A feeder with its levels and rules, and the load flow that solves it. */
public record Grid(LoadFlow loadFlow, Feeder feeder, List<Level> levels, GridRules rules) {

    public List<Part> parts() {
        return loadFlow.parts(this);
    }

    public List<Part> islands() {
        return loadFlow.islands(this);
    }

    public Grid with(Feeder variant) {
        return new Grid(loadFlow, variant, levels, rules);
    }

    public Grid withLeeway(Leeway leeway) {
        return new Grid(loadFlow, feeder, levels, rules.withLeeway(leeway));
    }
}
