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
 * The voltages and loadings of a state, at one level or over many. Each is by id.
 *
 * @param lowestPu on any phase
 * @param outsideBand the buses that break a limit of their voltage at some level or step
 */
public record Readings(Map<String, Double> lowestPu, Map<String, Double> highestPu, Map<String, Double> loadingPercent, Set<String> outsideBand) {

    public static Readings at(State state, int level) {
        Readings readings = empty(state);
        readings.add(state.levels().get(level));
        return readings;
    }

    /** And over the steps of a profile at which each limit is broken most. */
    static Readings overLevels(State state) {
        Readings readings = empty(state);
        state.levels().forEach(readings::add);
        for (Violation violation : state.violations()) {
            if (Excess.isVoltage(violation)) {
                readings.addVoltage(violation.elementId(), violation.value());
            } else {
                readings.loadingPercent.computeIfPresent(violation.elementId(), (id, percent) -> Math.max(percent, 100 * violation.value() / violation.limit()));
            }
        }
        return readings;
    }

    static Readings overEveryStep(NetworkCheckResult check) {
        Readings readings = empty(check.initial());
        check.buses().forEach(bus -> DoubleStream.of(bus.minVoltagePu(), bus.maxVoltagePu()).forEach(pu -> readings.addVoltage(bus.busId(), pu)));
        check.branches().forEach(branch -> Optional.ofNullable(branch.maxLoadingPercent()).ifPresent(percent -> readings.loadingPercent.put(branch.id(), percent)));
        return readings;
    }

    private static Readings empty(State state) {
        return new Readings(new HashMap<>(), new HashMap<>(), new HashMap<>(), state.violations().stream().filter(Excess::isVoltage).map(Violation::elementId).collect(Collectors.toSet()));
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
