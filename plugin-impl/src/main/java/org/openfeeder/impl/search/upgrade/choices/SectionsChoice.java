// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.upgrade.MeasureKind;

/** An existing bank or reactor, left at so many sections. */
public record SectionsChoice(int shunt, int sections) implements Choice {

    @Override
    public Slot slot() {
        return new Slot(MeasureKind.SETTINGS, -1 - shunt);
    }

    @Override
    public void applyTo(Draft draft) {
        FeederShunt old = draft.shunts.get(shunt);
        draft.shunts.set(shunt, new FeederShunt(old.id(), old.node(), sections, old.g(), old.b(), null, old.switchable()));
    }
}
