// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.upgrade;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyParameters;
import org.openfeeder.capacitor.BankType;

import java.util.List;
import java.util.Map;

import static com.google.common.base.Preconditions.checkArgument;

/** The measures that may be taken, and their prices. A null catalogue is the default one, and a null limit is no limit. */
@Value.Immutable
@JsonDeserialize(builder = UpgradePlanParameters.Builder.class)
public interface UpgradePlanParameters extends StudyParameters {

    /** Null: all but generators. */
    @Nullable List<MeasureKind> measures();

    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    List<ConnectionRequest> connections();

    @Nullable List<LineType> lineTypes();

    /** By line id. They win over the file's. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    Map<String, Double> lineLengthsKm();

    @Nullable List<TransformerType> transformerTypes();

    @Nullable List<RegulatorType> regulatorTypes();

    @Nullable List<BankType> bankTypes();

    /** For banks and generators. Null: every energised bus but the sources. */
    @Nullable List<String> candidateBuses();

    /** Of new banks. */
    @Nullable Integer maxBanks();

    /** Of new generators. */
    default int maxUnits() {
        return 1;
    }

    /** At which a new generator delivers or absorbs reactive power, whichever is better. */
    default double powerFactor() {
        return 1;
    }

    /** What its energy earns is not counted. */
    default double generatorCostPerKw() {
        return 1000;
    }

    /** Switches, or lines and transformers in bus-breaker topology. Null: the switches that an operator would use; where there are none, the lines. */
    @Nullable List<String> switchable();

    /** Each opening and each closing is one. */
    @Nullable Integer maxSwitchingOperations();

    default double switchingOperationCost() {
        return 500;
    }

    default int horizonYears() {
        return 10;
    }

    /** The first year counts at face value. */
    default double interestRatePercent() {
        return 8;
    }

    default double energyCostPerKwh() {
        return 0.1;
    }

    /** False: spends no time on trying every plan, even where there are few. */
    default boolean prove() {
        return true;
    }

    static Builder builder() {
        return new Builder();
    }

    @Value.Check
    default void check() {
        Amounts.requireCatalogue("lineTypes", lineTypes(), LineType::id);
        Amounts.requireCatalogue("transformerTypes", transformerTypes(), TransformerType::id);
        Amounts.requireCatalogue("regulatorTypes", regulatorTypes(), RegulatorType::id);
        Amounts.requireCatalogue("bankTypes", bankTypes(), BankType::id);
        lineLengthsKm().forEach((id, km) -> Amounts.requirePositive("lineLengthsKm." + id, km));
        Amounts.requireNotNegative("maxBanks", maxBanks());
        Amounts.requireNotNegative("generatorCostPerKw", generatorCostPerKw());
        Amounts.requireNotNegative("maxSwitchingOperations", maxSwitchingOperations());
        Amounts.requireNotNegative("switchingOperationCost", switchingOperationCost());
        Amounts.requireNotNegative("interestRatePercent", interestRatePercent());
        Amounts.requireNotNegative("energyCostPerKwh", energyCostPerKwh());
        checkArgument(maxUnits() >= 1 && maxUnits() <= 20, "maxUnits must be from 1 to 20, not %s", maxUnits());
        checkArgument(powerFactor() >= 0.01 && powerFactor() <= 1, "powerFactor must be from 0.01 to 1, not %s", powerFactor());
        checkArgument(horizonYears() >= 1 && horizonYears() <= 1000, "horizonYears must be from 1 to 1000, not %s", horizonYears());
    }

    final class Builder extends ImmutableUpgradePlanParameters.Builder { }
}
