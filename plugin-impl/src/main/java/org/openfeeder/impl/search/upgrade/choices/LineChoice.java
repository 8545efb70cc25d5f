// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.upgrade.Restringing;
import org.openfeeder.upgrade.MeasureKind;

/** New conductors for a line. */
public record LineChoice(int branch, Restringing restringing) implements Choice {

    /** Takes the line as it stands, and the feeder without measures. */
    public FeederBranch applyTo(FeederBranch line, Feeder feeder) {
        return restringing.applyTo(line, feeder.phases().get(line.id()), feeder.nodes().get(feeder.branches().get(branch).to().node()).nominalKv());
    }

    @Override
    public Slot slot() {
        return new Slot(MeasureKind.LINES, branch);
    }

    @Override
    public double investment() {
        return restringing.type().fixedCost() + restringing.km() * restringing.type().costPerKm();
    }

    @Override
    public void applyTo(Draft draft) {
        FeederBranch line = draft.branches.get(branch);
        draft.branches.set(branch, applyTo(line, draft.base));
        draft.phases.computeIfPresent(line.id(), (id, data) -> restringing.applyTo(data));
    }
}
