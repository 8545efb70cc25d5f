// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import java.util.List;
import java.util.Map;

/**
 * The positions that a plan holds at each step.
 *
 * @param settings each by control id; a control that is in none is free
 * @param byStep which setting each step has; empty if all have the first
 */
public record Holds(List<Map<String, Integer>> settings, int[] byStep) {

    public static final Holds NONE = always(Map.of());

    public static Holds always(Map<String, Integer> setting) {
        return new Holds(List.of(setting), new int[0]);
    }

    int settingOf(int step) {
        return byStep.length == 0 ? 0 : byStep[step];
    }
}
