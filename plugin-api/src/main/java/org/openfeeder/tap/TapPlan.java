// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.tap;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.openfeeder.Plan;

import java.util.List;
import java.util.Map;

/** A schedule of settings. A network holds one setting at a time, so applying the plan sets those of {@link #appliedLevel()}. */
@Value.Immutable
@JsonDeserialize(builder = TapPlan.Builder.class)
@JsonPropertyOrder("objective")
public interface TapPlan extends Plan {

    List<LevelSettings> schedule();

    /** The steps that each device moves, counted from its present position. */
    Map<String, Integer> operations();

    /** The level whose load is nearest the network's own. */
    String appliedLevel();

    /** The regulators that applying the plan switches off, because a target alone might not hold their position. */
    List<String> regulatorsSwitchedOff();

    final class Builder extends ImmutableTapPlan.Builder { }
}
