// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.google.common.base.Ascii;
import com.google.common.collect.Maps;
import org.openfeeder.impl.network.read.Names;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws a diagram coloured by a value of its buses or its branches, with a plan's marks. The more buses, the less is said of each. */
final class FeederPicture {

    private static final int MAX_TOOLTIPS = 1500;
    private static final int MAX_TIES_DRAWN = 25;
    private static final int MAX_MARK_LABELS = 30;
    /** From this spacing on every bus is named, in part if need be. Down to the tight one, only if all names fit. */
    private static final double LABEL_SPACING = 34;
    private static final double TIGHT_LABEL_SPACING = 24;
    private static final Map<Pictures.Symbol, String> SHAPES = Maps.immutableEnumMap(Map.of(
        Pictures.Symbol.BANK, "<rect x=\"-8\" y=\"-8\" width=\"16\" height=\"16\"/><path d=\"M-2-5v10M2-5v10M-6 0h4M2 0h4\"/>",
        Pictures.Symbol.GENERATOR, "<circle r=\"9\"/><path d=\"M-5 0q2.5-7 5 0t5 0\"/>",
        Pictures.Symbol.OPENED, "<circle r=\"7\"/><path d=\"M-4-4l8 8M4-4l-8 8\"/>",
        Pictures.Symbol.CLOSED, "<path class=\"solid\" d=\"M0-8l8 8l-8 8l-8-8z\"/>",
        Pictures.Symbol.REPLACED, "<path d=\"M0-8l8 8-8 8-8-8z\"/>", Pictures.Symbol.SETTING, "<circle r=\"8\"/><path d=\"M-4 4l8-8M0-4h4v4\"/>"));
    private static final Map<Pictures.Symbol, String> MEANINGS = Maps.immutableEnumMap(Map.of(Pictures.Symbol.BANK, "bank", Pictures.Symbol.GENERATOR, "new generator",
        Pictures.Symbol.OPENED, "to open", Pictures.Symbol.CLOSED, "to close", Pictures.Symbol.SETTING, "moves", Pictures.Symbol.REPLACED, "replaced"));

    private final Diagram diagram;
    private final Placement at;
    private final Names names;
    private final boolean fewTies;
    private final Map<String, Diagram.Link> linkById = new HashMap<>();

    FeederPicture(Diagram diagram, Names names) {
        this.diagram = diagram;
        this.names = names;
        at = Placement.of(diagram);
        fewTies = !at.schematic() || diagram.links.stream().filter(link -> !link.closed()).count() <= MAX_TIES_DRAWN;
        diagram.links.forEach(link -> linkById.put(link.id(), link));
    }

    /** {@code flagged} buses get a ring, and {@code flagMeaning} says why. */
    Markup draw(String title, Map<String, Double> values, ColourScale scale, String unit, List<Pictures.Mark> marks, Set<String> flagged, String flagMeaning) {
        Markup svg = new Markup().add("<svg viewBox=\"0 0 $ $\" class=\"feeder\" role=\"img\" aria-label=\"$\">", Placement.WIDTH, at.height(), title);
        double[] value = new double[diagram.size()];
        for (int point : diagram.order) {
            value[point] = diagram.value(point, values);
            // A cable's end and a star point have no bus of their own.
            value[point] = diagram.busIds.get(point).isEmpty() && diagram.parent[point] >= 0 ? value[diagram.parent[point]] : value[point];
        }
        boolean ties = drawLinks(svg, value, values, scale);
        drawBuses(svg, value, scale, unit, flagged);
        Arrays.stream(diagram.roots).forEach(root -> svg.add("<path class=\"source\" transform=\"translate($ $) scale($)\" d=\"M-9-8l16 8l-16 8z\"/>", at.x()[root], at.y()[root], markScale()));
        drawMarks(svg, marks);
        Markup legend = scale.legend(unit).add(key("<path class=\"source\" d=\"M-7-6l13 6l-13 6z\"/>"), "source");
        if (diagram.links.stream().anyMatch(Diagram.Link::transformer) && at.spacing() > 8) {
            legend.add(key("<g class=\"coils\"><circle cx=\"-3\" r=\"5\"/><circle cx=\"3\" r=\"5\"/></g>"), "transformer");
        }
        if (ties) {
            legend.add(key("<path class=\"open\" d=\"M-10 0h20\"/>"), "open");
        }
        if (!flagged.isEmpty()) {
            legend.add(key("<circle class=\"flag\" r=\"6\"/>"), flagMeaning);
        }
        marks.stream().map(Pictures.Mark::symbol).distinct().sorted().forEach(symbol -> legend.add(key("<g class=\"mark\">" + SHAPES.get(symbol) + "</g>"), MEANINGS.getOrDefault(symbol, "")));
        return new Markup().add("<figure><figcaption>$</figcaption>$</svg><p class=\"legend\">$</p></figure>", title, svg, legend);
    }

