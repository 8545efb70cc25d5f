// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.dg;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.openfeeder.PlanResult;

import java.util.List;

/** The best plans for new generators, and every bus's own best. */
@Value.Immutable
@JsonDeserialize(builder = DgSitingResult.Builder.class)
@JsonPropertyOrder({"status", "gapPercent", "solveSeconds"})
@SuppressWarnings("immutables:from")
public interface DgSitingResult extends PlanResult<DgPlan> {

    @Override
    List<DgPlan> solutions();

    /** The objective of the network as it is. */
    double initialObjective();

    /** Best first; the buses where the limits cannot be met come last. */
    List<RankedBus> ranking();

    final class Builder extends ImmutableDgSitingResult.Builder { }
}
