// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import org.jspecify.annotations.Nullable;

import java.util.function.IntUnaryOperator;

/**
 * The voltage that a tap changer or a bank is set to hold.
 *
 * @param deadbandPu the whole width of the band around the target
 * @param enabled false where the settings exist but the regulator is off
 */
public record Regulation(int node, double targetPu, double deadbandPu, boolean enabled) {
    /** With other numbers for the nodes; null if its own has none. */
    static @Nullable Regulation at(@Nullable Regulation old, IntUnaryOperator place) {
        return old == null || place.applyAsInt(old.node) < 0 ? null : new Regulation(place.applyAsInt(old.node), old.targetPu, old.deadbandPu, old.enabled);
    }
}
