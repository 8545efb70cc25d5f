// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.google.common.primitives.Doubles;
import org.openfeeder.impl.network.read.Names;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.support.Words;

import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A small chart with axes. */
final class Plot {

    private static final double WIDTH = 480;
    private static final double LEFT = 64;
    private static final double RIGHT = 22;
    private static final double TOP = 12;

    private final Markup svg = new Markup();
    private final double height;
    private final double bottom;
    private final double[] horizontal;
    private final double[] vertical;

    /** The ranges are widened to round numbers; {@code whole} keeps the ticks of an axis to whole ones. */
    Plot(double height, double[] horizontalRange, double[] verticalRange, boolean wholeHorizontal, boolean wholeVertical) {
        this.height = height;
        bottom = height - 42;
        horizontal = axis(horizontalRange, 6, wholeHorizontal);
        vertical = axis(verticalRange, height > 200 ? 6 : 3, wholeVertical);
    }

    static Markup of(Pictures.Chart chart, Names names) {
        boolean schedule = !chart.levels().isEmpty();
        double[] x = chart.x();
        Plot plot = new Plot(schedule ? 130 : 280, new double[] {Doubles.min(x), Doubles.max(x) + (schedule ? 1 : 0)}, new double[] {Doubles.min(chart.y()), Doubles.max(chart.y())}, true, schedule);
        plot.drawAxes(chart.horizontal(), chart.vertical(), tick -> !schedule ? Words.number(tick) : tick < x.length ? shortName(chart.levels().get((int) tick)) : "");
        Markup path = new Markup().add("M$ $", plot.x(x[0]), plot.y(chart.y()[0]));
        for (int i = 0; i < x.length; i++) {
            if (schedule) {
                path.add("V$H$", plot.y(chart.y()[i]), plot.x(x[i] + 1));
            } else {
                path.add("L$ $", plot.x(x[i]), plot.y(chart.y()[i]));
                plot.svg.add("<circle class=\"dot\" cx=\"$\" cy=\"$\" r=\"3.5\"><title>$: $</title></circle>", plot.x(x[i]), plot.y(chart.y()[i]), Words.number(x[i]), Figure.kw(chart.y()[i]));
            }
        }
        return plot.path("after", path).finish(names.apply(chart.title()));
    }

    double x(double value) {
        return LEFT + (WIDTH - LEFT - RIGHT) * (value - horizontal[0]) / (horizontal[1] - horizontal[0]);
    }

    double y(double value) {
        return bottom - (bottom - TOP) * (value - vertical[0]) / (vertical[1] - vertical[0]);
    }

    void drawAxes(String horizontalLabel, String verticalLabel, DoubleFunction<String> horizontalTick) {
        ticks(vertical).forEach(tick -> svg.add("<path class=\"grid\" d=\"M$ $H$\"/><text x=\"$\" y=\"$\" class=\"end\">$</text>", LEFT, y(tick), WIDTH - RIGHT, LEFT - 6, y(tick) + 4,
            Figure.plain(tick)));
        ticks(horizontal).forEach(tick -> svg.add("<path class=\"grid\" d=\"M$ $v4\"/><text x=\"$\" y=\"$\">$</text>", x(tick), bottom, x(tick), bottom + 19, horizontalTick.apply(tick)));
        svg.add("<text x=\"$\" y=\"$\">$</text><text transform=\"translate(14 $) rotate(-90)\">$</text>", (LEFT + WIDTH) / 2, height - 4, horizontalLabel, (TOP + bottom) / 2, verticalLabel);
    }

    Plot path(String style, Markup data) {
        svg.add("<path class=\"$\" d=\"$\"/>", style, data);
        return this;
    }

    void limit(double value) {
        path("limit", new Markup().add("M$ $H$", LEFT, y(value), WIDTH - RIGHT));
    }

    Markup finish(String title) {
        return new Markup().add("<figure><figcaption>$</figcaption><svg viewBox=\"0 0 $ $\" class=\"plot\" role=\"img\" aria-label=\"$\">$</svg></figure>", title, WIDTH, height, title, svg);
    }

    /** The end of a time stamp tells the steps apart. */
    private static String shortName(String level) {
        return level.length() > 11 ? level.substring(level.length() - 11) : level;
    }

    private static DoubleStream ticks(double[] axis) {
        return IntStream.rangeClosed(0, (int) Math.round((axis[1] - axis[0]) / axis[2])).mapToDouble(i -> Math.rint((axis[0] + i * axis[2]) * 1e9) / 1e9);
    }

    /** The start, the end and the step. */
    private static double[] axis(double[] range, int ticks, boolean whole) {
        double span = range[1] - range[0] > 1e-9 ? range[1] - range[0] : whole ? 1 : Math.max(1e-3, Math.abs(range[0]) / 10);
        double power = Math.pow(10, Math.floor(Math.log10(span / ticks)));
        double step = Math.max(whole ? 1 : 0, DoubleStream.of(1, 2, whole ? 4 : 5, 5, 10).map(digit -> digit * power).filter(size -> span / size <= ticks).findFirst().orElse(10 * power));
        double start = Math.floor(range[0] / step + 1e-9) * step;
        return new double[] {start, Math.max(start + step, Math.ceil(range[1] / step - 1e-9) * step), step};
    }
}
