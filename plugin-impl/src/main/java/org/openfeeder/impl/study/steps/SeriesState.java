// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.steps;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import org.openfeeder.BusService;
import org.openfeeder.ServiceQuality;
import org.openfeeder.State;
import org.openfeeder.TimeSeries;
import org.openfeeder.Violation;
import org.openfeeder.impl.flow.steps.Curves;
import org.openfeeder.impl.flow.steps.Series;
import org.openfeeder.impl.flow.steps.Tally;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.study.validate.ServiceTally;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Puts what every step shows into a state of levels. */
final class SeriesState {

    private SeriesState() {
    }

    /** A limit that only a level breaks is kept, since searches see it broken. */
    static State of(State levels, PlanWalk walk) {
        Series series = walk.series();
        Curves curves = series.curves();
        Map<Leeway.Key, Violation> violations = new LinkedHashMap<>();
        Stream.concat(series.breaches().stream().map(Series.Breach::violation), levels.violations().stream())
            .forEach(violation -> violations.merge(Leeway.Key.of(violation), violation, (step, level) -> Excess.of(level) > Excess.of(step) + 1e-5 ? level : step));
        int lowest = series.stepOfMost(step -> -curves.minVoltagePu[step]);
        int highest = series.stepOfMost(step -> curves.maxVoltagePu[step]);
        List<String> names = series.steps().names();
        TimeSeries time = new TimeSeries.Builder().steps(names.size()).energyLossesKwh(1000 * series.lossesMwh()).hoursOutsideLimits(series.hoursOf(curves.outside.stream()))
            .minVoltageStep(names.get(lowest)).maxVoltageStep(names.get(highest)).operations(series.operations())
            .maxLoadingPercent(levels.levels().getFirst().maxLoadingPercent() == null ? null : 100 * Doubles.max(curves.maxLoading))
            .unsolvedSteps(curves.unsolved.stream().mapToObj(names::get).toList()).levelOfStep(Ints.asList(walk.levelOfStep())).build();
        return new State.Builder().from(levels).minVoltagePu(curves.minVoltagePu[lowest]).maxVoltagePu(curves.maxVoltagePu[highest]).violations(violations.values())
            .serviceQuality(service(series, levels.serviceQuality())).timeSeries(time).build();
    }

    /** Of the buses that have load at some level. */
    private static ServiceQuality service(Series series, ServiceQuality atLevels) {
        Map<String, BusService> byBus = new HashMap<>();
        for (Tally tally : series.tallies()) {
            for (int site = 0; site < tally.part.sites().size(); site++) {
                String id = tally.part.sites().get(site).id();
                byBus.put(id, ServiceTally.ofBus(id, tally.hoursPrecarious[site] / tally.solvedHours(), tally.hoursCritical[site] / tally.solvedHours()));
            }
        }
        return ServiceTally.summarise(atLevels.buses().stream().map(bus -> byBus.getOrDefault(bus.busId(), bus)).toList());
    }
}
