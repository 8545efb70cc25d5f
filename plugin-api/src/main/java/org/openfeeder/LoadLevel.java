// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;

import java.util.Map;

import static com.google.common.base.Preconditions.checkArgument;

/** A loading condition, and how long it lasts. */
@Value.Immutable
@JsonDeserialize(builder = LoadLevel.Builder.class)
public interface LoadLevel {

    String name();

    /** The level's weight: means divide by the sum over the levels. Only a result has levels of 0 hours: a profile's steps that are there for their limits. */
    double hours();

    /** Scales every load. */
    default double loadFactor() {
        return 1;
    }

    /** Scales every generator but the sources. */
    default double generationFactor() {
        return 1;
    }

    /** Powers by equipment id. They replace the scaled ones. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    Map<String, Power> equipment();

    /** By id: where regulators stand before they act, if not where the network has them. A profile's step has those that the steps before it leave. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    default Map<String, Integer> startPositions() {
        return Map.of();
    }

    static LoadLevel of(String name, double hours, double loadFactor) {
        return builder().name(name).hours(hours).loadFactor(loadFactor).build();
    }

    static Builder builder() {
        return new Builder();
    }

    @Value.Check
    default void check() {
        checkArgument(!name().isBlank(), "name must not be empty");
        checkArgument(hours() >= 0 && hours() <= 1e9, "hours must be positive, not %s", hours());
        checkArgument(loadFactor() >= 0 && Double.isFinite(loadFactor()), "loadFactor must be 0 or more, not %s", loadFactor());
        checkArgument(generationFactor() >= 0 && Double.isFinite(generationFactor()), "generationFactor must be 0 or more, not %s", generationFactor());
    }

    final class Builder extends ImmutableLoadLevel.Builder { }
}
