// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

/**
 * A point that equipment connects to. Closed switches join nodes into electrical buses.
 *
 * @param lowPu the voltage level's own limit, or NaN
 * @param highPu the voltage level's own limit, or NaN
 * @param terminals how many pieces of equipment end here
 */
public record FeederNode(String id, Kind kind, double nominalKv, double lowPu, double highPu, int terminals) {

    /** Whether users know the node as a bus. */
    public enum Kind {
        /** A configured bus. */
        BUS,
        /** A busbar section. */
        BUSBAR,
        /** Any other node of a node-breaker topology. It names its electrical bus where no busbar section does. */
        JUNCTION,
        /** The star point of a transformer, or the far end of a boundary line. */
        INTERNAL;

        /** Whether it is a bus in every topology. */
        public boolean isNamed() {
            return this == BUS || this == BUSBAR;
        }
    }
}
