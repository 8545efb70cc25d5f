// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.commons.report.ReportNode;
import com.powsybl.iidm.modification.NetworkModification;
import com.powsybl.iidm.modification.topology.DefaultNamingStrategy;
import com.powsybl.iidm.network.Network;
import org.openfeeder.Plan;
import org.openfeeder.StudyException;
import org.openfeeder.capacitor.CapacitorPlan;
import org.openfeeder.dg.DgPlan;
import org.openfeeder.impl.network.read.NetworkSnapshot;
import org.openfeeder.reconfiguration.ReconfigurationPlan;
import org.openfeeder.tap.TapPlan;
import org.openfeeder.upgrade.Upgrade;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What a plan does to a network, in order. */
public record Changes(List<NetworkModification> modifications) {

    public static final Changes NONE = new Changes(List.of());

    public static Changes of(Plan plan) {
        return IsolationChanges.of(plan.isolation()).then(measuresOf(plan));
    }

    static Changes of(String name, Consumer<Network> action) {
        return new Changes(List.of(new Change(name, action)));
    }

    public static Changes inTurn(Stream<Changes> all) {
        return new Changes(all.flatMap(own -> own.modifications.stream()).toList());
    }

    public Changes then(Changes later) {
        return new Changes(Stream.concat(modifications.stream(), later.modifications.stream()).toList());
    }

    private static Changes measuresOf(Plan plan) {
        return switch (plan) {
            case CapacitorPlan banks -> BankChanges.of(banks.banks(), banks.removed());
            case ReconfigurationPlan topology -> SwitchingChanges.of(topology.sequence());
            case DgPlan generation -> NewEquipment.generators(generation.units());
            case TapPlan settings -> SettingChanges.of(settings);
            case Upgrade upgrade -> UpgradeChanges.of(upgrade.measures(), upgrade.sequence(), upgrade.connections());
            default -> throw new StudyException("Not a plan of Open Feeder: " + plan.getClass().getName());
        };
    }

    /** For a copy that is thrown away if a step fails. */
    public void applyToCopy(Network copy) {
        modifications.forEach(modification -> modification.apply(copy, new DefaultNamingStrategy(), true, CallingThread.INSTANCE, ReportNode.NO_OP));
    }

    /** All or nothing: the steps are tried on a copy first. */
    public void apply(Network network) {
        applyToCopy(NetworkSnapshot.of(network, null).open());
        applyToCopy(network);
    }
}
