// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

/** A connection without impedance between two nodes. */
public record FeederSwitch(String id, Kind kind, int from, int to, boolean closed) {

    /** {@code LINK} is a permanent connection inside a substation. {@code FICTITIOUS} exists in the data alone, so no crew can operate it. */
    public enum Kind { BREAKER, LOAD_BREAK_SWITCH, DISCONNECTOR, LINK, FICTITIOUS;

        public boolean isReal() {
            return this != LINK && this != FICTITIOUS;
        }

        public boolean breaksLoad() {
            return this == BREAKER || this == LOAD_BREAK_SWITCH;
        }
    }

    public FeederSwitch withClosed(boolean state) {
        return new FeederSwitch(id, kind, from, to, state);
    }
}
