// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.capacitor;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.openfeeder.PlanResult;

import java.util.List;

/** The best capacitor plans. */
@Value.Immutable
@JsonDeserialize(builder = CapacitorAllocationResult.Builder.class)
@JsonPropertyOrder({"status", "gapPercent", "solveSeconds"})
@SuppressWarnings("immutables:from")
public interface CapacitorAllocationResult extends PlanResult<CapacitorPlan> {

    @Override
    List<CapacitorPlan> solutions();

    /** What it costs to leave the network as it is. */
    Costs initialCosts();

    /** Null where no idle bank is worth switching on. The plans do not count on them, unless they are listed as existing banks. */
    default @Nullable IdleBanks idleBanks() {
        return null;
    }

    final class Builder extends ImmutableCapacitorAllocationResult.Builder { }
}
