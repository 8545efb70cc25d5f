// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.dg;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;

/** The best that one unit alone can do at a bus, by the plugin's own AC load flow. */
@Value.Immutable
@JsonDeserialize(builder = RankedBus.Builder.class)
public interface RankedBus {

    String busId();

    double objective();

    double pKw();

    double qKvar();

    /** False where no unit there meets all limits; this one breaks them least. */
    boolean withinLimits();

    /** True where the bus was only screened: its figures come from a linear model, with the regulators held. */
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    default boolean estimated() {
        return false;
    }

    final class Builder extends ImmutableRankedBus.Builder { }
}
