// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.upgrade;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** The best plan found with one kind of measure alone. */
@Value.Immutable
@JsonDeserialize(builder = SingleKindPlan.Builder.class)
public interface SingleKindPlan {

    MeasureKind kind();

    /** Its present cost. Null where none was found that meets the limits that the best plan meets. */
    @Nullable Double objective();

    @Nullable Double investmentCost();

    final class Builder extends ImmutableSingleKindPlan.Builder { }
}
