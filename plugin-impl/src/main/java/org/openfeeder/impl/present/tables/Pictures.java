// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.tables;

import java.util.List;
import java.util.Map;

/** What an analysis wants drawn in its report. */
public record Pictures(List<Mark> marks, List<HeatMap> heatMaps, List<Chart> charts, List<Timeline> timelines) {

    public Pictures(List<Mark> marks, List<HeatMap> heatMaps, List<Chart> charts) {
        this(marks, heatMaps, charts, List.of());
    }

    public static Pictures marking(List<Mark> marks) {
        return new Pictures(marks, List.of(), List.of());
    }

    /** What a plan does at a bus, a branch, a switch or a shunt. */
    public record Mark(String id, Symbol symbol, String text) { }

    /** A value for some buses or some branches, the highest first. Its key is a name in the style of the JSON's. */
    public record HeatMap(String key, String title, String unit, Map<String, Double> values) { }

    /**
     * One curve.
     *
     * @param levels for a schedule, which is drawn in steps: the name of each point; else empty
     */
    public record Chart(String title, String horizontal, String vertical, double[] x, double[] y, List<String> levels) { }

    /** Curves over the steps of a profile. They are drawn in time order, and sorted as duration curves. */
    public record Timeline(String title, String unit, List<String> steps, List<double[]> curves) { }

    public enum Symbol { BANK, GENERATOR, LOAD, OPENED, CLOSED, SETTING, REPLACED }
}
