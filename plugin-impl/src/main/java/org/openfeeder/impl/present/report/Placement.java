// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import org.openfeeder.impl.present.atlas.Diagram;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Where a diagram's points are drawn, in a picture of a fixed width.
 *
 * @param schematic whether links are drawn with right angles
 * @param spacing about the distance between neighbouring points
 */
record Placement(double[] x, double[] y, double height, boolean schematic, double spacing) {

    static final double WIDTH = 1000;
    static final double MARGIN = 44;

    private static final double MAX_HEIGHT = 1300;

    /** On the network's coordinates if it has enough, and as a one-line diagram. */
    static List<Placement> allOf(Diagram diagram) {
        return diagram.isPlaced() ? List.of(byCoordinates(diagram), TreeLayout.of(diagram)) : List.of(TreeLayout.of(diagram));
    }

    /** A point without coordinates goes where its parent is. */
    private static Placement byCoordinates(Diagram diagram) {
        double[][] places = new double[diagram.size()][];
        IntStream.range(0, places.length).forEach(point -> places[point] = Objects.requireNonNullElse(diagram.given.get(point), new double[0]));
        for (int i = places.length - 1; i >= 0; i--) {
            int point = diagram.order[i];
            if (diagram.parent[point] >= 0 && places[diagram.parent[point]].length == 0) {
                places[diagram.parent[point]] = places[point];
            }
        }
        double[] any = Arrays.stream(places).filter(place -> place.length > 0).findFirst().orElseThrow();
        for (int point : diagram.order) {
            places[point] = places[point].length > 0 ? places[point] : diagram.parent[point] < 0 ? any : places[diagram.parent[point]];
        }
        DoubleSummaryStatistics east = Arrays.stream(places).mapToDouble(place -> place[0]).summaryStatistics();
        DoubleSummaryStatistics north = Arrays.stream(places).mapToDouble(place -> place[1]).summaryStatistics();
        double scale = Math.min((WIDTH - 2 * MARGIN) / (east.getMax() - east.getMin()), Math.min(MAX_HEIGHT, 350 + 4.0 * places.length) / (north.getMax() - north.getMin()));
        double left = (WIDTH - scale * (east.getMax() - east.getMin())) / 2;
        double height = scale * (north.getMax() - north.getMin()) + 2 * MARGIN;
        return new Placement(Arrays.stream(places).mapToDouble(place -> left + scale * (place[0] - east.getMin())).toArray(),
            Arrays.stream(places).mapToDouble(place -> MARGIN + scale * (north.getMax() - place[1])).toArray(), height, false, Math.min(60, 0.4 * Math.sqrt(WIDTH * height / places.length)));
    }
}
