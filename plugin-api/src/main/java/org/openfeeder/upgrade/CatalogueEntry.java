// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.upgrade;

import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

import java.util.Objects;

import static com.google.common.base.Preconditions.checkArgument;

/** What the types of lines, transformers and regulators share. Costs are in any one currency. */
public interface CatalogueEntry {

    String id();

    /** The least nominal voltage between lines that it is for; of a transformer, on its low side. Null: any. */
    @Nullable Double minKv();

    /** Null: any. */
    @Nullable Double maxKv();

    @Value.Check
    default void checkVoltages() {
        double leastKv = Objects.requireNonNullElse(minKv(), 0.0);
        checkArgument(leastKv >= 0 && Objects.requireNonNullElse(maxKv(), leastKv) >= leastKv, "minKv of '%s' must be from 0 to its maxKv", id());
    }
}
