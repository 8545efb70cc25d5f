// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.survey;

import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.model.Level;

/** A candidate bus: a site of a part. */
public record Spot(int index, SurveyedPart owner, int site) {

    public String busId() {
        return owner.part().sites().get(site).id();
    }

    /** A generator here at a level, given its output at a generation factor of 1. */
    public Trial addGenerator(Trial devices, Level level, double mw, double mvar) {
        return devices.addGenerator(site, mw * level.generationFactor(), mvar * level.generationFactor());
    }
}
