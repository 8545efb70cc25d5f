// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.rating;

import org.openfeeder.LimitType;
import org.openfeeder.Violation;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.search.upgrade.choices.Design;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A level beside those of a study of one: taps and fixed banks that suit the peak stay there at night. It costs nothing, new
 * switched banks are off, and its only limit is the top of the band.
 *
 * @param highPu by bus id: the voltages that are over it without any measure, and may stay there
 */
public record NightCheck(Level level, Map<String, Double> highPu) {

    /** A regulator may come to rest a little elsewhere. */
    private static final double GROWTH_PU = 0.002;

    /** Takes the grid without measures at that one level. Empty where it has no solution. */
    public static Optional<NightCheck> of(Grid atNight) {
        return Optional.ofNullable(new Assessor(atNight, null).solve(Design.EMPTY, false)).map(solved -> new NightCheck(atNight.levels().getFirst().weightless(),
            solved.violations().stream().filter(violation -> violation.type() == LimitType.HIGH_VOLTAGE).collect(Collectors.toMap(Violation::elementId, Violation::value))));
    }

    double allowedPu(String busId, VoltagePoint point) {
        Double given = highPu.get(busId);
        return given == null ? point.highPu() : Math.max(point.highPu(), given + GROWTH_PU);
    }
}
