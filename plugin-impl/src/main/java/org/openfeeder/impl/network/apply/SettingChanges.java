// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.iidm.modification.NetworkModification;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.RatioTapChanger;
import com.powsybl.iidm.network.ShuntCompensator;
import org.openfeeder.impl.network.phase.BankControl;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.read.PhaseExtension;
import org.openfeeder.impl.network.read.Windings;
import org.openfeeder.impl.support.Words;
import org.openfeeder.tap.LevelSettings;
import org.openfeeder.tap.Setpoint;
import org.openfeeder.tap.TapPlan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The changes of a tap plan: the positions of one level, with targets that hold them. */
public final class SettingChanges {

    private SettingChanges() {
    }

    public static LevelSettings applied(TapPlan plan) {
        return Change.require(plan.schedule().stream().filter(settings -> settings.level().equals(plan.appliedLevel())).findFirst().orElse(null), "level", plan.appliedLevel());
    }

    static Changes of(TapPlan plan) {
        LevelSettings settings = applied(plan);
        List<NetworkModification> steps = new ArrayList<>();
        settings.taps().forEach((id, position) -> steps.add(new Change("Set " + id + " to tap " + position, network -> setTap(network, id, position, plan))));
        settings.sections().forEach((id, count) -> steps.add(new Change("Set " + id + " to " + Words.count(count, "section"), network -> setSections(network, id, count, plan))));
        return new Changes(List.copyOf(steps));
    }

    private static void setTap(Network network, String id, int position, TapPlan plan) {
        LevelSettings settings = applied(plan);
        Optional<RegulatorBank> bank = RegulatorBank.of(network, id, settings.taps().keySet());
        if (bank.isPresent()) {
            bank.get().set(settings, plan.regulatorsSwitchedOff());
            return;
        }
        RatioTapChanger changer = Windings.tapChanger(network, id).setTapPosition(position);
        Optional.ofNullable(settings.setpoints().get(id)).ifPresent(setpoint -> Bays.setTarget(changer, setpoint.targetKv(), setpoint.deadbandKv()));
        if (plan.regulatorsSwitchedOff().contains(id)) {
            Bays.stopRegulating(changer);
        }
    }

    private static void setSections(Network network, String id, int count, TapPlan plan) {
        ShuntCompensator shunt = BankChanges.shunt(network, id);
        if (!BankBay.of(shunt).setSections(count)) {
            return;
        }
        Setpoint setpoint = applied(plan).setpoints().get(id);
        if (setpoint != null) {
            Bays.setTarget(shunt, setpoint.targetKv(), setpoint.deadbandKv());
            PhaseExtension.dataOf(shunt).ifPresent(data -> setThresholds(shunt, data, setpoint));
        }
        if (plan.regulatorsSwitchedOff().contains(id)) {
            Bays.stopRegulating(shunt);
        }
    }

    private static void setThresholds(ShuntCompensator shunt, PhaseData data, Setpoint setpoint) {
        BankControl control = data.bankControl();
        if (control != null && data.injection() != null && control.quantity() == BankControl.Quantity.VOLTAGE) {
            double on = (setpoint.targetKv() - setpoint.deadbandKv() / 2) / control.kvPerVolt();
            PhaseExtension.replace(shunt, PhaseData.ofInjection(data.injection(), control.withThresholds(on, on + setpoint.deadbandKv() / control.kvPerVolt())));
        }
    }
}
