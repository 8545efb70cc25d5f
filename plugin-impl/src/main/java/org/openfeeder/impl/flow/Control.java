// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.model.FeederShunt;

/**
 * What can take positions in a part: a tap changer, one single-phase regulator, or a shunt.
 *
 * @param id as states name it
 * @param equipmentId the network's transformer or shunt that it is part of
 * @param regulates whether it moves of its own accord, where the rules let regulators act
 * @param relay null unless it regulates a voltage
 * @param ratios null for a shunt
 */
public record Control(String id, String equipmentId, Kind kind, int low, int high, int present, boolean regulates, @Nullable Relay relay, @Nullable Ratios ratios) {

    public boolean isTapChanger() {
        return ratios != null;
    }

    public boolean isOffLoad() {
        return kind == Kind.OFF_LOAD_TAP;
    }

    public boolean has(int position) {
        return position >= low && position <= high;
    }

    public enum Kind {
        ON_LOAD_TAP, OFF_LOAD_TAP, SWITCHED_SHUNT, FIXED_SHUNT;

        public static Kind of(FeederShunt shunt) {
            return shunt.switchable() ? SWITCHED_SHUNT : FIXED_SHUNT;
        }
    }

    /**
     * A voltage relay.
     *
     * @param deadbandKv the whole width of its present band
     * @param voltsPerKv what it reads behind its voltage transformer for one kV between lines; 0 if that is unknown
     */
    public record Relay(double deadbandKv, double voltsPerKv) {
    }

    /**
     * How a tap changer stands to those beside it.
     *
     * @param group equal for tap changers in parallel
     * @param gains by position from the lowest: the logarithm of the ratio, in one direction for the whole group
     */
    public record Ratios(Object group, double[] gains) {
    }
}
