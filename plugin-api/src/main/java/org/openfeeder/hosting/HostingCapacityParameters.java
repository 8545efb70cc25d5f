// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.hosting;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyParameters;

import java.util.List;

import static com.google.common.base.Preconditions.checkArgument;

/** The generator that is tried at each bus, alone. Its output follows the levels' generation factors. */
@Value.Immutable
@JsonDeserialize(builder = HostingCapacityParameters.Builder.class)
public interface HostingCapacityParameters extends StudyParameters {

    /** Null: every energised bus but the sources. */
    @Nullable List<String> candidateBuses();

    /** Positive where it delivers reactive power, negative where it absorbs it. */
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
    }

    final class Builder extends ImmutableHostingCapacityParameters.Builder { }
}
