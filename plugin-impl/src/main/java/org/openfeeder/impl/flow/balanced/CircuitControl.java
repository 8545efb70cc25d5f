// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.Regulation;
import org.openfeeder.impl.network.model.TapTable;

import java.util.Objects;

/**
 * A tap changer or a shunt of a circuit, with the positions that it can take.
 *
 * @param branch the circuit's branch for a tap changer, else -1
 * @param bus the bus of a shunt, else -1
 * @param watchedBus the bus of its regulation, or -1 if there is none in this circuit
 */
public record CircuitControl(String id, int branch, int bus, @Nullable TapTable taps, @Nullable FeederShunt shunt, int watchedBus) {

    public boolean isTapChanger() {
        return taps != null;
    }

    public int low() {
        return taps != null ? taps.lowPosition() : 0;
    }

    public int high() {
        return taps != null ? taps.highPosition() : Objects.requireNonNull(shunt).maxSections();
    }

    public int present() {
        return taps != null ? taps.position() : Objects.requireNonNull(shunt).sections();
    }

    public @Nullable Regulation regulation() {
        return taps != null ? taps.regulation() : Objects.requireNonNull(shunt).regulation();
    }

    /** Whether it moves of its own accord. */
    public boolean regulates() {
        Regulation regulation = regulation();
        return regulation != null && regulation.enabled() && watchedBus >= 0 && low() < high();
    }
}
