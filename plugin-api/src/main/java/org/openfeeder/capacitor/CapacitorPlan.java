// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.capacitor;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.openfeeder.Plan;
import org.openfeeder.Violation;

import java.util.List;
import java.util.Map;

/** Banks and their operation. The objective is the present cost. */
@Value.Immutable
@JsonDeserialize(builder = CapacitorPlan.Builder.class)
@JsonPropertyOrder("objective")
public interface CapacitorPlan extends Plan {

    List<Bank> banks();

    /** The ids of the existing banks that leave the network. */
    List<String> removed();

    Costs costs();

    /** The yearly cost of maintenance, violations and losses as the network stands, less that with the plan. */
    double yearlySaving();

    /** The investment divided by the yearly saving, undiscounted. Null where nothing is saved. */
    @Nullable Double paybackYears();

    /** The chosen factor for each bus with load, where the study had a choice. The state's violations count against the bands so moved. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    Map<String, Double> transformerTaps();

    /** Of a study of one level: the limits that the fixed banks break, or break further, at 30% of its load. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    default List<Violation> lightLoadViolations() {
        return List.of();
    }

    final class Builder extends ImmutableCapacitorPlan.Builder { }
}
