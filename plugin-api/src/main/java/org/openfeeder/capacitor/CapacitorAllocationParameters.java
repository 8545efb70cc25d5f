// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.capacitor;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.google.common.collect.Range;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyParameters;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import static com.google.common.base.Preconditions.checkArgument;

/** The catalogue, the prices and the limits of a capacitor study. A null limit is no limit. */
@Value.Immutable
@JsonDeserialize(builder = CapacitorAllocationParameters.Builder.class)
public interface CapacitorAllocationParameters extends StudyParameters {

    /** Null: every energised bus but the sources. The default catalogue goes on those of medium voltage alone. */
    @Nullable List<String> candidateBuses();

    /** Null: the default catalogue. */
    @Nullable List<BankType> bankTypes();

    /** The banks that may be removed or moved. All others stay, and their buses take no new one. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    List<ExistingBank> existingBanks();

    /** Counts new banks, and those of {@link #existingBanks()} that stay in the network. */
    @Nullable Integer maxBanks();

    @Nullable Integer maxFixedBanks();

    @Nullable Integer maxSwitchedBanks();

    @Nullable Double maxPurchaseCost();

    @Nullable Double maxInstallationCost();

    /** On purchase, installation and removal together. */
    @Nullable Double maxInvestmentCost();

    @Nullable Double maxYearlyMaintenanceCost();

    /** What each source can deliver. */
    @Nullable Double maxSourceKva();

    @Nullable Double maxSourceKw();

    /** Delivered or absorbed. */
    @Nullable Double maxSourceKvar();

    default int horizonYears() {
        return 10;
    }

    /** The first year counts at face value. */
    default double interestRatePercent() {
        return 8;
    }

    /** True: the voltage band is a hard limit. False: it is only priced. Null: a feeder that is within its band stays so, and any other is priced. */
    default @Nullable Boolean enforceVoltageBand() {
        return null;
    }

    /** For one bus, one pu outside its band, for one hour. */
    default double violationCostPerPuHour() {
        return 1000;
    }

    /** Factors on the violation cost by bus id. Other buses have 1. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    Map<String, Double> violationWeights();

    /** Whether a bus's violation cost is also multiplied by its load at the level, in MW. */
    default boolean weightViolationByLoad() {
        return false;
    }

    default double energyCostPerKwh() {
        return 0.1;
    }

    /** The off-load taps of the distribution transformers at the load buses, as factors on the voltage band. Empty: no choice. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    List<Double> transformerTaps();

    /** The effort of the proof, as so many load flows. Null: about a tenth of the time limit. */
    @Nullable Long maxProofLoadFlows();

    static Builder builder() {
        return new Builder();
    }

    @Value.Check
    default void check() {
        Map<String, @Nullable Number> amounts = new LinkedHashMap<>();
        amounts.put("maxBanks", maxBanks());
        amounts.put("maxFixedBanks", maxFixedBanks());
        amounts.put("maxSwitchedBanks", maxSwitchedBanks());
        amounts.put("maxPurchaseCost", maxPurchaseCost());
        amounts.put("maxInstallationCost", maxInstallationCost());
        amounts.put("maxInvestmentCost", maxInvestmentCost());
        amounts.put("maxYearlyMaintenanceCost", maxYearlyMaintenanceCost());
        amounts.put("maxSourceKva", maxSourceKva());
        amounts.put("maxSourceKw", maxSourceKw());
        amounts.put("maxSourceKvar", maxSourceKvar());
        amounts.put("interestRatePercent", interestRatePercent());
        amounts.put("violationCostPerPuHour", violationCostPerPuHour());
        amounts.put("energyCostPerKwh", energyCostPerKwh());
        amounts.put("maxProofLoadFlows", maxProofLoadFlows());
        violationWeights().forEach((bus, weight) -> amounts.put("violationWeights." + bus, weight));
        amounts.forEach((key, amount) -> checkArgument(amount == null || Range.closed(0.0, 1e18).contains(amount.doubleValue()), "%s must be from 0 to 1e18, not %s", key, amount));
        checkArgument(horizonYears() >= 1 && horizonYears() <= 1000, "horizonYears must be from 1 to 1000, not %s", horizonYears());
        checkArgument(transformerTaps().size() <= 50, "transformerTaps may have at most 50 entries");
        transformerTaps().forEach(tap -> checkArgument(tap >= 0.5 && tap <= 1.5, "transformerTaps are factors from 0.5 to 1.5, not %s", tap));
        List<BankType> types = Objects.requireNonNullElse(bankTypes(), List.of());
        checkArgument(types.size() <= 100, "bankTypes may have at most 100 entries");
        Set<String> ids = new HashSet<>();
        types.forEach(type -> checkArgument(ids.add(type.id()), "bankTypes has two types named '%s'", type.id()));
        Set<String> existing = new HashSet<>();
        existingBanks().forEach(bank -> checkArgument(existing.add(bank.id()), "existingBanks lists '%s' twice", bank.id()));
    }

    final class Builder extends ImmutableCapacitorAllocationParameters.Builder { }
}
