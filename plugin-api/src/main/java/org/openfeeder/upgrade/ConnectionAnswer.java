// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.upgrade;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LimitType;

/** The answer to all requests for connection together. */
@Value.Immutable
@JsonDeserialize(builder = ConnectionAnswer.Builder.class)
public interface ConnectionAnswer {

    Verdict verdict();

    double requestedKw();

    /** How much fits with no measure at all, with every request cut by the same share. */
    double freeKw();

    /** The bus or branch that stops more. Null where all fits, or where the load flow's solution ends first. */
    @Nullable String limitedBy();

    @Nullable LimitType limit();

    /** A request fits if it breaks no limit, and worsens none that is broken already by more than half a percent. */
    enum Verdict { FITS, FITS_WITH_MEASURES, DOES_NOT_FIT }

    final class Builder extends ImmutableConnectionAnswer.Builder { }
}
