// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import org.openfeeder.upgrade.MeasureKind;

import java.util.SortedMap;

/** Another topology of one area: the new state of each element that is operated. */
public record SwitchingChoice(int area, SortedMap<String, Boolean> closed, double operationCost) implements Choice {

    @Override
    public Slot slot() {
        return new Slot(MeasureKind.SWITCHING, area);
    }

    @Override
    public double investment() {
        return operationCost * closed.size();
    }

    @Override
    public void applyTo(Draft draft) {
        draft.switched.putAll(closed);
    }
}
