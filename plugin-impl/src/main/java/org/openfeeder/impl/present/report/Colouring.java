// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.flow.steps.Tally;
import org.openfeeder.impl.present.atlas.Atlas;
import org.openfeeder.impl.present.atlas.Diagram;
import org.openfeeder.impl.present.atlas.Extremes;
import org.openfeeder.impl.present.tables.Pictures;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A diagram's points and links, each with a value and a shade. Voltages and loadings are shaded by their own limits, so that a healthy network looks it.
 *
 * @param pointValues NaN where there is none; empty if no point has one
 */
record Colouring(String title, String unit, Palette palette, double[] pointValues, int[] pointShades, double[] linkValues, int[] linkShades) {

    /** Within this of a limit, or within a fifth of a narrow band, a voltage is near it. */
    private static final double NEAR_PU = 0.01;
    private static final double NEAR_PERCENT = 80;
    private static final int NEAR_LOW = 2;
    private static final int NEAR_HIGH = 3;
    private static final int UNDER = 4;
    private static final int OVER = 5;
    private static final int NEARLY_FULL = 2;
    private static final int OVERLOADED = 3;

    /** Each bus by the reading that is nearest to a limit, or furthest beyond it. */
    static Colouring ofVoltage(Atlas atlas, Extremes extremes) {
        Diagram diagram = atlas.diagram;
        double[] values = new double[diagram.size()];
        int[] shades = new int[diagram.size()];
        for (int point = 0; point < values.length; point++) {
            double low = atlas.rules.lowPu(diagram.nodes.get(point));
            double high = atlas.rules.highPu(diagram.nodes.get(point));
            double lowest = diagram.value(point, extremes.lowestPu());
            double highest = diagram.value(point, extremes.highestPu());
            boolean isLow = lowest - low < high - highest;
            double margin = Math.min(lowest - low, high - highest);
            // A source is exempt, and a plan may have moved a bus's band.
            boolean broken = margin < 0 && diagram.busIds.get(point).stream().anyMatch(extremes.outsideBand()::contains);
            boolean near = margin < Math.min(NEAR_PU, (high - low) / 5) && !Ints.contains(diagram.roots, point);
            values[point] = isLow ? lowest : highest;
            shades[point] = Double.isNaN(margin) ? Palette.NONE : broken ? isLow ? UNDER : OVER : near ? isLow ? NEAR_LOW : NEAR_HIGH : Palette.HEALTHY;
        }
        return new Colouring("Voltage", "pu", Palette.VOLTAGE, values, shades, new double[0], alongLinks(diagram, shades));
    }

    static Colouring ofLoading(Atlas atlas, Extremes extremes) {
        double[] values = byLink(atlas.diagram, extremes.loadingPercent());
        int[] shades = Arrays.stream(values)
            .mapToInt(percent -> Double.isNaN(percent) ? Palette.NONE : percent > 100 * (1 + Tally.TOLERANCE) ? OVERLOADED : percent > NEAR_PERCENT ? NEARLY_FULL : Palette.HEALTHY).toArray();
        return new Colouring("Loading", "%", Palette.LOADING, new double[0], new int[atlas.diagram.size()], values, shades);
    }

    /** A study's own figure has no limit, so its shades run from its least value to its greatest. */
    static Colouring of(Atlas atlas, Pictures.HeatMap map) {
        Diagram diagram = atlas.diagram;
        double[] bounds = bounds(map);
        DoubleToIntFunction shadeOf = value -> Double.isNaN(value) ? Palette.NONE : 1 + (int) Arrays.stream(bounds, 1, bounds.length - 1).filter(bound -> bound <= value).count();
        Palette palette = new Palette(Stream.concat(Stream.of(new Palette.Shade("#dfe2e6", "none", 0)), IntStream.range(1, bounds.length).mapToObj(i -> new Palette.Shade(
            Palette.RAMP.get(i - 1), rounded(bounds[i - 1]) + " to " + rounded(bounds[i]) + (i == bounds.length - 1 ? " " + map.unit() : ""), 1))).toList());
        double[] atPoints = IntStream.range(0, diagram.size()).mapToDouble(point -> diagram.value(point, map.values())).toArray();
        int[] pointShades = Arrays.stream(atPoints).mapToInt(shadeOf).toArray();
        if (Ints.max(pointShades) > Palette.NONE) {
            return new Colouring(map.title(), map.unit(), palette, atPoints, pointShades, new double[0], alongLinks(diagram, pointShades));
        }
        double[] atLinks = byLink(diagram, map.values());
        return new Colouring(map.title(), map.unit(), palette, new double[0], pointShades, atLinks, Arrays.stream(atLinks).mapToInt(shadeOf).toArray());
    }

    boolean showsABrokenLimit() {
        return Arrays.stream(Ints.concat(pointShades, linkShades)).anyMatch(shade -> palette.shades().get(shade).emphasis() > 1);
    }

    /** From the least value to the greatest, with about as many elements between each two. */
    private static double[] bounds(Pictures.HeatMap map) {
        double[] sorted = map.values().values().stream().mapToDouble(value -> value).sorted().toArray();
        int count = Palette.RAMP.size();
        double[] bounds = IntStream.rangeClosed(0, count).mapToDouble(i -> sorted[(int) ((long) i * (sorted.length - 1) / count)]).distinct().toArray();
        return bounds.length > 1 ? bounds : new double[] {bounds[0], bounds[0]};
    }

    private static String rounded(double value) {
        return new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
    }

    private static double[] byLink(Diagram diagram, Map<String, Double> byId) {
        return diagram.links.stream().mapToDouble(link -> byId.getOrDefault(link.equipmentId(), Double.NaN)).toArray();
    }

    /** A link has the shade of the bus that it feeds. A cable's end and a star point have no bus of their own. */
    private static int[] alongLinks(Diagram diagram, int[] pointShades) {
        int[] shades = pointShades.clone();
        Arrays.stream(diagram.order).filter(point -> shades[point] == Palette.NONE && diagram.parent[point] >= 0)
            .filter(point -> diagram.busIds.get(point).stream().allMatch(id -> id.matches("(?s).*#\\d+"))).forEach(point -> shades[point] = shades[diagram.parent[point]]);
        return diagram.links.stream().mapToInt(link -> shades[diagram.parent[link.from()] == link.to() ? link.from() : link.to()]).toArray();
    }
}
