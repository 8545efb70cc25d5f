// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.upgrade;

/** A kind of measure. Later releases may add kinds. */
public enum MeasureKind {
    SWITCHING,
    /** Tap positions, regulators' set points, and the sections of existing banks. */
    SETTINGS,
    BANKS,
    /** New line regulators. */
    REGULATORS,
    /** Other conductors. */
    LINES,
    /** Larger transformers. */
    TRANSFORMERS,
    GENERATORS
}
