// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.restoration;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.openfeeder.Plan;
import org.openfeeder.State;
import org.openfeeder.Status;
import org.openfeeder.Violation;
import org.openfeeder.reconfiguration.ReconfigurationPlan;
import org.openfeeder.reconfiguration.SwitchingStep;

import java.util.List;
import java.util.Optional;

/** What to do after one event. Its loads are those of the level of highest demand. */
@Value.Immutable
@JsonDeserialize(builder = ContingencyPlan.Builder.class)
@JsonPropertyOrder({"id", "status"})
public interface ContingencyPlan {
    /** The failed element's, or the contingency's. */
    String id();

    /** The equipment that has failed. */
    List<String> failed();

    /** {@code LIMITS_VIOLATED} where the failure overloads what stays in service, and no switching was found that mends it. */
    Status status();

    /** What is opened or taken out first. */
    List<String> isolation();

    /** The load that is dark after the isolation. */
    double interruptedKw();

    /** The load that stays dark in the end, the failed section's own included. */
    double unservedKw();

    /** Of that: what stands in the failed section, or has no tie that could feed it. */
    double unreachableKw();

    List<String> unservedLoads();

    /** The limit that one more load would break; or with {@code LIMITS_VIOLATED}, the worst that is broken. */
    @Nullable Violation stoppedBy();

    /** Each opening and each closing after the isolation. */
    int operations();

    /** What the plan opens, after the isolation. */
    List<String> open();

    List<String> close();

    /** The mean of the whole network in the end. Null where the load flow has no solution. */
    @Nullable Double lossesKw();

    List<SwitchingStep> sequence();

    /** The lines and transformers that it energises, which were dead before the failure. Someone may be working on them. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    List<String> reenergised();

    /** Whether the validating load flow has confirmed it. The others' figures are from the plugin's own. */
    boolean validated();

    /** In the end. Only a study of one event has it. */
    @Nullable State state();

    /** To apply it. Present where there is a {@link #state()}. */
    @Value.NonAttribute
    default Optional<Plan> plan() {
        return Optional.ofNullable(state()).map(state -> new ReconfigurationPlan.Builder().objective(state.lossesKw()).state(state).isolation(isolation()).open(open())
            .operations(operations()).sequence(sequence()).reenergised(reenergised()).build());
    }

    final class Builder extends ImmutableContingencyPlan.Builder { }
}
