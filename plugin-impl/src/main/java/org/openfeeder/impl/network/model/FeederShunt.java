// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import org.jspecify.annotations.Nullable;

import java.util.function.IntUnaryOperator;

/**
 * A bank or a reactor.
 *
 * @param g the conductance by the number of sections in service, from 0
 * @param b the susceptance likewise; positive for a capacitor
 */
public record FeederShunt(String id, int node, int sections, double[] g, double[] b, @Nullable Regulation regulation, boolean switchable) {

    public int maxSections() {
        return b.length - 1;
    }

    public boolean isCapacitor() {
        return b[b.length - 1] > 0;
    }

    /** With other numbers for the nodes. */
    public FeederShunt at(IntUnaryOperator place) {
        return new FeederShunt(id, place.applyAsInt(node), sections, g, b, Regulation.at(regulation, place), switchable);
    }
}
