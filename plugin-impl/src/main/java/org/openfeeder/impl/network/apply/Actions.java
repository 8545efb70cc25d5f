// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.action.Action;
import com.powsybl.action.ActionList;
import com.powsybl.action.RatioTapChangerTapPositionAction;
import com.powsybl.action.ShuntCompensatorPositionActionBuilder;
import com.powsybl.action.SwitchAction;
import com.powsybl.action.TerminalsConnectionAction;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Switch;
import com.powsybl.iidm.network.ThreeSides;
import org.openfeeder.Plan;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.read.Windings;
import org.openfeeder.reconfiguration.ReconfigurationPlan;
import org.openfeeder.tap.LevelSettings;
import org.openfeeder.tap.TapPlan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A plan's switching and settings as PowSyBl actions, in their order. */
public final class Actions {

    private Actions() {
    }

    public static ActionList of(Plan plan, Network network) {
        List<Action> actions = new ArrayList<>();
        plan.isolation().forEach(id -> actions.add(switching(network, id, true)));
        switch (plan) {
            case ReconfigurationPlan topology -> SwitchingChanges.inOrder(topology.sequence())
                .forEach(operation -> actions.add(switching(network, operation.id(), !operation.closes())));
            case TapPlan settings -> {
                LevelSettings applied = SettingChanges.applied(settings);
                balancedTaps(network, applied.taps()).forEach((id, position) -> actions.add(tap(network, id, position)));
                applied.sections().forEach((id, count) -> actions.addAll(sections(BankBay.of(BankChanges.shunt(network, id)), count)));
            }
            default -> throw new StudyException("This plan adds or removes equipment, which no PowSyBl action does. Apply it to the network instead");
        }
        return new ActionList(actions);
    }

    private static Action switching(Network network, String id, boolean open) {
        String name = (open ? "open " : "close ") + id;
        return Change.require(network.getIdentifiable(id), "switch or branch", id) instanceof Switch ? new SwitchAction(name, id, open) : new TerminalsConnectionAction(name, id, open);
    }

    /** Actions are for PowSyBl's balanced load flows, where a bank of single-phase regulators is one tap changer at their mean. */
    private static Map<String, Integer> balancedTaps(Network network, Map<String, Integer> taps) {
        Map<String, Integer> balanced = new LinkedHashMap<>();
        taps.forEach((id, position) -> RegulatorBank.of(network, id, taps.keySet()).ifPresentOrElse(
            bank -> balanced.put(bank.id(), bank.meanPosition(taps).orElseThrow(() -> new StudyException("No PowSyBl action sets '" + id + "', whose tap is in its phase data alone"))),
            () -> balanced.put(id, position)));
        return balanced;
    }

    private static List<Action> sections(BankBay bay, int count) {
        String id = bay.bank().getId();
        Action set = new ShuntCompensatorPositionActionBuilder().withId("set " + id).withShuntCompensatorId(id).withSectionCount(count).build();
        return !bay.isOff() ? List.of(set) : count == 0 ? List.of() : List.of(switching(bay.bank().getNetwork(), bay.switchId(), false), set);
    }

    private static Action tap(Network network, String windingId, int position) {
        Map.Entry<String, Optional<ThreeSides>> parts = Windings.split(network, windingId);
        return parts.getValue().map(side -> new RatioTapChangerTapPositionAction("set " + windingId, parts.getKey(), false, position, side))
            .orElseGet(() -> new RatioTapChangerTapPositionAction("set " + windingId, windingId, false, position));
    }
}
