// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import org.jspecify.annotations.Nullable;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;

/**
 * A generator, a battery, or the generation behind a boundary line.
 *
 * @param node -1 if it is disconnected
 * @param scaled whether it follows the generation factor
 */
public record FeederGenerator(String id, int node, double mw, double mvar, boolean scaled, @Nullable VoltageControl control) {

    /** With other numbers for the nodes. */
    public FeederGenerator at(IntUnaryOperator place) {
        return new FeederGenerator(id, place.applyAsInt(node), mw, mvar, scaled,
            control == null ? null : new VoltageControl(place.applyAsInt(control.node()), control.targetPu(), control.minMvar(), control.maxMvar()));
    }

    /** Holds a node's voltage, within reactive limits that depend on the active power. */
    public record VoltageControl(int node, double targetPu, DoubleUnaryOperator minMvar, DoubleUnaryOperator maxMvar) { }
}
