// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

import static com.google.common.base.Preconditions.checkArgument;

/** The power of one load, generator or battery at one level, in the sign convention that IIDM has for it. */
@Value.Immutable
@JsonDeserialize(builder = Power.Builder.class)
public interface Power {

    /** Null: the level's factor applies. */
    @Nullable Double pKw();

    /** Null: the equipment keeps its power factor. */
    @Nullable Double qKvar();

    static Power of(@Nullable Double pKw, @Nullable Double qKvar) {
        return new Builder().pKw(pKw).qKvar(qKvar).build();
    }

    @Value.Check
    default void check() {
        Double p = pKw();
        Double q = qKvar();
        checkArgument((p == null || Double.isFinite(p)) && (q == null || Double.isFinite(q)), "pKw and qKvar must be finite");
    }

    final class Builder extends ImmutablePower.Builder { }
}
