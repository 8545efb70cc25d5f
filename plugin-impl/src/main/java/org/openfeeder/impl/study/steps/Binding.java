// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.steps;

import org.openfeeder.impl.flow.steps.Series;
import org.openfeeder.impl.network.limits.Excess;

import java.util.Comparator;
import java.util.Map;

/**
 * A step at which a limit is tight or broken.
 *
 * @param regulators by id: those that stood elsewhere than the network has them
 */
public record Binding(int step, Map<String, Integer> regulators) {

    public static final Comparator<Series.Breach> WORST_FIRST = Comparator.comparingDouble(breach -> -Excess.severity(breach.violation(), breach.excess()));

    public static Binding of(Series series, int step) {
        return new Binding(step, series.regulatorsAt(step));
    }
}
