// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.hosting;

/** What a bus is to take. */
public enum CapacityKind {
    /** A plant of constant power that follows the levels' generation factors. */
    GENERATION,
    /** A load of constant power, the same at every level. */
    LOAD
}
