// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import org.openfeeder.dg.DgUnit;

import java.util.List;

/** The changes that add generators and single banks. */
public final class NewEquipment {

    private NewEquipment() {
    }

    public static Changes generators(List<DgUnit> units) {
        return new Changes(units.stream().map(unit -> generator(unit.id(), unit.busId(), unit.pKw(), unit.qKvar())).flatMap(changes -> changes.modifications().stream()).toList());
    }

    public static Changes generator(String id, String busId, double kw, double kvar) {
        return new Changes(List.of(new Change((kw > 0 ? "Add generator " : "Add reactive compensator ") + id,
            network -> Bays.addGenerator(network, id, busId, kw / 1000, kvar / 1000))));
    }

    public static Changes load(String id, String busId, double kw, double kvar) {
        return new Changes(List.of(new Change("Add load " + id, network -> Bays.addLoad(network, id, busId, kw / 1000, kvar / 1000))));
    }

    public static Changes bank(String id, String busId, double kvar) {
        return new Changes(List.of(new Change("Add bank " + id, network -> Bays.addBank(network, id, busId, kvar, true))));
    }
}
