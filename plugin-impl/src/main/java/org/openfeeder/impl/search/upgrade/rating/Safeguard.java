// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.rating;

import com.google.common.collect.Maps;
import org.openfeeder.LimitType;
import org.openfeeder.Violation;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.search.upgrade.choices.Design;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A state that a study's levels leave out, and that a plan will meet all the same: the night, or a new plant that is off. It costs
 * nothing, and a limit that is broken there without measures may stay so.
 *
 * @param like the study's level whose switched banks are on; -1 for the night, when they are off and only the top of the band counts
 * @param given what is broken there without measures
 */
public record Safeguard(Level level, int like, Map<Leeway.Key, Violation> given) {

    /** Of a voltage in pu, and of a loading: a regulator may come to rest a little elsewhere. */
    private static final double GROWTH = 0.002;

    /** Takes the grid without measures at that one level. Empty where it has no solution. */
    public static Optional<Safeguard> of(Grid grid, int like) {
        return Optional.ofNullable(new Assessor(grid, List.of()).solve(Design.EMPTY))
            .map(solved -> new Safeguard(grid.levels().getFirst().weightless(), like, Maps.uniqueIndex(solved.violations(), Leeway.Key::of)));
    }

    public boolean isNight() {
        return like < 0;
    }

    VoltagePoint band(String busId, VoltagePoint point) {
        Violation low = given.get(new Leeway.Key(busId, LimitType.LOW_VOLTAGE));
        Violation high = given.get(new Leeway.Key(busId, LimitType.HIGH_VOLTAGE));
        return new VoltagePoint(point.site(), point.phase(), point.share(), isNight() ? 0 : low == null ? point.lowPu() : low.value() - GROWTH,
            high == null ? point.highPu() : high.value() + GROWTH);
    }

    /** As a share of what is allowed. */
    double loading(FlowLimit limit, double share) {
        Violation over = given.get(new Leeway.Key(limit.elementId(), limit.type()));
        return over == null ? share : share / (over.value() / over.limit() + GROWTH);
    }
}
