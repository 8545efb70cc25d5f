// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.dg;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.google.common.collect.Range;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyParameters;

import java.util.List;
import java.util.Objects;

import static com.google.common.base.Preconditions.checkArgument;

/** The units that may be built, and what they are to achieve. Each unit's output follows the levels' generation factors. A null limit is no limit. */
@Value.Immutable
@JsonDeserialize(builder = DgSitingParameters.Builder.class)
public interface DgSitingParameters extends StudyParameters {

    /** Null: every energised bus but the sources. */
    @Nullable List<String> candidateBuses();

    default int maxUnits() {
        return 1;
    }

    @Nullable Double maxTotalKva();

    @Nullable Double maxUnitKva();

    /** The active powers that a unit may have. Empty: any. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    List<Double> sizesKw();

    /** A fixed power factor, at which a unit delivers or absorbs reactive power, whichever is better. Null: free. */
    @Nullable Double powerFactor();

    @Nullable Double minPowerFactor();

    /** False: no source takes back active or reactive power at any level. */
    default boolean allowReverseFlow() {
        return true;
    }

    /** The kW of losses that weigh as much as one pu of the sum, over all buses but the sources, of the distance from 1 pu. */
    default double voltageWeightKwPerPu() {
        return 0;
    }

    static Builder builder() {
        return new Builder();
    }

    @Value.Check
    default void check() {
        checkArgument(maxUnits() >= 1 && maxUnits() <= 20, "maxUnits must be from 1 to 20, not %s", maxUnits());
        checkArgument(Objects.requireNonNullElse(maxTotalKva(), 1.0) > 0, "maxTotalKva must be positive, not %s", maxTotalKva());
        checkArgument(Objects.requireNonNullElse(maxUnitKva(), 1.0) > 0, "maxUnitKva must be positive, not %s", maxUnitKva());
        checkArgument(sizesKw().size() <= 100, "sizesKw may have at most 100 entries");
        sizesKw().forEach(size -> checkArgument(size > 0 && size <= 1e7, "sizesKw must be positive, not %s", size));
        checkArgument(Range.closed(0.01, 1.0).contains(Objects.requireNonNullElse(powerFactor(), 1.0)), "powerFactor must be from 0.01 to 1, not %s", powerFactor());
        checkArgument(Range.closed(0.0, 1.0).contains(Objects.requireNonNullElse(minPowerFactor(), 1.0)), "minPowerFactor must be from 0 to 1, not %s", minPowerFactor());
        checkArgument(Objects.requireNonNullElse(powerFactor(), 1.0) >= Objects.requireNonNullElse(minPowerFactor(), 0.0), "powerFactor is under minPowerFactor");
        checkArgument(voltageWeightKwPerPu() >= 0 && voltageWeightKwPerPu() <= 1e9, "voltageWeightKwPerPu must be 0 or more, not %s", voltageWeightKwPerPu());
    }

    final class Builder extends ImmutableDgSitingParameters.Builder { }
}
