// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LevelState;
import org.openfeeder.State;
import org.openfeeder.Violation;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.present.atlas.Atlas;
import org.openfeeder.impl.present.atlas.Diagram;
import org.openfeeder.impl.present.atlas.Extremes;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.support.Words;

import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the page's script draws, as JSON. Values are in arrays by point and by link, which keeps a large network's page small. */
final class PageData {

    /** Of points and links, over all states and levels: about 2 MB. */
    private static final int MAX_VALUES = 300_000;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Atlas atlas;
    private final Diagram diagram;
    private final int[] levels;

    PageData(Atlas atlas) {
        this.atlas = atlas;
        diagram = atlas.diagram;
        State last = atlas.states.getLast();
        int perLevel = (diagram.size() * (last.levels().getFirst().phaseVoltagesPu().isEmpty() ? 1 : 3) + diagram.links.size()) * atlas.states.size();
        int room = Math.min(ShownLevels.MOST, MAX_VALUES / perLevel - 1);
        levels = last.levels().size() == 1 || room < 2 ? new int[0] : ShownLevels.of(last, room);
    }

    /** Whether the reader can choose among all of the study's levels. */
    boolean hasEveryLevel() {
        return Math.max(1, levels.length) == atlas.states.getLast().levels().size();
    }

    /** It holds no opening angle bracket, and so cannot end its script element. */
    String json(List<Placement> placements) {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("points", points());
        data.put("links", links());
        data.put("layouts", placements.stream().map(PageData::layout).toList());
        data.put("atPoints", pairs(Maps.filterEntries(atlas.pointById, own -> !diagram.busIds.get(own.getValue()).contains(own.getKey()))));
        data.put("atLinks", pairs(Maps.filterEntries(atlas.linkById, own -> !diagram.links.get(own.getValue()).id().equals(own.getKey()))));
        data.put("names", Stream.concat(atlas.pointById.keySet().stream(), atlas.linkById.keySet().stream())
            .flatMap(id -> atlas.names.nameOf(id).map(name -> List.of(id, name)).stream()).toList());
        data.put("states", atlas.hasPlan() ? List.of("Before", "After") : List.of("As given"));
        data.put("levels", Stream.concat(Stream.of("Worst of all"), Arrays.stream(levels).mapToObj(level -> atlas.states.getLast().levels().get(level).name())).toList());
        data.put("marks", atlas.pictures.marks());
        data.put("symbols", symbols());
        addColourings(data);
        data.put("steps", atlas.pictures.timelines().stream().limit(1).flatMap(timeline -> timeline.steps().stream()).toList());
        data.put("timelines", atlas.pictures.timelines().stream()
            .map(timeline -> ImmutableMap.of("unit", timeline.unit(), "curves", timeline.curves().stream().map(curve -> rounded(curve, 5)).toList())).toList());
        try {
            return JSON.writeValueAsString(data).replace("<", "\\u003c");
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Map<String, Object> points() {
        List<List<String>> bands = diagram.nodes.stream().map(node -> Stream.of(node.nominalKv(), atlas.rules.lowPu(node), atlas.rules.highPu(node)).map(Words::number).toList()).toList();
        List<List<String>> distinct = bands.stream().distinct().toList();
        return ImmutableMap.of("ids", diagram.busIds, "parent", diagram.parent, "sources", diagram.roots, "bands", distinct, "band", Lists.transform(bands, distinct::indexOf));
    }

    private Map<String, Object> links() {
        List<Diagram.Link> all = diagram.links;
        return ImmutableMap.of("id", Lists.transform(all, Diagram.Link::id), "from", Lists.transform(all, Diagram.Link::from), "to", Lists.transform(all, Diagram.Link::to),
            "closed", Lists.transform(all, link -> link.closed() ? 1 : 0), "closedBefore", Lists.transform(all, link -> atlas.wasClosed(link) ? 1 : 0),
            "transformers", IntStream.range(0, all.size()).filter(link -> all.get(link).transformer()).toArray());
    }

    private static Map<String, Object> layout(Placement at) {
        return ImmutableMap.of("name", at.schematic() ? "One-line diagram" : "Coordinates", "schematic", at.schematic(), "spacing", at.spacing(), "x", rounded(at.x(), 6), "y", rounded(at.y(), 6));
    }

    private static Map<String, Glyph> symbols() {
        return ImmutableMap.<String, Glyph>builder().put("SOURCE", Glyph.SOURCE)
            .putAll(Stream.of(Pictures.Symbol.values()).map(symbol -> Map.entry(symbol.name(), Glyph.of(symbol))).toList()).buildOrThrow();
    }

    /** The page opens on a ranking's own figure; else on loading where only that breaks a limit. */
    private void addColourings(Map<String, Object> data) {
        List<List<Extremes>> extremes = IntStream.range(0, atlas.states.size()).mapToObj(state -> Stream.concat(Stream.of(atlas.extremes(state)),
            Arrays.stream(levels).mapToObj(level -> Extremes.at(atlas.states.get(state), level))).toList()).toList();
        List<Map<String, Object>> colourings = new ArrayList<>();
        colourings.add(colouring(extremes.stream().map(own -> own.stream().map(one -> Colouring.ofVoltage(atlas, one)).toList()).toList(), true));
        if (extremes.stream().anyMatch(own -> !own.getFirst().loadingPercent().isEmpty())) {
            colourings.add(colouring(extremes.stream().map(own -> own.stream().map(one -> Colouring.ofLoading(atlas, one)).toList()).toList(), false));
        }
        int firstFigure = colourings.size();
        atlas.pictures.heatMaps().stream().filter(map -> !map.values().isEmpty()).forEach(map -> colourings.add(colouring(List.of(List.of(Colouring.of(atlas, map))), false)));
        List<Violation> given = atlas.states.getFirst().violations();
        data.put("colourings", colourings);
        data.put("firstColouring", !atlas.hasPlan() && colourings.size() > firstFigure ? firstFigure : !given.isEmpty() && given.stream().noneMatch(Excess::isVoltage) ? firstFigure - 1 : 0);
    }

    /** Takes them by state and level. */
    private Map<String, Object> colouring(List<List<Colouring>> all, boolean withPhases) {
        Colouring first = all.getFirst().getFirst();
        List<List<Map<String, Object>>> views = IntStream.range(0, all.size()).mapToObj(state -> IntStream.range(0, all.get(state).size())
            .mapToObj(level -> view(all.get(state).get(level), withPhases ? phases(state, level) : List.of())).toList()).toList();
        return ImmutableMap.of("title", first.title(), "unit", first.unit(), "legend", first.palette().shades(), "views", views);
    }

    private static Map<String, Object> view(Colouring own, List<String> phases) {
        int digits = own.unit().equals("pu") ? 5 : 4;
        return ImmutableMap.of("pointValues", rounded(own.pointValues(), digits), "pointShades", letters(own.pointShades()), "linkValues", rounded(own.linkValues(), digits),
            "linkShades", letters(own.linkShades()), "phases", phases);
    }

    /** By point, in words. The first view of a study of several levels is of no one level, and has none. */
    private List<String> phases(int state, int view) {
        List<LevelState> all = atlas.states.get(state).levels();
        Map<String, Map<String, Double>> byBus = view > 0 ? all.get(levels[view - 1]).phaseVoltagesPu() : all.size() == 1 ? all.getFirst().phaseVoltagesPu() : Map.of();
        return byBus.isEmpty() ? List.of() : diagram.busIds.stream().map(ids -> ids.stream().limit(1).map(id -> byBus.getOrDefault(id, Map.of())).filter(own -> own.size() > 1)
            .flatMap(own -> own.entrySet().stream()).map(phase -> phase.getKey() + ": " + Figure.pu(phase.getValue())).collect(Collectors.joining(", "))).toList();
    }

    private static String letters(int[] shades) {
        return Arrays.stream(shades).mapToObj(shade -> Integer.toString(shade, Character.MAX_RADIX)).collect(Collectors.joining());
    }

    private static List<List<Object>> pairs(Map<String, Integer> indexById) {
        return indexById.entrySet().stream().map(own -> List.<Object>of(own.getKey(), own.getValue())).toList();
    }

    /** To so many significant digits; null for what is no number. */
    private static List<@Nullable BigDecimal> rounded(double[] values, int digits) {
        List<@Nullable BigDecimal> numbers = new ArrayList<>();
        for (double value : values) {
            numbers.add(Double.isFinite(value) ? new BigDecimal(value, new MathContext(digits)).stripTrailingZeros() : null);
        }
        return numbers;
    }
}
