// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.reconfiguration;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

import java.util.List;

/** One step of a switching sequence: first the closings, then the openings, unless it breaks before it makes. Its figures come from the plugin's own AC load flow. */
@Value.Immutable
@JsonDeserialize(builder = SwitchingStep.Builder.class)
public interface SwitchingStep {

    List<String> close();

    List<String> open();

    /** The mean after the step. Null where that state was not solved. */
    @Nullable Double lossesKw();

    /** Over all levels, after the step. Null where that state was not solved. */
    @Nullable Double minVoltagePu();

    /** Whether the state after the step is known to meet the limits. */
    boolean withinLimits();

    /** True where the two sides cannot be paralleled, so that it opens first. */
    default boolean breakBeforeMake() {
        return false;
    }

    /** Why they cannot, in words; null where they can. */
    default @Nullable String breakReason() {
        return null;
    }

    /** The loads that are without supply between its opening and its closing. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    default List<String> interruptedLoads() {
        return List.of();
    }

    /** Their power, at the level where it is highest. */
    default double interruptedKw() {
        return 0;
    }

    final class Builder extends ImmutableSwitchingStep.Builder { }
}
