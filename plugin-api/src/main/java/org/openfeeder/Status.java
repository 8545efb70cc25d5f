// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

/** What is known about a result. */
public enum Status {
    /** No better plan can exist on the AC equations: by a valid bound or a full enumeration. */
    OPTIMAL,
    /** The plan meets the hard limits; a better one may exist. */
    FEASIBLE,
    /**
     * No plan found meets the hard limits. The one that violates them least is returned; but a limit that is broken as given, and
     * that the study cannot mend, is only kept from growing.
     */
    LIMITS_VIOLATED
}
