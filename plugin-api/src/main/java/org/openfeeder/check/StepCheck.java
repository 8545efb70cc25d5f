// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.check;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** The whole network at one step. */
@Value.Immutable
@JsonDeserialize(builder = StepCheck.Builder.class)
public interface StepCheck {

    String name();

    double minVoltagePu();

    double maxVoltagePu();

    /** Null where no branch has a limit. */
    @Nullable Double maxLoadingPercent();

    /** Drawn from all sources. */
    double sourceKw();

    double lossesKw();

    boolean withinLimits();

    final class Builder extends ImmutableStepCheck.Builder { }
}
