// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.Regulation;
import org.openfeeder.impl.network.model.TapTable;
import org.openfeeder.upgrade.MeasureKind;

import java.util.List;
import java.util.Objects;

/** Regulating tap changers in parallel, each with its set point moved. */
public record TargetChoice(List<Integer> branches, double shiftPu) implements Choice {

    @Override
    public Slot slot() {
        return new Slot(MeasureKind.SETTINGS, branches.getFirst());
    }

    @Override
    public boolean isOnAGrid() {
        return true;
    }

    @Override
    public void applyTo(Draft draft) {
        for (int index : branches) {
            FeederBranch branch = draft.branches.get(index);
            TapTable taps = Objects.requireNonNull(branch.taps());
            Regulation old = Objects.requireNonNull(taps.regulation());
            Regulation moved = new Regulation(old.node(), old.targetPu() + shiftPu, old.deadbandPu(), true);
            draft.branches.set(index, branch.with(branch.pi(), new TapTable(taps.lowPosition(), taps.position(), taps.steps(), taps.onLoad(), moved)));
        }
    }
}
