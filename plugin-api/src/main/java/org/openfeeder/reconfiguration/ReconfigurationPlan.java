// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.reconfiguration;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.openfeeder.Plan;

import java.util.List;

/** A radial topology and the way to it. The objective is the mean losses in kW. */
@Value.Immutable
@JsonDeserialize(builder = ReconfigurationPlan.Builder.class)
@JsonPropertyOrder("objective")
public interface ReconfigurationPlan extends Plan {

    /** The switchable elements that are left open. */
    List<String> open();

    int operations();

    /** No step drops load, but one that breaks before it makes. */
    List<SwitchingStep> sequence();

    /** The lines and transformers that it energises, which are dead now: first those isolated at both ends. Someone may be working on them. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    default List<String> reenergised() {
        return List.of();
    }

    final class Builder extends ImmutableReconfigurationPlan.Builder { }
}
