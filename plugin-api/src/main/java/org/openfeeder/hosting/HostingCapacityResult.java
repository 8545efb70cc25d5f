// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.hosting;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.openfeeder.StudyResult;

import java.util.List;

/** The capacity of every bus. */
@Value.Immutable
@JsonDeserialize(builder = HostingCapacityResult.Builder.class)
@JsonPropertyOrder({"status", "gapPercent", "solveSeconds"})
public interface HostingCapacityResult extends StudyResult {

    default CapacityKind kind() {
        return CapacityKind.GENERATION;
    }

    /** True where the buses can take their capacities all at once. */
    default boolean simultaneous() {
        return false;
    }

    /** Largest first. */
    List<BusCapacity> buses();

    final class Builder extends ImmutableHostingCapacityResult.Builder { }
}
