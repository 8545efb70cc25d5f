// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import org.openfeeder.impl.network.model.Drive;
import org.openfeeder.impl.network.model.Steps;

import java.util.List;

/**
 * A generator that is tried at every step; with a negative power, a load.
 *
 * @param followsGeneration whether its power is that at a generation factor of 1, and not the same at all times
 */
public record NewPlant(int site, double mw, double mvar, boolean followsGeneration) {

    public static Trial trial(List<NewPlant> plants, double generationFactor, Trial onto) {
        for (NewPlant plant : plants) {
            double factor = plant.followsGeneration ? generationFactor : 1;
            onto.addGenerator(plant.site, factor * plant.mw, factor * plant.mvar);
        }
        return onto;
    }

    /** What its powers are multiplied by. */
    public Drive drive(Steps.Drives drives) {
        return followsGeneration ? drives.generationFactor() : Drive.constant(1);
    }
}
