// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

/** What becomes of a profile's missing rows and empty cells. */
public enum ProfileGaps {
    REFUSE,
    /** They lie on the straight line between their neighbours, and a warning counts them. */
    INTERPOLATE
}
