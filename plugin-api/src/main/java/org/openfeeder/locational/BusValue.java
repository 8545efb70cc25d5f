// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.locational;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * What one device does at one bus, as means over the levels. An index is 1 at the best bus; where every bus gets worse, it is 0
 * at the least bad and negative elsewhere. All values are null where the load flow has no solution.
 */
@Value.Immutable
@JsonDeserialize(builder = BusValue.Builder.class)
public interface BusValue {

    String busId();

    @Nullable Double lossReliefKw();

    @Nullable Double lossReliefPercent();

    /** Of the loss relief. */
    @Nullable Double index();

    /** The fall of the sum, over all buses, of the distance from 1 pu. */
    @Nullable Double voltageImprovementPu();

    @Nullable Double voltageIndex();

    /** The fall of the highest loading on the bus's own feeder, in points of percent. Null also where that feeder has no ratings. */
    @Nullable Double loadingReliefPercent();

    @Nullable Double loadingIndex();

    /** False where the load flow has no solution with the device at this bus. */
    boolean converged();

    /** True where the validating load flow confirmed the loss relief; the rest come from the plugin's own. */
    boolean validated();

    final class Builder extends ImmutableBusValue.Builder { }
}
