// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import org.openfeeder.capacitor.BankType;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.upgrade.MeasureKind;

import java.util.Set;

/** A new bank, and the levels at which it is off. */
public record BankChoice(DeviceSite place, BankType type, Set<Integer> off) implements Choice {

    @Override
    public Slot slot() {
        return new Slot(MeasureKind.BANKS, place.node());
    }

    @Override
    public double investment() {
        return type.purchaseCost() + type.installationCost();
    }

    @Override
    public double yearlyCost() {
        return type.yearlyMaintenanceCost();
    }

    @Override
    public void applyTo(Draft draft) {
        draft.shunts.add(new FeederShunt(place.bankId(), place.node(), 1, new double[2], new double[] {0, type.sizeKvar() / 1000}, null, type.switched()));
        if (type.switched()) {
            draft.offLevels.put(place.bankId(), off);
        }
    }
}
