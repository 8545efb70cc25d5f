// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.restoration;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.openfeeder.StudyResult;

import java.util.List;

/** A plan for each event. Its status is the worst of theirs. */
@Value.Immutable
@JsonDeserialize(builder = RestorationResult.Builder.class)
@JsonPropertyOrder({"status", "gapPercent", "solveSeconds"})
public interface RestorationResult extends StudyResult {
    /** The worst first: by the load that stays dark, then those that break limits, then by operations. */
    List<ContingencyPlan> contingencies();

    /** The ids of those that the study had not reached when it was cut short. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    List<String> unstudiedContingencies();

    /** What is opened for the outages that precede every event. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    List<String> isolation();

    final class Builder extends ImmutableRestorationResult.Builder { }
}
