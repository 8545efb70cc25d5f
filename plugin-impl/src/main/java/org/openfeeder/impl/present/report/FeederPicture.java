// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.google.common.base.Ascii;
import com.google.common.primitives.Ints;
import org.openfeeder.impl.network.read.Names;
import org.openfeeder.impl.present.atlas.Atlas;
import org.openfeeder.impl.present.atlas.Diagram;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws the network for print and for readers without script. The more buses, the less is said of each. */
final class FeederPicture {

    private static final int MAX_TOOLTIPS = 1500;
    private static final int MAX_TIES_DRAWN = 25;
    private static final int MAX_MARK_LABELS = 30;
    /** From this spacing on every bus is named, in part if need be. Down to the tight one, only if all names fit. */
    private static final double LABEL_SPACING = 34;
    private static final double TIGHT_LABEL_SPACING = 24;

    private final Atlas atlas;
    private final Diagram diagram;
    private final Placement at;
    private final Names names;
    private final boolean fewTies;

    FeederPicture(Atlas atlas, Placement at) {
        this.atlas = atlas;
        this.at = at;
        diagram = atlas.diagram;
        names = atlas.names;
        fewTies = !at.schematic() || diagram.links.stream().filter(link -> !link.closed()).count() <= MAX_TIES_DRAWN;
    }

    /** With the plan's marks and switching, or else as given. */
    Markup draw(String title, Colouring colouring, boolean planned) {
        Markup svg = new Markup().add("<svg viewBox=\"0 0 $ $\" class=\"feeder\" role=\"img\" aria-label=\"$\">", Placement.WIDTH, at.height(), title);
        drawLinks(svg, colouring, planned);
        drawBuses(svg, colouring);
        Arrays.stream(diagram.roots).forEach(root -> svg.add("<g class=\"mark\" transform=\"translate($ $) scale($)\">$</g>", at.x()[root], at.y()[root], markScale(), Glyph.SOURCE.svg()));
        drawMarks(svg, planned ? atlas.pictures.marks() : List.of());
        Markup legend = new Markup();
        List<Palette.Shade> shades = colouring.palette().shades();
        shades.stream().skip(Ints.contains(colouring.linkShades(), Palette.NONE) ? 0 : 1)
            .forEach(shade -> legend.add("$", key(new Markup().add("<path stroke=\"$\" stroke-width=\"$\" d=\"M-10 0h20\"/>", shade.colour(), 4 + shade.emphasis()), shade.label())));
        return new Markup().add("<figure><figcaption>$</figcaption>$</svg><p class=\"legend\">$$</p></figure>", title, svg, legend, symbolKeys(planned));
    }

    Markup symbolKeys(boolean planned) {
        Markup keys = Glyph.SOURCE.key();
        if (diagram.links.stream().anyMatch(Diagram.Link::transformer)) {
            keys.add("$", key(new Markup().add("<g class=\"coils\"><circle cx=\"-3\" r=\"5\"/><circle cx=\"3\" r=\"5\"/></g>"), "transformer"));
        }
        if (!diagram.links.stream().allMatch(Diagram.Link::closed)) {
            keys.add("$", key(new Markup().add("<path class=\"open\" d=\"M-10 0h20\"/>"), "open"));
        }
        atlas.pictures.marks().stream().filter(mark -> planned).map(Pictures.Mark::symbol).distinct().sorted().forEach(symbol -> keys.add("$", Glyph.of(symbol).key()));
        return keys;
    }

    static Markup key(Markup shape, String meaning) {
        return new Markup().add("<span><svg viewBox=\"-11 -11 22 22\" width=\"20\" height=\"20\" aria-hidden=\"true\">$</svg> $</span>", shape, meaning);
    }

