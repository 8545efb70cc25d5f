// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

import java.util.List;

/**
 * The network over all load levels, as the validating load flow solved it. With a load profile, its extremes, violations and
 * service quality are those of every step.
 */
@Value.Immutable
@JsonDeserialize(builder = State.Builder.class)
public interface State {

    /** The mean over the levels, of lines and transformers. */
    double lossesKw();

    double minVoltagePu();

    double maxVoltagePu();

    /** The mean over the levels of the sum, over the buses with load, of the distance outside the band. */
    double voltageViolationPu();

    /** The mean load that no source feeds. */
    double deEnergisedLoadKw();

    /** Each broken limit, at the level where it is worst. */
    List<Violation> violations();

    ServiceQuality serviceQuality();

    List<LevelState> levels();

    /** Null without a load profile. */
    default @Nullable TimeSeries timeSeries() {
        return null;
    }

    final class Builder extends ImmutableState.Builder { }
}
