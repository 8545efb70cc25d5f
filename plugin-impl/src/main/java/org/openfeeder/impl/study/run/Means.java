// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

/** What a study can do about a limit that is broken as given. */
public enum Means {

    /** New equipment. It costs money, so it is bought for a limit only if it mends that limit. */
    PURCHASES,
    /** Switching, which can move load off a branch and lift a voltage. Doing part of that is worth it. */
    SWITCHING,
    /** Taps and banks, which govern voltages. What they take off an overload is worth pursuing only if it is all of it. */
    SETTINGS
}
