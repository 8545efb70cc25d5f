// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.tap;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyParameters;

import java.util.List;
import java.util.Objects;

import static com.google.common.base.Preconditions.checkArgument;

/** What may move, how often, and to what end. A leg of a three-winding transformer has the transformer's id with {@code _leg_1}, 2 or 3. */
@Value.Immutable
@JsonDeserialize(builder = TapCoordinationParameters.Builder.class)
public interface TapCoordinationParameters extends StudyParameters {

    default Objective objective() {
        return Objective.VOLTAGE_DEVIATION;
    }

    default double referenceVoltagePu() {
        return 1;
    }

    /** The steps that each tap changer may move over the schedule, from its present position. Null: no limit. */
    @Nullable Integer maxTapOperations();

    /** The sections that each bank or reactor may switch over the schedule. Null: no limit. */
    @Nullable Integer maxShuntOperations();

    /** The transformers and shunt compensators that may move. Null: all. */
    @Nullable List<String> devices();

    /** Whether an off-load tap changer may take another position, the same for the whole schedule. */
    default boolean moveOffLoadTaps() {
        return false;
    }

    default Parallel parallelTransformers() {
        return Parallel.KEEP_OFFSET;
    }

    /** How many load flows a proof by enumeration may take. Null: a few seconds' worth. */
    @Nullable Long maxProofLoadFlows();

    static Builder builder() {
        return new Builder();
    }

    @Value.Check
    default void check() {
        checkArgument(referenceVoltagePu() >= 0.5 && referenceVoltagePu() <= 1.5, "referenceVoltagePu is per unit, from 0.5 to 1.5, not %s", referenceVoltagePu());
        checkArgument(Objects.requireNonNullElse(maxTapOperations(), 0) >= 0, "maxTapOperations must be 0 or more, not %s", maxTapOperations());
        checkArgument(Objects.requireNonNullElse(maxShuntOperations(), 0) >= 0, "maxShuntOperations must be 0 or more, not %s", maxShuntOperations());
        checkArgument(Objects.requireNonNullElse(maxProofLoadFlows(), 0L) >= 0, "maxProofLoadFlows must be 0 or more, not %s", maxProofLoadFlows());
    }

    /** What is minimised, as a mean over the levels. */
    enum Objective {
        /** The sum over all buses of the squared distance from the reference voltage, in pu. In an unbalanced network, of the mean of its phases. */
        VOLTAGE_DEVIATION,
        /** In kW. */
        LOSSES,
        /** The reactive power that each source delivers or takes back, summed, in kvar. */
        REACTIVE_FLOW,
        /** As {@link #VOLTAGE_DEVIATION}, but of each phase and not of their mean, so that it also evens the phases out. A bus counts once in all. */
        PHASE_VOLTAGE_DEVIATION
    }

    /** How transformers between the same two buses move. */
    enum Parallel {
        /** Together, as far apart as they are now. */
        KEEP_OFFSET,
        /** Together, at the ratios that are nearest each other. */
        ALIGN,
        /** Each on its own. */
        INDEPENDENT
    }

    final class Builder extends ImmutableTapCoordinationParameters.Builder { }
}
