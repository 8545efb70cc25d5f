// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

import java.util.Map;

/** The network at one load level, as the validating load flow solved it. */
@Value.Immutable
@JsonDeserialize(builder = LevelState.Builder.class)
public interface LevelState {

    String name();

    double hours();

    /** Of lines and transformers. */
    double lossesKw();

    double minVoltagePu();

    double maxVoltagePu();

    /** The sum, over the buses with load, of the distance outside the band. */
    double voltageViolationPu();

    /** Drawn from all sources. */
    double sourceKw();

    /** Drawn from all sources. */
    double sourceKvar();

    /** What is drawn from each source. */
    Map<String, Power> sources();

    /** The highest flow as a share of its limit. Null where no branch has one. */
    @Nullable Double maxLoadingPercent();

    /** The branch that has it. */
    default @Nullable String maxLoadingElement() {
        return null;
    }

    /** By bus id, for every energised bus. In an unbalanced network, the mean of its phases. */
    Map<String, Double> voltagesPu();

    /** By bus id and then by phase: "1", "2" or "3". Empty in a balanced network. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    Map<String, Map<String, Double>> phaseVoltagesPu();

    /** By branch id, for every energised one that has a limit: its highest flow as a share of that. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    default Map<String, Double> loadingsPercent() {
        return Map.of();
    }

    /** The position of every tap changer. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    Map<String, Integer> taps();

    /** The sections in service of every bank and reactor. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    Map<String, Integer> sections();

    final class Builder extends ImmutableLevelState.Builder { }
}
