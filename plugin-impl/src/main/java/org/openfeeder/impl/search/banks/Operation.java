// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import java.util.BitSet;
import java.util.List;

/**
 * A layout with each switched bank on or off at each level.
 *
 * @param off for each level, the banks that are off
 * @param exact whether no other operation of this layout costs less
 */
public record Operation(Rated rated, List<BitSet> off, boolean exact) {

    public Layout layout() {
        return rated.layout();
    }

    public double cost() {
        return rated.cost();
    }
}
