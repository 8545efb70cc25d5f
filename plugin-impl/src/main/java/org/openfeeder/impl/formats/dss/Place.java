// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.openfeeder.StudyException;

/** Where a command stands. {@code command} counts the commands of all files in the order that they were read. */
record Place(String file, int line, int command) {
    StudyException error(String message) {
        return new StudyException(file + ", line " + line + ": " + message);
    }
}
