// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

/** A kind of limit. Later releases may add kinds. */
public enum LimitType {
    /** In pu. */
    LOW_VOLTAGE,
    /** In pu. */
    HIGH_VOLTAGE,
    /** In A. */
    CURRENT,
    /** In kVA, of a branch or a source. */
    APPARENT_POWER,
    /** In kW, of a branch or drawn from a source. */
    ACTIVE_POWER,
    /** In kvar, drawn from a source. */
    REACTIVE_POWER,
    /** In percent of nominal: how far a voltage moves when a new plant or load trips. */
    VOLTAGE_CHANGE
}
