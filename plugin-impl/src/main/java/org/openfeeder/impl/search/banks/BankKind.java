// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import org.openfeeder.capacitor.Bank;
import org.openfeeder.capacitor.BankType;
import org.openfeeder.impl.flow.Site;

/**
 * One thing that can be put on a bus: a new bank of a type, or an existing bank kept or moved.
 *
 * @param existingId empty for a new bank
 * @param homeBusId where an existing bank stands; empty for a new one
 */
public record BankKind(BankType type, double mvar, Bank.Action action, String existingId, String homeBusId, double homeKv) {

    static BankKind bought(BankType type) {
        return new BankKind(type, type.sizeKvar() / 1000, Bank.Action.NEW, "", "", 0);
    }

    public boolean switched() {
        return type.switched();
    }

    boolean fits(Site site) {
        return switch (action) {
            case NEW -> true;
            case KEEP -> site.id().equals(homeBusId);
            case MOVE -> !site.id().equals(homeBusId) && site.nominalKv() == homeKv;
        };
    }

    public double purchase() {
        return action == Bank.Action.NEW ? type.purchaseCost() : 0;
    }

    public double installation() {
        return action == Bank.Action.KEEP ? 0 : type.installationCost();
    }

    /** Every existing bank is charged its removal beforehand, and gets it back by staying. */
    public double investment() {
        return purchase() + installation() - (action == Bank.Action.KEEP ? type.removalCost() : 0);
    }
}
