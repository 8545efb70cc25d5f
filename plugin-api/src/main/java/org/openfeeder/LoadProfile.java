// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import java.nio.file.Path;
import java.util.List;

/** Load over time, one level a step. */
public interface LoadProfile {

    /** The steps in time order. */
    List<LoadLevel> steps();

    /**
     * Reads a CSV file.
     *
     * @throws StudyException if the file is unreadable or ambiguous; the message names the row
     */
    static LoadProfile read(Path file) {
        return Services.get().readLoadProfile(file);
    }
}
