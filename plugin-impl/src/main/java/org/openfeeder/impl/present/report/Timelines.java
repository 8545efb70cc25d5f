// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.google.common.primitives.Doubles;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.present.tables.Pictures;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** A profile's curves, each in time order and as a duration curve. Many steps share a stroke, which reaches their extremes. */
final class Timelines {

    private static final int STROKES = 400;
    private static final int HEIGHT = 220;

    private Timelines() {
    }

    /** The script draws each anew, in time order, so that it zooms. */
    static Markup of(List<Pictures.Timeline> timelines) {
        Markup moving = new Markup();
        Markup charts = new Markup();
        for (int i = 0; i < timelines.size(); i++) {
            moving.add("<figure><figcaption>$</figcaption><div id=\"timeline-$\"></div></figure>", timelines.get(i).title(), i);
            charts.add("<div class=\"still\">$</div>$", inTimeOrder(timelines.get(i)), byDuration(timelines.get(i)));
        }
        return timelines.isEmpty() ? charts : new Markup().add("<section><h2>Step by step</h2><div class=\"moving\">$"
            + "<p class=\"note\">Drag over a plot to zoom, and double-click to go back.</p></div><div class=\"charts\">$</div></section>", moving, charts);
    }

    private static Markup inTimeOrder(Pictures.Timeline timeline) {
        List<String> steps = timeline.steps();
        Plot plot = plot(timeline, steps.size() - 1);
        plot.drawAxes("Step, from " + steps.getFirst() + " to " + steps.getLast(), timeline.unit(), tick -> Figure.plain(tick).toString());
        timeline.curves().forEach(curve -> plot.path("after thin", strokes(plot, curve, 1)));
        return plot.finish(timeline.title());
    }

    private static Markup byDuration(Pictures.Timeline timeline) {
        Plot plot = plot(timeline, 100);
        plot.drawAxes("Share of the time above, %", timeline.unit(), tick -> Figure.plain(tick).toString());
        for (double[] curve : timeline.curves()) {
            double[] falling = curve.clone();
            Doubles.sortDescending(falling);
            plot.path("after", strokes(plot, falling, 100.0 / (curve.length - 1)));
        }
        return plot.finish(timeline.title() + ": duration curve");
    }

    private static Plot plot(Pictures.Timeline timeline, double width) {
        DoubleSummaryStatistics range = timeline.curves().stream().flatMapToDouble(Arrays::stream).summaryStatistics();
        return new Plot(HEIGHT, new double[] {0, width}, new double[] {range.getMin(), range.getMax()}, true, false);
    }

    private static Markup strokes(Plot plot, double[] curve, double perStep) {
        Markup path = new Markup().add("M$ $", plot.x(0), plot.y(curve[0]));
        int stride = Math.ceilDiv(curve.length, STROKES);
        for (int first = 0; first < curve.length; first += stride) {
            DoubleSummaryStatistics some = Arrays.stream(curve, first, Math.min(curve.length, first + stride)).summaryStatistics();
            path.add("L$ $V$", plot.x(first * perStep), plot.y(some.getMax()), plot.y(some.getMin()));
        }
        return path;
    }
}
