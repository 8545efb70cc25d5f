// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.upgrade;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

import java.util.Objects;
import java.util.Set;

import static com.google.common.base.Preconditions.checkArgument;

/** A transformer that may replace a smaller one of two windings, whose ratio, vector group and tap changer it keeps. */
@Value.Immutable
@JsonDeserialize(builder = TransformerType.Builder.class)
public interface TransformerType extends CatalogueEntry {

    double ratedKva();

    /** Installed. */
    double cost();

    /** 1 or 3: only in place of one that has so many. Null: of any. */
    @Nullable Integer phases();

    /** Null: as the old one has. */
    @Nullable Double shortCircuitPercent();

    /** At the rated power. Null: the same share of it as the old one's. */
    @Nullable Double loadLossKw();

    /** Null: the same share of the rated power as the old one's. */
    @Nullable Double noLoadLossKw();

    static Builder builder() {
        return new Builder();
    }

    @Value.Check
    default void check() {
        Amounts.requirePositive("ratedKva", ratedKva());
        Amounts.requireNotNegative("cost", cost());
        Amounts.requirePositive("shortCircuitPercent", shortCircuitPercent());
        Amounts.requireNotNegative("loadLossKw", loadLossKw());
        Amounts.requireNotNegative("noLoadLossKw", noLoadLossKw());
        checkArgument(Set.of(1, 3).contains(Objects.requireNonNullElse(phases(), 3)), "phases must be 1 or 3, not %s", phases());
        checkArgument(100 * Objects.requireNonNullElse(loadLossKw(), 0.0) / ratedKva() < Objects.requireNonNullElse(shortCircuitPercent(), 100.0),
            "loadLossKw of '%s' is more than its short-circuit voltage allows", id());
    }

    final class Builder extends ImmutableTransformerType.Builder { }
}
