// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.atlas;

import org.openfeeder.LevelState;
import org.openfeeder.State;
import org.openfeeder.Violation;
import org.openfeeder.check.NetworkCheckResult;
import org.openfeeder.impl.network.limits.Excess;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * The extreme voltages and loadings of a state: over its phases at one level, or over many levels too. Each is by id.
 *
 * @param lowestPu on any phase
 * @param outsideBand the buses that break a limit of their voltage at some level or step
 */
public record Extremes(Map<String, Double> lowestPu, Map<String, Double> highestPu, Map<String, Double> loadingPercent, Set<String> outsideBand) {

    public static Extremes at(State state, int level) {
        Extremes extremes = empty(state);
        extremes.add(state.levels().get(level));
        return extremes;
    }

    /** And over the steps of a profile at which each limit is broken most. */
    static Extremes overLevels(State state) {
        Extremes extremes = empty(state);
        state.levels().forEach(extremes::add);
        for (Violation violation : state.violations()) {
            if (Excess.isVoltage(violation)) {
                extremes.addVoltage(violation.elementId(), violation.value());
            } else {
                extremes.loadingPercent.computeIfPresent(violation.elementId(), (id, percent) -> Math.max(percent, 100 * violation.value() / violation.limit()));
            }
        }
        return extremes;
    }

    static Extremes overEveryStep(NetworkCheckResult check) {
        Extremes extremes = empty(check.initial());
        check.buses().forEach(bus -> DoubleStream.of(bus.minVoltagePu(), bus.maxVoltagePu()).forEach(pu -> extremes.addVoltage(bus.busId(), pu)));
        check.branches().forEach(branch -> Optional.ofNullable(branch.maxLoadingPercent()).ifPresent(percent -> extremes.loadingPercent.put(branch.id(), percent)));
        return extremes;
    }

    private static Extremes empty(State state) {
        return new Extremes(new HashMap<>(), new HashMap<>(), new HashMap<>(), state.violations().stream().filter(Excess::isVoltage).map(Violation::elementId).collect(Collectors.toSet()));
    }

    private void add(LevelState level) {
        level.voltagesPu().forEach(this::addVoltage);
        level.phaseVoltagesPu().forEach((id, phases) -> phases.values().forEach(pu -> addVoltage(id, pu)));
        level.loadingsPercent().forEach((id, percent) -> loadingPercent.merge(id, percent, Math::max));
    }

    private void addVoltage(String busId, double pu) {
        lowestPu.merge(busId, pu, Math::min);
        highestPu.merge(busId, pu, Math::max);
    }
}
