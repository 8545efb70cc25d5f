// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.generators;

import org.openfeeder.impl.search.survey.Spot;

/**
 * What a linear model says of one unit at a bus.
 *
 * @param held with the regulators where they are
 * @param hoped if regulators took care of every voltage; the same where there are none
 */
record Estimate(Sizing held, Sizing hoped) {

    /** A model's gains are taken to be at least this share of the true ones. */
    private static final double TRUST = 0.6;

    Spot spot() {
        return held.spots().getFirst();
    }

    /** False if sizing this bus in full would be in vain. */
    boolean couldBeat(Sizing best, Sizing nothing) {
        double gainKw = nothing.objectiveKw() - hoped.objectiveKw();
        boolean couldSaveMore = nothing.objectiveKw() - Math.max(gainKw / TRUST, gainKw * TRUST) <= best.objectiveKw();
        double relief = (nothing.violation() - Math.min(held.violation(), hoped.violation())) / TRUST;
        double bestRelief = nothing.violation() - best.violation();
        return best.violation() > 0 && relief > bestRelief + 1e-6 || relief >= bestRelief - 1e-6 && couldSaveMore;
    }
}
