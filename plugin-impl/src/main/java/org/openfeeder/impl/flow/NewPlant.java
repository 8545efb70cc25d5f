// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import java.util.List;

/** A generator that is tried at every step, with its output at a generation factor of 1. */
public record NewPlant(int site, double mw, double mvar) {

    public static Trial trial(List<NewPlant> plants, double generationFactor, Trial onto) {
        plants.forEach(plant -> onto.addGenerator(plant.site, generationFactor * plant.mw, generationFactor * plant.mvar));
        return onto;
    }
}
