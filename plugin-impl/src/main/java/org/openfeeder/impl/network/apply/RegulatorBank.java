// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.RatioTapChanger;
import com.powsybl.iidm.network.RatioTapChangerHolder;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.PhaseTransformer;
import org.openfeeder.impl.network.phase.TapControl;
import org.openfeeder.impl.network.read.PhaseExtension;
import org.openfeeder.impl.network.read.Windings;
import org.openfeeder.tap.LevelSettings;
import org.openfeeder.tap.Setpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * The single-phase regulators that one IIDM transformer stands for. A unit's tap and target are in the phase data; the
 * transformer's own tap changer, which balanced load flows read, follows their mean.
 */
final class RegulatorBank {

    private final Identifiable<?> transformer;
    private final @Nullable RatioTapChanger changer;
    private final PhaseData data;

    private RegulatorBank(Identifiable<?> transformer, PhaseData data) {
        this.transformer = transformer;
        this.data = data;
        changer = transformer instanceof RatioTapChangerHolder winding ? winding.getRatioTapChanger() : null;
    }

    /** The bank that has this unit, if the plan sets each of its units. Plans of release 1.0 name a bank by its first unit alone. */
    static Optional<RegulatorBank> of(Network network, String unitId, Set<String> planned) {
        return Optional.<Identifiable<?>>ofNullable(network.getIdentifiable(Windings.split(network, unitId).getKey()))
            .flatMap(found -> PhaseExtension.dataOf(found).map(data -> new RegulatorBank(found, data)))
            .filter(bank -> bank.unitIds().contains(unitId) && planned.containsAll(bank.unitIds()));
    }

    /** Writes a change of the transformer's own tap changer into its units, if it has any. */
    static void followTapChanger(Identifiable<?> transformer) {
        PhaseExtension.dataOf(transformer).map(data -> new RegulatorBank(transformer, data)).ifPresent(bank -> bank.store(bank.data.transformers().stream().map(bank::inForce).toList()));
    }

    String id() {
        return transformer.getId();
    }

    List<String> unitIds() {
        return data.transformers().stream().flatMap(unit -> unit.controls().stream().map(control -> unit.tapId(control.tapWinding()))).distinct().toList();
    }

    /** Where the transformer's own tap changer stands once the units have these positions; empty if it has none. */
    OptionalInt meanPosition(Map<String, Integer> positions) {
        double mean = unitIds().stream().mapToInt(id -> Objects.requireNonNull(positions.get(id))).average().orElseThrow();
        return changer == null ? OptionalInt.empty() : OptionalInt.of(Math.clamp(Math.round(mean), changer.getLowTapPosition(), changer.getHighTapPosition()));
    }

    /** Sets all units, so doing it again changes nothing. */
    void set(LevelSettings settings, List<String> switchedOff) {
        boolean allOff = changer != null && data.transformers().stream()
            .allMatch(unit -> unit.controls().stream().allMatch(control -> control.maxSteps() == 0 || switchedOff.contains(unit.tapId(control.tapWinding()))));
        List<PhaseTransformer> before = data.transformers().stream().map(this::inForce).toList();
        List<PhaseTransformer> after = before.stream().map(unit -> set(unit, settings, allOff ? List.of() : switchedOff)).toList();
        if (changer != null && data.equivalent() != null) {
            changer.setTapPosition(meanPosition(settings.taps()).orElseThrow());
            // The equivalent's target includes a drop for the compensation, which stays.
            double targetKv = changer.getTargetV() + meanKv(after, TapControl::targetVolts) - meanKv(before, TapControl::targetVolts);
            Bays.setTarget(changer, targetKv, meanKv(after, TapControl::bandVolts));
            if (allOff) {
                Bays.stopRegulating(changer);
            }
        }
        store(after);
    }

    private void store(List<PhaseTransformer> units) {
        PhaseData.Equivalent old = data.equivalent();
        PhaseExtension.replace(transformer, PhaseData.ofBranch(data.lines(), units,
            changer == null || old == null ? old : new PhaseData.Equivalent(old.r(), old.x(), changer.getTapPosition(), targetPu(changer))));
    }

    private static PhaseTransformer set(PhaseTransformer unit, LevelSettings settings, List<String> blocked) {
        List<PhaseTransformer.Winding> windings = new ArrayList<>(unit.windings());
        List<TapControl> controls = new ArrayList<>();
        for (TapControl control : unit.controls()) {
            String id = unit.tapId(control.tapWinding());
            PhaseTransformer.Winding winding = unit.windings().get(control.tapWinding());
            windings.set(control.tapWinding(), winding.withTap(tapAt(winding, Objects.requireNonNull(settings.taps().get(id)), id)));
            Setpoint setpoint = settings.setpoints().get(id);
            double kvPerVolt = unit.windings().get(control.watchedWinding()).kvPerVolt();
            TapControl aimed = setpoint == null ? control : control.withTarget(setpoint.targetKv() / kvPerVolt, setpoint.deadbandKv() / kvPerVolt);
            controls.add(blocked.contains(id) ? aimed.blocked() : aimed);
        }
        return unit.with(windings, controls);
    }

    private static double tapAt(PhaseTransformer.Winding winding, int position, String id) {
        if (position != winding.positionOf(winding.tap()) && (position < winding.positionOf(winding.minTap()) || position > winding.positionOf(winding.maxTap()))) {
            throw new StudyException("'" + id + "' has no tap " + position);
        }
        return winding.steppedTo(position);
    }

    /** With what a user has changed in the transformer's own tap changer since. */
    private PhaseTransformer inForce(PhaseTransformer unit) {
        PhaseData.Equivalent stored = data.equivalent();
        if (changer == null || stored == null) {
            return unit;
        }
        List<PhaseTransformer.Winding> windings = new ArrayList<>(unit.windings());
        unit.controls().forEach(control -> windings.set(control.tapWinding(), stored.inForce(unit.windings().get(control.tapWinding()), changer.getTapPosition())));
        double scale = stored.targetScale(targetPu(changer));
        return unit.with(windings, unit.controls().stream().map(control -> control.withTarget(scale * control.targetVolts(), control.bandVolts())).toList());
    }

    private static double targetPu(RatioTapChanger changer) {
        return changer.getTargetV() / changer.getRegulationTerminal().getVoltageLevel().getNominalV();
    }

    private static double meanKv(List<PhaseTransformer> units, ToDoubleFunction<TapControl> volts) {
        return units.stream().flatMapToDouble(unit -> unit.controls().stream()
            .mapToDouble(control -> volts.applyAsDouble(control) * unit.windings().get(control.watchedWinding()).kvPerVolt())).average().orElseThrow();
    }
}
