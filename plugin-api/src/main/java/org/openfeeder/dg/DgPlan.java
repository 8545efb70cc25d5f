// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.dg;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.openfeeder.Plan;

import java.util.List;

/** New generators. The objective is the mean of the losses in kW plus the weighted voltage deviation. */
@Value.Immutable
@JsonDeserialize(builder = DgPlan.Builder.class)
@JsonPropertyOrder("objective")
public interface DgPlan extends Plan {

    List<DgUnit> units();

    final class Builder extends ImmutableDgPlan.Builder { }
}
