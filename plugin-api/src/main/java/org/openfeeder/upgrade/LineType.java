// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.upgrade;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** A conductor or cable that a line may be rebuilt with. Impedances are of the positive sequence. */
@Value.Immutable
@JsonDeserialize(builder = LineType.Builder.class)
public interface LineType extends CatalogueEntry {

    double rOhmPerKm();

    double xOhmPerKm();

    double maxCurrentA();

    double costPerKm();

    /** For each line, whatever its length. */
    default double fixedCost() {
        return 0;
    }

    /** True: only in place of cables. False: only of overhead lines. A line's charging tells which it is. Null: of either. */
    @Nullable Boolean cable();

    static Builder builder() {
        return new Builder();
    }

    @Value.Check
    default void check() {
        Amounts.requirePositive("rOhmPerKm", rOhmPerKm());
        Amounts.requireNotNegative("xOhmPerKm", xOhmPerKm());
        Amounts.requirePositive("maxCurrentA", maxCurrentA());
        Amounts.requireNotNegative("costPerKm", costPerKm());
        Amounts.requireNotNegative("fixedCost", fixedCost());
    }

    final class Builder extends ImmutableLineType.Builder { }
}
