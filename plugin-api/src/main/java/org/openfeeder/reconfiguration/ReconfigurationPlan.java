// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.reconfiguration;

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

    /** No step drops load. */
    List<SwitchingStep> sequence();

    final class Builder extends ImmutableReconfigurationPlan.Builder { }
}
