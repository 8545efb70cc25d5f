// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import org.openfeeder.dg.DgUnit;
import org.openfeeder.impl.network.read.FeederReader;

import java.util.List;

/** The changes that add generators, loads and single banks. */
public final class NewEquipment {

    private NewEquipment() {
    }

    public static Changes generators(List<DgUnit> units) {
        return Changes.inTurn(units.stream().map(unit -> generator(unit.id(), unit.busId(), unit.pKw(), unit.qKvar())));
    }

    public static Changes generator(String id, String busId, double kw, double kvar) {
        return Changes.of((kw > 0 ? "Add generator " : "Add reactive compensator ") + id, network -> Bays.addGenerator(network, id, busId, kw / 1000, kvar / 1000));
    }

    /** One that is the same at every level. */
    public static Changes load(String id, String busId, double kw, double kvar) {
        return Changes.of("Add load " + id, network -> Bays.addLoad(network, id, busId, kw / 1000, kvar / 1000).setProperty(FeederReader.CONSTANT_PROPERTY, "true"));
    }

    public static Changes bank(String id, String busId, double kvar) {
        return Changes.of("Add bank " + id, network -> Bays.addBank(network, id, busId, kvar, true));
    }
}
