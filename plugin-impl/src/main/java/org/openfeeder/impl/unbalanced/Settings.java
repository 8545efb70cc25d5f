// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.unbalanced;

/** The taps that can move, and the sections of every shunt. */
record Settings(double[] taps, int[] sections) {
    Settings copy() {
        return new Settings(taps.clone(), sections.clone());
    }
}
