// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;

/** One bus's shares of the time, by the levels' hours. They add up to 100. */
@Value.Immutable
@JsonDeserialize(builder = BusService.Builder.class)
public interface BusService {

    String busId();

    double adequatePercent();

    /** Precarious. */
    double drpPercent();

    /** Critical. */
    double drcPercent();

    final class Builder extends ImmutableBusService.Builder { }
}
