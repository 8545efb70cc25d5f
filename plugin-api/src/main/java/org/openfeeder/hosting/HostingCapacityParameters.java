// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.hosting;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyParameters;

import java.util.List;
import java.util.Objects;

import static com.google.common.base.Preconditions.checkArgument;

/** What is tried at each bus. */
@Value.Immutable
@JsonDeserialize(builder = HostingCapacityParameters.Builder.class)
public interface HostingCapacityParameters extends StudyParameters {

    /** Null: every energised bus but the sources. */
    @Nullable List<String> candidateBuses();

    default CapacityKind kind() {
        return CapacityKind.GENERATION;
    }

    /** True: the power that all candidate buses can take at once, the same at each. */
    default boolean simultaneous() {
        return false;
    }

    /** How far any voltage may move, in percent of nominal, when the new equipment trips and taps and banks stay where they are. Null: no limit. */
    default @Nullable Double maxVoltageChangePercent() {
        return null;
    }

    /** How much worse a limit that is broken already may get: in percent of the nominal voltage, of a rating, or of a reverse flow. */
    default double brokenLimitTolerancePercent() {
        return 0.5;
    }

    /** Positive where reactive power goes the way of the active: a generator delivers it, and a load takes it. */
    default double powerFactor() {
        return 1;
    }

    /** False: no source takes back active power at any level. */
    default boolean allowReverseFlow() {
        return true;
    }

    static Builder builder() {
        return new Builder();
    }

    @Value.Check
    default void check() {
        checkArgument(Math.abs(powerFactor()) >= 0.01 && Math.abs(powerFactor()) <= 1, "powerFactor must be from 0.01 to 1, or the negative of that, not %s", powerFactor());
        double change = Objects.requireNonNullElse(maxVoltageChangePercent(), 1.0);
        checkArgument(change > 0 && change <= 100, "maxVoltageChangePercent must be above 0 and at most 100, not %s", change);
        checkArgument(brokenLimitTolerancePercent() >= 0 && brokenLimitTolerancePercent() <= 100, "brokenLimitTolerancePercent must be from 0 to 100, not %s",
                brokenLimitTolerancePercent());
    }

    final class Builder extends ImmutableHostingCapacityParameters.Builder { }
}
