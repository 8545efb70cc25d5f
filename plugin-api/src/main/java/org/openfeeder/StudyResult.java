// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

import java.util.List;

/** What every study reports. */
public interface StudyResult {

    Status status();

    /** How far the best plan may be from the optimum, as a share of its objective. Null where no valid bound is known. */
    @Nullable Double gapPercent();

    /** The time of the search and of its validation, and of solving a profile's steps. */
    double solveSeconds();

    /** Whether the time limit or a stop request cut the search short. */
    boolean stoppedEarly();

    /** How many candidate buses a study of every bus had not reached when it was cut short. Those that it reached are spread over the network. */
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    default int unstudiedBusCount() {
        return 0;
    }

    /** The load flow that gave every state. */
    String validatedBy();

    /** The generators or buses that were taken as sources. */
    List<String> sources();

    /** The buses of the feeders that had no load flow solution, and were left out of the study and of every state. A warning gives the cause. */
    List<String> skippedBuses();

    /** What a user should know before acting on the result. */
    List<String> warnings();

    /** The levels that were studied. */
    List<LoadLevel> loadLevels();

    /** The network as it was given. */
    State initial();
}
