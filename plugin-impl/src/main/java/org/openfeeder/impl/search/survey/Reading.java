// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.survey;

import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Solution;

import java.util.Arrays;

/**
 * A part's state at one level, kept after its solver has moved on.
 *
 * @param voltagePu by point
 * @param loading by limit; over 1 where it is broken
 */
public record Reading(double lossesMw, double[] voltagePu, double[] loading) {

    public static Reading of(Solution state) {
        Part part = state.part();
        double[] voltages = new double[part.points().size()];
        Arrays.setAll(voltages, state::voltagePu);
        double[] loading = new double[part.limits().size()];
        Arrays.setAll(loading, limit -> part.limits().get(limit).loading(state.flow(limit)));
        return new Reading(state.lossesMw(), voltages, loading);
    }
}
