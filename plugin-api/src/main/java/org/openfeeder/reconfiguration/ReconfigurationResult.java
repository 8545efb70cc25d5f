// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.reconfiguration;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.openfeeder.PlanResult;

import java.util.List;

/** The best radial topologies. */
@Value.Immutable
@JsonDeserialize(builder = ReconfigurationResult.Builder.class)
@JsonPropertyOrder({"status", "gapPercent", "solveSeconds"})
@SuppressWarnings("immutables:from")
public interface ReconfigurationResult extends PlanResult<ReconfigurationPlan> {

    @Override
    List<ReconfigurationPlan> solutions();

    /** What the first few operations buy, and last the best plan. */
    List<OperationsRow> lossesByOperations();

    final class Builder extends ImmutableReconfigurationResult.Builder { }
}
