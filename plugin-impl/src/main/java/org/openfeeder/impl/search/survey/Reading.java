// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.survey;

import org.openfeeder.impl.flow.Solution;

import java.util.Arrays;

/**
 * A part's state at one level, kept after its solver has moved on.
 *
 * @param voltagePu by point
 * @param loading by limit; over 1 where it is broken
 * @param positions by control; empty where none acts
 */
public record Reading(double lossesMw, double[] voltagePu, double[] loading, int[] positions) {

    public static Reading of(Solution state) {
        int[] positions = new int[state.part().isRegulated() ? state.part().controls().size() : 0];
        Arrays.setAll(positions, state::position);
        return new Reading(state.lossesMw(), state.voltagesPu(), state.loadings(), positions);
    }
}
