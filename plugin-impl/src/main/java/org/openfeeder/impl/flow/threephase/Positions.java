// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

/** The taps that can move, and the sections of every shunt. */
record Positions(double[] taps, int[] sections) {
    Positions copy() {
        return new Positions(taps.clone(), sections.clone());
    }
}