    private static String key(String shape) {
        return "<span><svg viewBox=\"-11 -11 22 22\" width=\"20\" height=\"20\" aria-hidden=\"true\">" + shape + "</svg> $</span>";
    }

    /** One path for each shade keeps a large picture small. Returns whether any open link is drawn. */
    private boolean drawLinks(Markup svg, double[] value, Map<String, Double> byId, ColourScale scale) {
        Map<Integer, Markup> byShade = new TreeMap<>();
        Markup open = new Markup();
        Markup coils = new Markup();
        for (Diagram.Link link : diagram.links) {
            int lower = diagram.parent[link.from()] == link.to() ? link.from() : link.to();
            int upper = link.from() + link.to() - lower;
            double own = byId.getOrDefault(link.id().replaceFirst("_leg_[123]$", ""), value[lower]);
            Markup path = !link.closed() ? open : byShade.computeIfAbsent(Double.isNaN(own) ? -1 : scale.shade(own), shade -> new Markup());
            if (at.schematic() && link.closed() && diagram.parent[lower] == upper) {
                path.add("M$ $V$H$", at.x()[upper], at.y()[upper], at.y()[lower], at.x()[lower]);
            } else if (link.closed() || fewTies) {
                double[] bend = bend(link);
                path.add("M$ $Q$ $ $ $", at.x()[upper], at.y()[upper], bend[0], bend[1], at.x()[lower], at.y()[lower]);
            }
            if (link.transformer() && at.spacing() > 8) {
                coils.add("<g transform=\"translate($ $) scale($)\"><circle cx=\"-3\" r=\"5\"/><circle cx=\"3\" r=\"5\"/></g>", middle(link)[0], middle(link)[1], markScale());
            }
        }
        svg.add("<path class=\"open\" d=\"$\"/>", open);
        double width = Math.clamp(at.spacing() / 5, 0.9, 4);
        byShade.forEach((shade, path) -> svg.add("<path class=\"line\" stroke=\"$\" stroke-width=\"$\" d=\"$\"/>", shade < 0 ? "#c4c4c4" : ColourScale.colour(shade), width, path));
        svg.add("<g class=\"coils\">$</g>", coils);
        return !open.isEmpty();
    }

    private void drawBuses(Markup svg, double[] value, ColourScale scale, String unit, Set<String> flagged) {
        double radius = Math.clamp(at.spacing() / 3.6, 1, 7);
        boolean tight = at.spacing() < LABEL_SPACING;
        int letters = (int) (at.spacing() / (tight ? 5.5 : 6.5));
        boolean named = !tight || at.spacing() >= TIGHT_LABEL_SPACING && diagram.busIds.stream().allMatch(ids -> ids.isEmpty() || names.brief(ids.getFirst()).length() <= letters);
        for (int point = 0; point < diagram.size(); point++) {
            List<String> ids = diagram.busIds.get(point);
            if (!ids.isEmpty() && diagram.size() <= MAX_TOOLTIPS) {
                svg.add("<circle cx=\"$\" cy=\"$\" r=\"$\" class=\"bus\" fill=\"$\"><title>$$</title></circle>", at.x()[point], at.y()[point], radius,
                    Double.isNaN(value[point]) ? "#fff" : ColourScale.colour(scale.shade(value[point])), ids.stream().map(names).collect(Collectors.joining(", ")),
                    Double.isNaN(value[point]) ? "" : ": " + Words.number(value[point]) + " " + unit);
            }
            if (ids.stream().anyMatch(flagged::contains)) {
                svg.add("<circle cx=\"$\" cy=\"$\" r=\"$\" class=\"flag\" style=\"stroke-width:$\"/>", at.x()[point], at.y()[point], flagged.size() > 1 ? 1.5 * radius + 0.5 : radius + 6,
                    flagged.size() > 1 ? Math.clamp(radius / 3, 0.4, 2) : 2.0);
            }
            if (!ids.isEmpty() && named) {
                svg.add("<text x=\"$\" y=\"$\" class=\"id$\">$</text>", at.x()[point] + (tight ? 3 : 5), at.y()[point] + radius + (tight ? 10 : 14), tight ? " tight" : "",
                    Ascii.truncate(names.brief(ids.getFirst()), letters, "…"));
            }
        }
    }

