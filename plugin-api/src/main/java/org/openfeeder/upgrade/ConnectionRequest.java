// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.upgrade;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.openfeeder.hosting.CapacityKind;

import static com.google.common.base.Preconditions.checkArgument;

/** A new plant or load that must fit. */
@Value.Immutable
@JsonDeserialize(builder = ConnectionRequest.Builder.class)
public interface ConnectionRequest {

    String busId();

    CapacityKind kind();

    double pKw();

    /** Positive where reactive power goes the way of the active: a generator delivers it, and a load takes it. */
    default double powerFactor() {
        return 1;
    }

    /** Of its generator or load once the plan is applied. Null: one is chosen, and the plan has it. */
    @Nullable String id();

    static Builder builder() {
        return new Builder();
    }

    @Value.Check
    default void check() {
        Amounts.requirePositive("pKw", pKw());
        checkArgument(Math.abs(powerFactor()) >= 0.01 && Math.abs(powerFactor()) <= 1, "powerFactor must be from 0.01 to 1, or the negative of that, not %s", powerFactor());
    }

    final class Builder extends ImmutableConnectionRequest.Builder { }
}
