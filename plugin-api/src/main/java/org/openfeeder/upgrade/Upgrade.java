// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.upgrade;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.openfeeder.Plan;
import org.openfeeder.reconfiguration.SwitchingStep;

import java.util.List;

/** A mix of measures. Its objective is the present cost of investment, upkeep and losses. */
@Value.Immutable
@JsonDeserialize(builder = Upgrade.Builder.class)
public interface Upgrade extends Plan {

    double investmentCost();

    /** The present cost of the new equipment's upkeep. */
    double maintenanceCost();

    /** The present cost of all the network's losses. */
    double lossesCost();

    List<Measure> measures();

    /** The order of the switching, which comes after the other measures. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    List<SwitchingStep> sequence();

    /** What the plan connects, each with its id. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    List<ConnectionRequest> connections();

    final class Builder extends ImmutableUpgrade.Builder { }
}
