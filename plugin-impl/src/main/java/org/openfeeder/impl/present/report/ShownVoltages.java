// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.google.common.collect.Maps;
import org.openfeeder.LevelState;

import java.util.Collections;
import java.util.Comparator;
import java.util.Map;

/** The one voltage that a picture gives each bus. */
final class ShownVoltages {
    private ShownVoltages() {
    }

    /** In an unbalanced network, that of the phase furthest from 1 pu: a mean would hide it. */
    static Map<String, Double> of(LevelState level) {
        return level.phaseVoltagesPu().isEmpty() ? level.voltagesPu()
            : Maps.transformValues(level.phaseVoltagesPu(), phases -> Collections.max(phases.values(), Comparator.comparingDouble(pu -> Math.abs(pu - 1))));
    }
}
