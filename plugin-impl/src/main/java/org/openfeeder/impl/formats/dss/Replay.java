// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

/** Builds something up from an element's values in their order, with the side effects that each has in OpenDSS. */
interface Replay {

    void set(Argument value);

    /** After the last value of a command, OpenDSS works out what follows from them. */
    default void endEdit() {
    }

    /** Where a command between two edits has made OpenDSS build its matrices. */
    default void build() {
    }
}
