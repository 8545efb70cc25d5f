// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;

import static com.google.common.base.Preconditions.checkArgument;

/** The bands of service quality. The defaults are Brazil's for 1 to 69 kV (ANEEL resolution 505 of 2001). Outside both, voltage is critical. */
@Value.Immutable
@JsonDeserialize(builder = ServiceBands.Builder.class)
public interface ServiceBands {

    default double adequateMinPu() {
        return 0.93;
    }

    default double adequateMaxPu() {
        return 1.05;
    }

    default double precariousMinPu() {
        return Math.min(0.9, adequateMinPu());
    }

    default double precariousMaxPu() {
        return adequateMaxPu();
    }

    static Builder builder() {
        return new Builder();
    }

    @Value.Check
    default void check() {
        checkArgument(precariousMinPu() >= 0 && precariousMinPu() <= adequateMinPu() && adequateMinPu() < adequateMaxPu() && adequateMaxPu() <= precariousMaxPu() && precariousMaxPu() <= 10,
            "the bands are per unit, with precariousMinPu <= adequateMinPu < adequateMaxPu <= precariousMaxPu");
    }

    final class Builder extends ImmutableServiceBands.Builder { }
}
