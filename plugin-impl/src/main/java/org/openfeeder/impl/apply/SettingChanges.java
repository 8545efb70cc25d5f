// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.apply;

import com.powsybl.iidm.modification.NetworkModification;
import com.powsybl.iidm.network.RatioTapChanger;
import com.powsybl.iidm.network.ShuntCompensator;
import org.openfeeder.impl.model.Words;
import org.openfeeder.impl.read.Windings;
import org.openfeeder.tap.LevelSettings;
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
        settings.taps().forEach((id, position) -> steps.add(new Change("Set " + id + " to tap " + position, network -> {
            RatioTapChanger changer = Windings.tapChanger(network, id).setTapPosition(position);
            Optional.ofNullable(settings.setpoints().get(id)).ifPresent(setpoint -> Bays.setTarget(changer, setpoint.targetKv(), setpoint.deadbandKv()));
            if (plan.regulatorsSwitchedOff().contains(id)) {
                Bays.stopRegulating(changer);
            }
        })));
        settings.sections().forEach((id, count) -> steps.add(new Change("Set " + id + " to " + Words.count(count, "section"), network -> {
            ShuntCompensator shunt = BankChanges.shunt(network, id).setSectionCount(count);
            Optional.ofNullable(settings.setpoints().get(id)).ifPresent(setpoint -> Bays.setTarget(shunt, setpoint.targetKv(), setpoint.deadbandKv()));
            if (plan.regulatorsSwitchedOff().contains(id)) {
                Bays.stopRegulating(shunt);
            }
        })));
        return new Changes(List.copyOf(steps));
    }
}
