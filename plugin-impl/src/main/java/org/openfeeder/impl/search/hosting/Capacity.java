// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.hosting;

import com.google.common.collect.Comparators;
import org.openfeeder.hosting.LimitKind;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What stops a power, for each group of limits.
 *
 * @param end where the load flow's solution ends, or the search did; nothing counts beyond it
 */
public record Capacity(Map<Stop.Group, Stop> stops, Stop end) {

    private static final Comparator<Stop> LOWEST_FIRST = Comparator.comparingDouble(Stop::mw).thenComparing(Stop::estimated);

    /** Both must hold. */
    public Capacity and(Capacity other) {
        Map<Stop.Group, Stop> lower = new LinkedHashMap<>(stops);
        other.stops.forEach((group, stop) -> lower.merge(group, stop, BinaryOperator.minBy(LOWEST_FIRST)));
        return new Capacity(lower, Comparators.min(end, other.end, LOWEST_FIRST));
    }

    /** An estimate never is. */
    public Stop first() {
        return Stream.concat(reached().map(Map.Entry::getValue).filter(stop -> !stop.estimated()), Stream.of(end)).min(LOWEST_FIRST).orElseThrow();
    }

    /** With the first stop brought down. */
    public Capacity loweredTo(double mw) {
        Stop.Cause cause = first().cause();
        return and(cause == null ? new Capacity(Map.of(), end.at(mw)) : new Capacity(Map.of(cause.group(), first().at(mw)), end));
    }

    public Map<LimitKind, Double> kwByKind() {
        double leastKw = first().kw();
        return reached().collect(Collectors.toMap(own -> own.getKey().kind(), own -> Math.max(leastKw, own.getValue().kw()), Math::min, () -> new EnumMap<>(LimitKind.class)));
    }

    /** What the limits that hold as given allow. Empty if the search ended before one of them, or the end of the solution. */
    public Optional<Stop> beyondBrokenLimits() {
        return Stream.concat(reached().filter(own -> !own.getKey().brokenBefore()).map(Map.Entry::getValue), Stream.of(end).filter(stop -> !stop.estimated()))
                .min(LOWEST_FIRST).map(stop -> stop.at(Math.max(stop.mw(), first().mw())));
    }

    private Stream<Map.Entry<Stop.Group, Stop>> reached() {
        return stops.entrySet().stream().filter(own -> own.getValue().mw() <= end.mw());
    }
}
