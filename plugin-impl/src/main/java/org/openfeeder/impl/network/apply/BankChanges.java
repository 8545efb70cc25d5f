// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.iidm.modification.NetworkModification;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.ShuntCompensator;
import org.openfeeder.capacitor.Bank;
import org.openfeeder.impl.network.read.FeederReader;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The changes of a capacitor plan. */
public final class BankChanges {

    private BankChanges() {
    }

    public static Changes of(List<Bank> banks, List<String> removed) {
        List<NetworkModification> steps = new ArrayList<>();
        Stream.concat(removed.stream(), banks.stream().filter(bank -> bank.action() == Bank.Action.MOVE).map(Bank::id))
            .forEach(id -> steps.add(new Change("Remove bank " + id, network -> Bays.remove(shunt(network, id)))));
        for (Bank bank : banks) {
            steps.add(bank.action() == Bank.Action.KEEP ? new Change("Keep bank " + bank.id(), network -> keep(shunt(network, bank.id()), bank))
                : new Change("Add bank " + bank.id(), network -> Bays.addBank(network, bank.id(), bank.busId(), bank.sizeKvar(), bank.inService())
                    .setProperty(FeederReader.SWITCHED_PROPERTY, Boolean.toString(bank.switched()))));
        }
        return new Changes(List.copyOf(steps));
    }

    static ShuntCompensator shunt(Network network, String id) {
        return Change.require(network.getShuntCompensator(id), "shunt compensator", id);
    }

    /** The study chose its operation, so it no longer follows a target. */
    private static void keep(ShuntCompensator shunt, Bank bank) {
        Bays.stopRegulating(shunt);
        BankBay.of(shunt).setSections(bank.inService() ? shunt.getMaximumSectionCount() : 0);
    }
}
