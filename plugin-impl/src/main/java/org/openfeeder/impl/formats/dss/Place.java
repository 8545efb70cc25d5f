// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.openfeeder.StudyException;

/**
 * Where a command stands.
 *
 * @param command counts the commands of all files in the order that they were read
 * @param folder that the files which it names are looked for in
 */
record Place(String file, int line, int command, String folder) {

    StudyException error(String message) {
        return new StudyException(this + ": " + message);
    }

    @Override
    public String toString() {
        return file + ", line " + line;
    }
}
