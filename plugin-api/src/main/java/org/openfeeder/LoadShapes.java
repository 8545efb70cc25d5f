// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

/** Which of an OpenDSS script's load shapes are the profile of a study. */
public enum LoadShapes {
    /** Each load's and plant's daily shape. */
    DAILY,
    /** Its yearly shape, for which a load's or a PV system's daily one stands in. */
    YEARLY,
    /** None: the script's snapshot. */
    NONE
}
