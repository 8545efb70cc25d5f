// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.validate;

import org.openfeeder.LoadLevel;
import org.openfeeder.impl.network.apply.Changes;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * A plan as it is to be validated.
 *
 * @param positions for each level, the tap positions and sections that are held, by id
 * @param bandFactors by bus id, where a distribution transformer's tap moves the voltage band
 */
public record Scenario(Changes changes, List<LoadLevel> levels, IntFunction<Map<String, Integer>> positions, Map<String, Double> bandFactors) {

    public static Scenario of(Changes changes, List<LoadLevel> levels) {
        return new Scenario(changes, levels, level -> Map.of(), Map.of());
    }
}
