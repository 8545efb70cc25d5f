// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.check;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** One energised line or transformer over all steps. */
@Value.Immutable
@JsonDeserialize(builder = BranchCheck.Builder.class)
public interface BranchCheck {

    String id();

    /** At any end, on any conductor. */
    double maxCurrentA();

    /** Of its strictest limit; null if it has none. */
    @Nullable Double maxLoadingPercent();

    /** The mean. */
    double lossesKw();

    double hoursOverLimit();

    final class Builder extends ImmutableBranchCheck.Builder { }
}