    /** One path for each shade keeps a large picture small. */
    private void drawLinks(Markup svg, Colouring colouring, boolean planned) {
        Map<Integer, Markup> byShade = new TreeMap<>();
        Markup open = new Markup();
        Markup coils = new Markup();
        for (int index = 0; index < diagram.links.size(); index++) {
            Diagram.Link link = diagram.links.get(index);
            int lower = diagram.parent[link.from()] == link.to() ? link.from() : link.to();
            int upper = link.from() + link.to() - lower;
            boolean closed = planned ? link.closed() : atlas.wasClosed(link);
            Markup path = closed ? byShade.computeIfAbsent(colouring.linkShades()[index], shade -> new Markup()) : open;
            if (at.schematic() && link.closed() && diagram.parent[lower] == upper) {
                path.add("M$ $V$H$", at.x()[upper], at.y()[upper], at.y()[lower], at.x()[lower]);
            } else if (!at.schematic()) {
                path.add("M$ $L$ $", at.x()[upper], at.y()[upper], at.x()[lower], at.y()[lower]);
            } else if (closed || fewTies) {
                double[] bend = bend(link);
                path.add("M$ $Q$ $ $ $", at.x()[upper], at.y()[upper], bend[0], bend[1], at.x()[lower], at.y()[lower]);
            }
            if (link.transformer() && at.spacing() > 8) {
                coils.add("<g transform=\"translate($ $) scale($)\"><circle cx=\"-3\" r=\"5\"/><circle cx=\"3\" r=\"5\"/></g>", middle(link)[0], middle(link)[1], markScale());
            }
        }
        svg.add("<path class=\"open\" d=\"$\"/>", open);
        byShade.forEach((index, path) -> {
            Palette.Shade shade = colouring.palette().shades().get(index);
            svg.add("<path class=\"line\" stroke=\"$\" stroke-width=\"$\" d=\"$\"/>", shade.colour(), Math.clamp(at.spacing() / 8, 0.9, 2.5) + shade.emphasis(), path);
        });
        svg.add("<g class=\"coils\">$</g>", coils);
    }

    private void drawBuses(Markup svg, Colouring colouring) {
        double radius = Math.clamp(at.spacing() / 4.5, 1, 6);
        boolean tight = at.spacing() < LABEL_SPACING;
        int letters = (int) (at.spacing() / (tight ? 5.5 : 6.5));
        boolean named = !tight || at.spacing() >= TIGHT_LABEL_SPACING && diagram.busIds.stream().allMatch(ids -> ids.isEmpty() || names.brief(ids.getFirst()).length() <= letters);
        for (int point = 0; point < diagram.size(); point++) {
            List<String> ids = diagram.busIds.get(point);
            Palette.Shade shade = colouring.palette().shades().get(colouring.pointShades()[point]);
            double value = colouring.pointValues().length == 0 ? Double.NaN : colouring.pointValues()[point];
            if (!ids.isEmpty() && diagram.size() <= MAX_TOOLTIPS) {
                svg.add("<circle cx=\"$\" cy=\"$\" r=\"$\" class=\"bus\" fill=\"$\"><title>$$</title></circle>", at.x()[point], at.y()[point], radius + shade.emphasis() / 2.0,
                    shade.colour(), ids.stream().map(names).collect(Collectors.joining(", ")), Double.isNaN(value) ? "" : ": " + Words.number(value) + " " + colouring.unit());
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
            Diagram.Link link = Optional.ofNullable(atlas.linkById.get(mark.id())).map(diagram.links::get).orElse(null);
            double[] place = point != null ? new double[] {at.x()[point], at.y()[point]} : link != null ? middle(link) : null;
            if (place != null) {
                String text = Ascii.truncate(names.brief(mark.id()), 24, "…") + (link != null && !link.transformer() ? "" : ": " + mark.text());
                svg.add("<g class=\"mark\" transform=\"translate($ $) scale($)\">$<title>$: $</title></g>", place[0], place[1],
                    marks.size() > MAX_MARK_LABELS ? 0.5 : 1.0, Glyph.of(mark.symbol()).svg(), names.apply(mark.id()), mark.text());
                if (marks.size() <= MAX_MARK_LABELS) {
                    label(labels, text, place, taken);
                }
            }
        }
        svg.add("$", labels);
    }

    /** In the first place above or below the mark that no other label has, if there is one. */
    private static void label(Markup labels, String text, double[] place, List<double[]> taken) {
        double half = 3.7 * text.length();
        double x = Math.clamp(place[0], half, Placement.WIDTH - half);
        double y = DoubleStream.of(-13, -28, 36, 51).map(offset -> place[1] + offset)
            .filter(free -> taken.stream().noneMatch(other -> Math.abs(other[0] - x) < other[2] + half && Math.abs(other[1] - free) < 14)).findFirst().orElse(Double.NaN);
        if (Double.isNaN(y)) {
            return;
        }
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
