// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.upgrade;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.openfeeder.PlanResult;

import java.util.List;

/** The plans, and what they are to be weighed against. The initial state is without the new connections. */
@Value.Immutable
@JsonDeserialize(builder = UpgradePlanResult.Builder.class)
@JsonPropertyOrder({"status", "gapPercent", "solveSeconds"})
@SuppressWarnings("immutables:from")
public interface UpgradePlanResult extends PlanResult<Upgrade> {

    @Override
    List<Upgrade> solutions();

    /** Null without requests. */
    @Nullable ConnectionAnswer connection();

    List<SingleKindPlan> singleKindPlans();

    /** The plan found that meets the same limits for the least investment, whatever it loses. Null where that is the best plan, or is none at all. */
    @Nullable Upgrade leastInvestment();

    /** The present cost of the losses with the new connections and no measure. Null where the load flow has no solution for that. */
    @Nullable Double costWithoutMeasures();

    final class Builder extends ImmutableUpgradePlanResult.Builder { }
}
