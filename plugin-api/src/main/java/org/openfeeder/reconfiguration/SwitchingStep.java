// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.reconfiguration;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

import java.util.List;

/** One step of a switching sequence: first the closings, then the openings. Its figures come from the plugin's own AC load flow. */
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

    final class Builder extends ImmutableSwitchingStep.Builder { }
}
