// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import org.openfeeder.impl.network.upgrade.Uprating;
import org.openfeeder.upgrade.MeasureKind;
import org.openfeeder.upgrade.TransformerType;

/** A larger transformer. */
public record TransformerChoice(int branch, TransformerType type, Uprating uprating) implements Choice {

    @Override
    public Slot slot() {
        return new Slot(MeasureKind.TRANSFORMERS, branch);
    }

    @Override
    public double investment() {
        return type.cost();
    }

    @Override
    public void applyTo(Draft draft) {
        draft.branches.set(branch, uprating.applyTo(draft.branches.get(branch)));
        draft.phases.computeIfPresent(draft.branches.get(branch).id(), (id, data) -> uprating.applyTo(data));
    }
}
