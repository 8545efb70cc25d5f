// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.network.model.Regulation;
import org.openfeeder.impl.network.model.TapTable;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Describes a circuit's tap changers and shunts as searches see them. */
final class ControlList {

    private final Circuit circuit;

    private ControlList(Circuit circuit) {
        this.circuit = circuit;
    }

    static List<Control> of(Circuit circuit) {
        return circuit.equipmentControls().stream().map(new ControlList(circuit)::describe).toList();
    }

    private Control describe(CircuitControl control) {
        Regulation regulation = control.regulation();
        Control.Relay relay = regulation != null && control.regulates() ? new Control.Relay(regulation.deadbandPu() * circuit.nominalKv(control.watchedBus()), 0) : null;
        TapTable taps = control.taps();
        if (taps == null) {
            return new Control(control.id(), control.id(), Control.Kind.of(Objects.requireNonNull(control.shunt())), control.low(), control.high(), control.present(),
                control.regulates(), relay, null);
        }
        return new Control(control.id(), circuit.branches().get(control.branch()).id(), taps.onLoad() ? Control.Kind.ON_LOAD_TAP : Control.Kind.OFF_LOAD_TAP,
            control.low(), control.high(), control.present(), control.regulates(), relay, ratios(control.branch(), taps));
    }

    private Control.Ratios ratios(int branch, TapTable taps) {
        int direction = isLeg(branch) || circuit.from[branch] > circuit.to[branch] ? 1 : -1;
        Object group = isLeg(branch) ? groupOfLeg(branch) : Set.of(circuit.from[branch], circuit.to[branch]);
        return new Control.Ratios(group, taps.steps().stream().mapToDouble(pi -> direction * Math.log(pi.ratio())).toArray());
    }

    /** Three-winding transformers that share a supply and a second bus are in parallel, whatever their third windings feed. */
    private Object groupOfLeg(int leg) {
        int own = circuit.from[leg];
        int star = circuit.to[leg];
        int shared = branches().filter(b -> circuit.to[b] == star).map(b -> circuit.from[b]).filter(bus -> bus != own && joinsSeveralStars(bus)).min().orElse(star);
        return List.of(own, shared);
    }

    private boolean joinsSeveralStars(int bus) {
        return branches().filter(b -> circuit.from[b] == bus && isLeg(b)).count() > 1;
    }

    private boolean isLeg(int branch) {
        return circuit.branches().get(branch).leg() > 0;
    }

    private IntStream branches() {
        return IntStream.range(0, circuit.from.length);
    }
}
