// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

/**
 * The taps that can move, and the sections of every shunt.
 *
 * @param reversed by tap: whether its control has found the power flowing back
 */
record Positions(double[] taps, int[] sections, boolean[] reversed) {

    Positions copy() {
        return new Positions(taps.clone(), sections.clone(), reversed.clone());
    }
}
