// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.tap;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.openfeeder.PlanResult;
import org.openfeeder.State;

import java.util.List;

/** The network as given, with its settings frozen; under local control; and coordinated. */
@Value.Immutable
@JsonDeserialize(builder = TapCoordinationResult.Builder.class)
@JsonPropertyOrder({"status", "gapPercent", "solveSeconds"})
@SuppressWarnings("immutables:from")
public interface TapCoordinationResult extends PlanResult<TapPlan> {

    @Override
    List<TapPlan> solutions();

    TapCoordinationParameters.Objective objective();

    double initialObjective();

    /** With each regulator following its own target, as the load flow simulates it. */
    State localControl();

    double localControlObjective();

    final class Builder extends ImmutableTapCoordinationResult.Builder { }
}
