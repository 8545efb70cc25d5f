// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.capacitor;

import java.util.BitSet;
import java.util.List;

/**
 * A layout with each switched bank on or off at each level.
 *
 * @param off for each level, the banks that are off
 * @param exact whether no other operation of this layout costs less
 */
record Operation(Rated rated, List<BitSet> off, boolean exact) {

    Layout layout() {
        return rated.layout();
    }

    double cost() {
        return rated.cost();
    }
}
