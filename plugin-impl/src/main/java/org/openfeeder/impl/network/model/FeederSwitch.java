// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

/** A connection without impedance between two nodes. */
public record FeederSwitch(String id, Kind kind, int from, int to, boolean closed) {

    /** {@code LINK} is a permanent connection inside a substation. */
    public enum Kind { BREAKER, LOAD_BREAK_SWITCH, DISCONNECTOR, LINK }

    public FeederSwitch withClosed(boolean state) {
        return new FeederSwitch(id, kind, from, to, state);
    }
}
