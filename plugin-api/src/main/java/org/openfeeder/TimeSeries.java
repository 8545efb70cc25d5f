// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

import java.util.List;
import java.util.Map;

/** What a state comes to over every step of a load profile. Regulators carry their positions from step to step. */
@Value.Immutable
@JsonDeserialize(builder = TimeSeries.Builder.class)
public interface TimeSeries {

    int steps();

    double energyLossesKwh();

    /** Of the steps at which any limit is broken. */
    double hoursOutsideLimits();

    String minVoltageStep();

    String maxVoltageStep();

    /** The highest flow at any step, as a share of its limit. Null where no branch has one. */
    @Nullable Double maxLoadingPercent();

    /** By id: the steps of position that each regulating or scheduled device moves. */
    Map<String, Integer> operations();

    /** Those at which some feeder has no load flow solution. They do not count in the energy or the extremes. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    List<String> unsolvedSteps();

    /** Where a plan's settings differ by level and steps are grouped: for each step, the index of the level whose settings it takes. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    List<Integer> levelOfStep();

    final class Builder extends ImmutableTimeSeries.Builder { }
}
