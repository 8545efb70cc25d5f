// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.model;

import org.openfeeder.impl.network.limits.Excess;

/**
 * A voltage in pu, or a loading, with its limits.
 *
 * @param bus of a loading, the bus that its branch feeds
 * @param phase from 0: that of the trunk which feeds it
 * @param branch -1 for a voltage
 */
record LimitRow(int level, int bus, int phase, int branch, double value, double low, double high) {

    boolean isVoltage() {
        return branch < 0;
    }

    /** As {@link Excess#severity}, with the limits drawn in by a margin of that kind. */
    double excess(double at, double margin) {
        return Math.max(0, severity() * Math.max(low - at, at - high) + margin);
    }

    double severity() {
        return isVoltage() ? Excess.VOLTAGE_SEVERITY : 1;
    }

    /** 1 where this is nearer its upper limit, else -1. */
    int side(double at) {
        return at - high > low - at ? 1 : -1;
    }
}
