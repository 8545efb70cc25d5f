// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;

/** Load over time, one level a step. */
public interface LoadProfile {

    /**
     * The steps in time order.
     *
     * @throws StudyException if the file has gaps, which only a study may fill: see {@link StudyParameters#profileGaps()}
     */
    List<LoadLevel> steps();

    /**
     * Reads a CSV file, or the first sheet of a workbook.
     *
     * @throws StudyException if the file is unreadable or ambiguous; the message names the row
     */
    static LoadProfile read(Path file) {
        return Services.get().readLoadProfile(file);
    }

    /** Reads a CSV file whose encoding its bytes do not tell. */
    static LoadProfile read(Path file, Charset encoding) {
        return Services.get().readLoadProfile(file, encoding);
    }
}