    private void drawMarks(Markup svg, List<Pictures.Mark> marks) {
        List<double[]> taken = new ArrayList<>();
        Markup labels = new Markup();
        for (Pictures.Mark mark : marks) {
            Integer point = diagram.pointById.get(mark.id());
            Diagram.Link link = linkById.get(mark.id());
            double[] place = point != null ? new double[] {at.x()[point], at.y()[point]} : link != null ? middle(link) : null;
            if (place != null) {
                String text = Ascii.truncate(names.brief(mark.id()), 24, "…") + (link != null && !link.transformer() ? "" : ": " + mark.text());
                svg.add("<g class=\"mark\" transform=\"translate($ $) scale($)\">" + SHAPES.get(mark.symbol()) + "<title>$: $</title></g>", place[0], place[1],
                    marks.size() > MAX_MARK_LABELS ? 0.5 : 1.0, names.apply(mark.id()), mark.text());
                if (marks.size() <= MAX_MARK_LABELS) {
                    label(labels, text, place, taken);
                }
            }
        }
        svg.add("$", labels);
    }

    /** In the first place above or below the mark that no other label has. */
    private static void label(Markup labels, String text, double[] place, List<double[]> taken) {
        double half = 3.7 * text.length();
        double x = Math.clamp(place[0], half, Placement.WIDTH - half);
        double y = DoubleStream.of(-13, -28, 36, 51).map(offset -> place[1] + offset)
            .filter(free -> taken.stream().noneMatch(other -> Math.abs(other[0] - x) < other[2] + half && Math.abs(other[1] - free) < 14)).findFirst().orElse(place[1] - 13);
        taken.add(new double[] {x, y, half});
        labels.add("<text x=\"$\" y=\"$\" class=\"label\">$</text>", x, y, text);
    }

    private double markScale() {
        return Math.clamp(at.spacing() / 20, 0.5, 1);
    }

    private double[] middle(Diagram.Link link) {
        int lower = diagram.parent[link.from()] == link.to() ? link.from() : link.to();
        int upper = link.from() + link.to() - lower;
        if (at.schematic() && link.closed() && diagram.parent[lower] == upper) {
            return new double[] {(at.x()[upper] + at.x()[lower]) / 2, at.y()[lower]};
        }
        // Where the ties are too many to draw, a tie is marked at one of its ends.
        if (!link.closed() && !fewTies) {
            return new double[] {at.x()[lower], at.y()[lower]};
        }
        double[] bend = bend(link);
        List<double[]> places = DoubleStream.of(0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8).mapToObj(t -> new double[] {
            (1 - t) * (1 - t) * at.x()[upper] + 2 * t * (1 - t) * bend[0] + t * t * at.x()[lower],
            (1 - t) * (1 - t) * at.y()[upper] + 2 * t * (1 - t) * bend[1] + t * t * at.y()[lower]}).toList();
        // A tie crosses other lines, and its mark must not be taken for theirs.
        return places.stream().filter(place -> at.schematic() && !link.closed() && isClear(place)).findFirst().orElse(places.getFirst());
    }

    /** Whether a mark and its label here cover no bus and no id. */
    private boolean isClear(double[] place) {
        return IntStream.range(0, diagram.size()).noneMatch(point -> Math.abs(at.x()[point] + 10 - place[0]) < 28 && Math.abs(at.y()[point] + 14 - place[1]) < 28);
    }

    /** In a schematic, a tie is an arc, so that it does not lie on the trunks. */
    private double[] bend(Diagram.Link link) {
        double dx = Math.abs(at.x()[link.to()] - at.x()[link.from()]);
        double dy = Math.abs(at.y()[link.to()] - at.y()[link.from()]);
        double share = at.schematic() ? Math.min(0.25, 50 / (1 + Math.hypot(dx, dy))) : 0;
        return new double[] {(at.x()[link.from()] + at.x()[link.to()]) / 2 + share * dy, (at.y()[link.from()] + at.y()[link.to()]) / 2 + share * dx};
    }
}
