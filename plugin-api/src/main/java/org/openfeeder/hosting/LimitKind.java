// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.hosting;

/** The kinds of limit that a capacity is given for. Later releases may add kinds. */
public enum LimitKind {
    /** The buses' bands. */
    VOLTAGE,
    /** The branches' ratings. */
    THERMAL,
    /** With {@code allowReverseFlow} false. */
    REVERSE_FLOW,
    /** With {@code maxVoltageChangePercent}. */
    VOLTAGE_CHANGE
}
