// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.locational;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyParameters;

import java.util.List;
import java.util.Objects;

import static com.google.common.base.Preconditions.checkArgument;

/** What is tried at each bus. */
@Value.Immutable
@JsonDeserialize(builder = LocationalValueParameters.Builder.class)
public interface LocationalValueParameters extends StudyParameters {

    /** Null: every energised bus but the sources. */
    @Nullable List<String> candidateBuses();

    default Device device() {
        return Device.CAPACITOR;
    }

    /** In kvar for a bank, in kW for a generator. Null: those from 5 to 1500 that suit each bus. */
    @Nullable List<Double> sizes();

    /** Of a generator. Negative where it absorbs reactive power. */
    default double powerFactor() {
        return 1;
    }

    static Builder builder() {
        return new Builder();
    }

    @Value.Check
    default void check() {
        List<Double> sizes = Objects.requireNonNullElse(sizes(), List.of(1.0));
        checkArgument(!sizes.isEmpty() && sizes.size() <= 100, "sizes must have from 1 to 100 entries");
        sizes.forEach(size -> checkArgument(size > 0 && size <= 1e7, "sizes must be positive, not %s", size));
        checkArgument(Math.abs(powerFactor()) >= 0.01 && Math.abs(powerFactor()) <= 1, "powerFactor must be from 0.01 to 1, or the negative of that, not %s", powerFactor());
    }

    /** What is put on a bus. */
    enum Device {
        /** A fixed bank, rated at the bus's nominal voltage. */
        CAPACITOR,
        /** A generator of constant power that follows the levels' generation factors. */
        GENERATOR
    }

    final class Builder extends ImmutableLocationalValueParameters.Builder { }
}
