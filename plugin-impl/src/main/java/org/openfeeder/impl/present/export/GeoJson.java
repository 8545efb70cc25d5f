// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.export;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.read.Coordinates;
import org.openfeeder.impl.present.atlas.Atlas;
import org.openfeeder.impl.present.atlas.Diagram;
import org.openfeeder.impl.present.atlas.Features;
import org.openfeeder.impl.present.atlas.Provenance;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.support.Words;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A result as GeoJSON (RFC 7946): its buses, its branches, and what its plan does. */
public final class GeoJson {

    private static final ObjectMapper JSON = new ObjectMapper();

    private final Atlas atlas;
    private final Network network;
    private final ArrayNode features = JSON.createArrayNode();
    private int unplaced;

    private GeoJson(Atlas atlas) {
        this.atlas = atlas;
        network = atlas.names.network();
    }

    /** So that a study is not run in vain. */
    public static void requireCoordinates(Network network, Path file) {
        if (!Coordinates.areIn(network)) {
            throw new StudyException(file + ": the network has no coordinates. They come from substation positions, or from an OpenDSS script's Buscoords. Write .xlsx, and join it by id");
        }
    }

    public static String of(Atlas atlas, Provenance provenance, Consumer<String> warnings) {
        GeoJson file = new GeoJson(atlas);
        Features all = new Features(atlas);
        all.buses().forEach(bus -> file.add(file.pointAt(bus.index()), bus.properties()));
        all.branches().forEach(branch -> file.add(file.lineOf(branch.index()), branch.properties()));
        atlas.pictures.marks().forEach(mark -> file.addMark(mark, all.named("plan", mark.id())));
        if (!atlas.coordinates.inKm()) {
            warnings.accept("The network's coordinates are planar, and are written as they are. GeoJSON readers take them for longitude and latitude: set the layer's reference system");
        }
        if (file.unplaced > 0) {
            warnings.accept(file.unplaced + " of " + Words.count(file.features.size(), "feature") + " have no geometry, since the network does not place them");
        }
        ObjectNode root = JSON.createObjectNode().put("type", "FeatureCollection");
        root.putObject("openFeeder").put("version", "1.0").put("analysis", provenance.analysis()).put("status", atlas.presentation.result().status().name())
            .put("headline", atlas.presentation.headline());
        return root.set("features", file.features) + "\n";
    }

    private void addMark(Pictures.Mark mark, Map<String, @Nullable Object> properties) {
        properties.put("action", mark.symbol().name());
        properties.put("description", mark.text());
        Integer link = atlas.linkById.get(mark.id());
        Integer point = atlas.pointById.get(mark.id());
        add(link != null ? lineOf(link) : point != null ? pointAt(point) : null, properties);
    }

    private void add(@Nullable ObjectNode geometry, Map<String, @Nullable Object> properties) {
        unplaced += geometry == null ? 1 : 0;
        features.addObject().put("type", "Feature").<ObjectNode>set("geometry", geometry).set("properties", JSON.valueToTree(properties));
    }

    private @Nullable ObjectNode pointAt(int point) {
        return placeOf(point).map(place -> geometry("Point", place)).orElse(null);
    }

    /** Along its course where that is known. A transformer or a switch whose ends are in one place is a point. */
    private @Nullable ObjectNode lineOf(int index) {
        Diagram.Link link = atlas.diagram.links.get(index);
        Line line = atlas.coordinates.inKm() ? network.getLine(link.id()) : null;
        List<double[]> course = line == null ? List.of() : Coordinates.courseOf(line).stream().map(at -> new double[] {at.getLongitude(), at.getLatitude()}).toList();
        List<double[]> places = course.size() > 1 ? course : Stream.of(link.from(), link.to()).flatMap(point -> placeOf(point).stream()).toList();
        if (places.size() == 2 && Arrays.equals(places.getFirst(), places.getLast()) || places.size() == 1 && link.transformer()) {
            return geometry("Point", places.getFirst());
        }
        return places.size() < 2 ? null : geometry("LineString", places);
    }

    private Optional<double[]> placeOf(int point) {
        return Optional.ofNullable(atlas.diagram.given.get(point)).map(atlas.coordinates::asGiven);
    }

    private static ObjectNode geometry(String type, Object coordinates) {
        return JSON.createObjectNode().put("type", type).set("coordinates", JSON.valueToTree(coordinates));
    }
}
