// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.hosting;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LimitType;

import java.util.Map;

/** What one bus can take before a limit is broken, or one that is broken already gets worse by more than the tolerance. */
@Value.Immutable
@JsonDeserialize(builder = BusCapacity.Builder.class)
public interface BusCapacity {

    String busId();

    /** At a generation factor of 1. */
    double capacityKw();

    /** The bus, branch or source whose limit stops it; the bus itself where no limit does. */
    String limitedBy();

    /** Null where no limit stops it before the load flow's solution ends. */
    @Nullable LimitType limit();

    /** The level at which it is stopped. */
    String level();

    /** Given where the limit that stops it is broken without new generation: what the bus could take if those limits were disregarded. */
    @Nullable Double capacityBeyondBrokenLimitsKw();

    /** What each kind of limit alone allows. A kind is absent if it is not in force, or is not reached while the load flow has a solution. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    default Map<LimitKind, Double> capacityByLimitKw() {
        return Map.of();
    }

    /** True where the figures above {@link #capacityKw} are only estimates, and a kind that is far above may be absent. */
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    default boolean higherFiguresEstimated() {
        return false;
    }

    /** True where the validating load flow confirmed it; the rest come from the plugin's own. */
    boolean validated();

    /** Null without a load profile. False where it is known to hold only at the levels. */
    default @Nullable Boolean holdsAtEveryStep() {
        return null;
    }

    final class Builder extends ImmutableBusCapacity.Builder { }
}
