// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.upgrade.MeasureKind;

/** A new generator, whose output follows the levels' generation factors. */
public record GeneratorChoice(DeviceSite place, double kw, double reactiveShare, double costPerKw) implements Choice {

    public GeneratorChoice withKw(double newKw) {
        return new GeneratorChoice(place, newKw, reactiveShare, costPerKw);
    }

    @Override
    public Slot slot() {
        return new Slot(MeasureKind.GENERATORS, place.node());
    }

    @Override
    public double investment() {
        return kw * costPerKw;
    }

    @Override
    public boolean isOnAGrid() {
        return true;
    }

    @Override
    public void applyTo(Draft draft) {
        draft.generators.add(new FeederGenerator(place.generatorId(), place.node(), kw / 1000, kw * reactiveShare / 1000, true, null));
    }
}
