// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import java.util.Arrays;

/**
 * The taps that can move, and the sections of every shunt.
 *
 * @param reversed by tap: whether its control has found the power flowing back
 */
record Positions(double[] taps, int[] sections, boolean[] reversed) {

    Positions copy() {
        return new Positions(taps.clone(), sections.clone(), reversed.clone());
    }

    double[] asNumbers() {
        double[] numbers = Arrays.copyOf(taps, taps.length + sections.length);
        for (int slot = 0; slot < taps.length; slot++) {
            numbers[slot] *= reversed[slot] ? -1 : 1;
        }
        for (int shunt = 0; shunt < sections.length; shunt++) {
            numbers[taps.length + shunt] = sections[shunt];
        }
        return numbers;
    }
}
