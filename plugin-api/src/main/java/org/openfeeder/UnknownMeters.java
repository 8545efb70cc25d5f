// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

/** What becomes of a profile's columns that name no equipment of the network. */
public enum UnknownMeters {
    REFUSE,
    /** They are left out, and a warning counts them. */
    SKIP
}
