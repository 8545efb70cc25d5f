// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import org.openfeeder.impl.support.Words;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** From dark blue through grey to yellow, after the cividis map: lightness carries the order, so it reads in grey print and with any colour vision. */
record ColourScale(double low, double high, boolean logarithmic) {

    static final int SHADES = 16;

    private static final int[][] ANCHORS = {{0, 32, 77}, {60, 77, 110}, {124, 123, 120}, {178, 158, 88}, {232, 188, 0}};

    static ColourScale of(Collection<Double> values, boolean logarithmic) {
        DoubleSummaryStatistics range = values.stream().mapToDouble(value -> value).summaryStatistics();
        boolean wide = logarithmic && range.getMax() > 4 * range.getMin() && range.getMax() > 0;
        return new ColourScale(wide ? Math.max(range.getMin(), range.getMax() / 1000) : range.getMin(), range.getMax(), wide);
    }

    static String colour(int shade) {
        double position = shade * (ANCHORS.length - 1.0) / (SHADES - 1);
        int anchor = Math.min(ANCHORS.length - 2, (int) position);
        return "#" + IntStream.range(0, 3).mapToObj(channel -> HexFormat.of().toHexDigits((byte) Math.round(ANCHORS[anchor][channel]
            + (position - anchor) * (ANCHORS[anchor + 1][channel] - ANCHORS[anchor][channel])))).collect(Collectors.joining());
    }

    int shade(double value) {
        double share = logarithmic ? Math.log(Math.max(low, value) / low) / Math.log(high / low) : high > low ? (value - low) / (high - low) : 0.5;
        return Math.clamp((int) (share * SHADES), 0, SHADES - 1);
    }

    Markup legend(String unit) {
        Markup legend = new Markup().add("<span class=\"scale\">$ <svg width=\"160\" height=\"12\" aria-hidden=\"true\">", Words.number(low));
        IntStream.range(0, SHADES).forEach(shade -> legend.add("<rect x=\"$\" width=\"10.5\" height=\"12\" fill=\"$\"/>", 10 * shade, colour(shade)));
        return legend.add("</svg> $ $$</span>", Words.number(high), unit, logarithmic ? ", logarithmic" : "");
    }
}
