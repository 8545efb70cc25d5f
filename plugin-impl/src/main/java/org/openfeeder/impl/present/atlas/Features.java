// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.atlas;

import org.jspecify.annotations.Nullable;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Every bus and every branch with its results, as properties under keys in the style of the JSON's. A null value is not known. */
public final class Features {

    private final Atlas atlas;
    private final List<Extremes> extremes;

    public Features(Atlas atlas) {
        this.atlas = atlas;
        extremes = IntStream.range(0, atlas.states.size()).mapToObj(atlas::extremes).toList();
    }

    /** With the index of each one's point. */
    public List<Feature> buses() {
        return IntStream.range(0, atlas.diagram.size()).boxed().flatMap(point -> atlas.diagram.busIds.get(point).stream().map(id -> {
            Map<String, @Nullable Object> properties = named("bus", id);
            properties.put("nominalKv", atlas.diagram.nodes.get(point).nominalKv());
            byState(properties, "minVoltagePu", state -> state.lowestPu().get(id));
            byState(properties, "maxVoltagePu", state -> state.highestPu().get(id));
            byState(properties, "outsideBand", state -> state.outsideBand().contains(id));
            return new Feature(point, withFigures(properties, id, atlas.pointById));
        })).toList();
    }

    /** With the index of each one's link. */
    public List<Feature> branches() {
        return IntStream.range(0, atlas.diagram.links.size()).mapToObj(index -> {
            Diagram.Link link = atlas.diagram.links.get(index);
            Map<String, @Nullable Object> properties = named(link.transformer() ? "transformer" : link.ohms() > 0 ? "line" : "switch", link.equipmentId());
            properties.put("closed", link.closed());
            if (atlas.hasPlan()) {
                properties.put("closedBefore", atlas.wasClosed(link));
            }
            byState(properties, "maxLoadingPercent", state -> state.loadingPercent().get(link.equipmentId()));
            return new Feature(index, withFigures(properties, link.equipmentId(), atlas.linkById));
        }).toList();
    }

    public Map<String, @Nullable Object> named(String kind, String id) {
        Map<String, @Nullable Object> properties = new LinkedHashMap<>();
        properties.put("kind", kind);
        properties.put("id", id);
        properties.put("name", atlas.names.nameOf(id).orElse(null));
        return properties;
    }

    /** The plain key is of the last state. */
    private void byState(Map<String, @Nullable Object> properties, String key, Function<Extremes, @Nullable Object> value) {
        properties.put(key, value.apply(extremes.getLast()));
        if (atlas.hasPlan()) {
            properties.put(key + "Before", value.apply(extremes.getFirst()));
        }
    }

    /** Those that are of this sort of element. */
    private Map<String, @Nullable Object> withFigures(Map<String, @Nullable Object> properties, String id, Map<String, Integer> sort) {
        atlas.pictures.heatMaps().stream().filter(map -> map.values().keySet().stream().limit(1).anyMatch(sort::containsKey)).forEach(map -> properties.put(map.key(), map.values().get(id)));
        return properties;
    }

    /** An element of the atlas's diagram. */
    public record Feature(int index, Map<String, @Nullable Object> properties) { }
}
