// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.restoration;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.powsybl.contingency.Contingency;
import com.powsybl.contingency.ContingencyElement;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyParameters;

import java.util.List;
import java.util.Map;

import static com.google.common.base.Preconditions.checkArgument;

/** Which failures are studied, and what may be switched. With {@link #outages()} alone, they are the one event. With neither those nor contingencies, every line and transformer fails in turn. */
@Value.Immutable
@JsonDeserialize(builder = RestorationParameters.Builder.class)
public interface RestorationParameters extends StudyParameters {
    /** By the id of each event: the equipment that fails in it. Any {@link #outages()} are then out of service before each. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    Map<String, List<String>> contingencies();

    /** As for reconfiguration. Isolation may open other switches too. */
    @Nullable List<String> switchable();

    /** For each event, after its isolation. Null: no limit. */
    @Nullable Integer maxSwitchingOperations();

    /** By load id: what one of its kW counts for. Default 1. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    Map<String, Double> loadPriorities();

    /**
     * Whether the band holds even at the buses that are outside it before the failure. False: those only may not get worse. Null: true if
     * {@link #minVoltagePu()} or {@link #maxVoltagePu()} is given and switching can meet it in the intact network.
     */
    @Nullable Boolean enforceVoltageBand();

    /** How much an overload or a high voltage that is there before the failure may grow: in percent of the rating, or of the nominal voltage. */
    default double brokenLimitTolerancePercent() {
        return 0.5;
    }

    static Builder builder() {
        return new Builder();
    }

    @Value.Check
    default void check() {
        Integer cap = maxSwitchingOperations();
        checkArgument(cap == null || cap >= 0, "maxSwitchingOperations must be 0 or more, not %s", cap);
        checkArgument(brokenLimitTolerancePercent() >= 0 && brokenLimitTolerancePercent() <= 100, "brokenLimitTolerancePercent must be from 0 to 100, not %s",
            brokenLimitTolerancePercent());
        loadPriorities().forEach((id, weight) -> checkArgument(weight >= 0 && weight <= 1e6, "loadPriorities.%s must be from 0 to 1e6, not %s", id, weight));
        contingencies().forEach((id, failed) -> checkArgument(!failed.isEmpty(), "contingencies.%s names no equipment", id));
    }

    final class Builder extends ImmutableRestorationParameters.Builder {
        /** Adds PowSyBl's contingencies. One on a single side of a branch takes out the whole branch. */
        public Builder addContingencies(List<Contingency> added) {
            added.forEach(contingency -> putContingencies(contingency.getId(), contingency.getElements().stream().map(ContingencyElement::getId).toList()));
            return this;
        }
    }
}
