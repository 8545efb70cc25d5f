// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.steps;

import org.openfeeder.LimitType;
import org.openfeeder.impl.flow.steps.Series;

import java.util.Comparator;
import java.util.Map;

/**
 * A step at which a limit is tight or broken.
 *
 * @param regulators by id: those that stood elsewhere than the network has them
 */
public record Binding(int step, Map<String, Integer> regulators) {

    public static final Comparator<Series.Breach> WORST_FIRST = Comparator.comparingDouble(breach -> -severity(breach.violation().type(), breach.excess()));

    public static Binding of(Series series, int step) {
        return new Binding(step, series.regulatorsAt(step));
    }

    /** A tenth of a pu outside a band is as bad as a flow of twice its limit. */
    public static double severity(LimitType type, double excess) {
        return type == LimitType.LOW_VOLTAGE || type == LimitType.HIGH_VOLTAGE ? 10 * excess : excess;
    }
}
