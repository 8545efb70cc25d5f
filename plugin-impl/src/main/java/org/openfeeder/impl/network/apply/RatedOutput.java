// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.iidm.network.Generator;

import java.util.stream.DoubleStream;

/** Runs plants at their ratings. */
public final class RatedOutput {

    /** Converters write 9999 MW, or more, for a rating that they do not know. */
    private static final double PLACEHOLDER_MW = 9000;

    private RatedOutput() {
    }

    /** The least of its highest active power and its rated power; 0 if neither is known. */
    public static double ratingMw(Generator plant) {
        return plant.isCondenser() ? 0 : DoubleStream.of(plant.getMaxP(), plant.getRatedS()).filter(mw -> mw > 0 && mw < PLACEHOLDER_MW).min().orElse(0);
    }

    /** A running plant keeps its power factor. One without a rating stays as it is. */
    public static void set(Generator plant) {
        double mw = ratingMw(plant);
        if (mw > 0) {
            plant.setTargetQ(plant.getTargetP() > 0 ? plant.getTargetQ() * mw / plant.getTargetP() : plant.getTargetQ()).setTargetP(mw);
        }
    }
}
