// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import org.openfeeder.impl.network.model.TapTable;
import org.openfeeder.upgrade.MeasureKind;

import java.util.List;
import java.util.Objects;

/** Tap changers in parallel, each moved by so many positions. */
public record TapChoice(List<Integer> branches, int offset) implements Choice {

    @Override
    public Slot slot() {
        return new Slot(MeasureKind.SETTINGS, branches.getFirst());
    }

    @Override
    public void applyTo(Draft draft) {
        for (int index : branches) {
            TapTable taps = Objects.requireNonNull(draft.branches.get(index).taps());
            int position = taps.position() + offset;
            draft.branches.set(index, draft.branches.get(index).with(taps.at(position), new TapTable(taps.lowPosition(), position, taps.steps(), taps.onLoad(), taps.regulation())));
        }
    }
}
