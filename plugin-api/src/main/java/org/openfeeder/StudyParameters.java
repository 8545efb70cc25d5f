// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.google.common.collect.Range;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

import static com.google.common.base.Preconditions.checkArgument;

/** The parameters of every study. Each accessor is also a key of the parameter file. */
public interface StudyParameters {

    /** Empty: one level, the network as it is. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    List<LoadLevel> loadLevels();

    /** Groups a profile's steps, from the highest total demand down, into levels whose durations are in these proportions. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    List<Double> levelHours();

    /** Null: each voltage level's own low limit, else 0.93. A source's own bus is exempt. */
    @Nullable Double minVoltagePu();

    /** Null: each voltage level's own high limit, else 1.05. A source's own bus is exempt. */
    @Nullable Double maxVoltagePu();

    /** Whether the network's permanent limits on current, apparent power and active power hold. */
    default boolean enforceCurrentLimits() {
        return true;
    }

    /** Whether a transformer without a limit of its own has its rated power as one. */
    default boolean enforceRatedPower() {
        return true;
    }

    /** What a level's generation factor multiplies. */
    default GenerationBasis generationBasis() {
        return GenerationBasis.TARGET;
    }

    default UnknownMeters unknownMeters() {
        return UnknownMeters.REFUSE;
    }

    default ProfileGaps profileGaps() {
        return ProfileGaps.REFUSE;
    }

    /** Null for the mode that the script ends in, unless there are levels or a load profile. */
    default @Nullable LoadShapes loadShapes() {
        return null;
    }

    /** The ids of equipment that is out of service. It is isolated, and no plan energises it. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    default List<String> outages() {
        return List.of();
    }

    /** The ids of switches, lines, tap changers and banks that no plan operates. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    default List<String> lockedSwitches() {
        return List.of();
    }

    /** Studies that site equipment or rank buses take only those of at least this nominal voltage, between lines. Null: no limit. */
    default @Nullable Double minCandidateKv() {
        return null;
    }

    /** Null: no limit. */
    default @Nullable Double maxCandidateKv() {
        return null;
    }

    /** When the search returns its best plan so far. Reading and validating come on top. */
    default double timeLimitSeconds() {
        return 60;
    }

    /** How many plans, best first. Studies that rank buses validate this many of the best. */
    default int solutionCount() {
        return 1;
    }

    /** The generators or buses that feed the network. Empty: one is found for each island, and named in the result. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    List<String> sources();

    /** Null: each source's own target. */
    @Nullable Double sourceVoltagePu();

    /** Whether regulating tap changers and banks follow their targets. False: they stay where they are. */
    default boolean simulateRegulators() {
        return true;
    }

    /** What counts as adequate and as precarious voltage in a state's service quality. */
    default ServiceBands serviceBands() {
        return ServiceBands.builder().build();
    }

    @Value.Check
    default void checkShared() {
        checkArgument(loadLevels().size() <= 1000 && levelHours().size() <= 1000, "loadLevels and levelHours may have at most 1000 entries");
        Set<String> names = new HashSet<>();
        loadLevels().forEach(level -> checkArgument(names.add(level.name()), "loadLevels has two levels named '%s'", level.name()));
        for (int i = 0; i < loadLevels().size(); i++) {
            checkArgument(loadLevels().get(i).hours() > 0, "loadLevels[%s]: hours must be positive, not 0", i);
        }
        levelHours().forEach(hours -> checkArgument(hours > 0 && hours <= 1e9, "levelHours must be positive, not %s", hours));
        Double low = minVoltagePu();
        Double high = maxVoltagePu();
        Double source = sourceVoltagePu();
        checkArgument(low == null || Range.closed(0.0, 2.0).contains(low), "minVoltagePu is per unit, from 0 to 2, not %s", low);
        checkArgument(high == null || Range.closed(0.5, 10.0).contains(high), "maxVoltagePu is per unit, from 0.5 to 10, not %s", high);
        checkArgument(source == null || Range.closed(0.5, 1.5).contains(source), "sourceVoltagePu is per unit, from 0.5 to 1.5, not %s", source);
        double leastKv = Objects.requireNonNullElse(minCandidateKv(), 0.0);
        checkArgument(leastKv >= 0, "minCandidateKv must be 0 or more, not %s", leastKv);
        checkArgument(Objects.requireNonNullElse(maxCandidateKv(), leastKv) >= leastKv, "maxCandidateKv must be at least %s, not %s", leastKv, maxCandidateKv());
        checkArgument(timeLimitSeconds() > 0, "timeLimitSeconds must be positive, not %s", timeLimitSeconds());
        checkArgument(solutionCount() >= 1 && solutionCount() <= 1000, "solutionCount must be from 1 to 1000, not %s", solutionCount());
    }
}
