// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.upgrade;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;

import static com.google.common.base.Preconditions.checkArgument;

/** A line regulator with 16 steps each way, on every phase of its line. */
@Value.Immutable
@JsonDeserialize(builder = RegulatorType.Builder.class)
public interface RegulatorType extends CatalogueEntry {

    double maxCurrentA();

    /** Installed. */
    double cost();

    default double yearlyMaintenanceCost() {
        return 0;
    }

    /** How far it can raise the voltage, and lower it. */
    default double rangePercent() {
        return 10;
    }

    static Builder builder() {
        return new Builder();
    }

    @Value.Check
    default void check() {
        Amounts.requirePositive("maxCurrentA", maxCurrentA());
        Amounts.requireNotNegative("cost", cost());
        Amounts.requireNotNegative("yearlyMaintenanceCost", yearlyMaintenanceCost());
        checkArgument(rangePercent() >= 1 && rangePercent() <= 30, "rangePercent must be from 1 to 30, not %s", rangePercent());
    }

    final class Builder extends ImmutableRegulatorType.Builder { }
}
