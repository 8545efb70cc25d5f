// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.reconfiguration;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyParameters;

import java.util.List;

import static com.google.common.base.Preconditions.checkArgument;

/** What may be switched, and how often. */
@Value.Immutable
@JsonDeserialize(builder = ReconfigurationParameters.Builder.class)
public interface ReconfigurationParameters extends StudyParameters {

    /** Switches, or lines and transformers in bus-breaker topology. Null: the switches that an operator would use; where there are none, the lines. */
    @Nullable List<String> switchable();

    /** Each opening and each closing is one. Null: no limit. */
    @Nullable Integer maxSwitchingOperations();

    /** Keeps this share of the lines closed, the heaviest by Prim's tree of the meshed flows. Above 0 the search is shorter, and proves nothing. */
    default double fixHeaviestLinesPercent() {
        return 0;
    }

    /** False: returns the best plan of the heuristics with its gap, and spends no time on a proof. */
    default boolean prove() {
        return true;
    }

    static Builder builder() {
        return new Builder();
    }

    @Value.Check
    default void check() {
        Integer cap = maxSwitchingOperations();
        checkArgument(cap == null || cap >= 0, "maxSwitchingOperations must be 0 or more, not %s", cap);
        checkArgument(fixHeaviestLinesPercent() >= 0 && fixHeaviestLinesPercent() <= 100, "fixHeaviestLinesPercent must be from 0 to 100, not %s", fixHeaviestLinesPercent());
    }

    final class Builder extends ImmutableReconfigurationParameters.Builder { }
}
