// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.capacitor;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

import java.util.stream.DoubleStream;

import static com.google.common.base.Preconditions.checkArgument;

/** An entry of the catalogue. Costs are in any one currency. */
@Value.Immutable
@JsonDeserialize(builder = BankType.Builder.class)
public interface BankType {

    String id();

    /** At the bus's nominal voltage. */
    double sizeKvar();

    /** Whether the bank can be off at some levels. */
    default boolean switched() {
        return false;
    }

    default double purchaseCost() {
        return 0;
    }

    default double installationCost() {
        return 0;
    }

    /** Paid when an existing bank of this type is removed or moved. */
    default double removalCost() {
        return 0;
    }

    default double yearlyMaintenanceCost() {
        return 0;
    }

    /** How many can be bought. Null: no limit. */
    @Nullable Integer available();

    static Builder builder() {
        return new Builder();
    }

    @Value.Check
    default void check() {
        checkArgument(sizeKvar() > 0 && sizeKvar() <= 1e7, "sizeKvar must be positive, not %s", sizeKvar());
        checkArgument(DoubleStream.of(purchaseCost(), installationCost(), removalCost(), yearlyMaintenanceCost()).allMatch(cost -> cost >= 0 && cost <= 1e15),
            "the costs of '%s' must be 0 or more", id());
        Integer stock = available();
        checkArgument(stock == null || stock >= 0, "available must be 0 or more, not %s", stock);
    }

    final class Builder extends ImmutableBankType.Builder { }
}
