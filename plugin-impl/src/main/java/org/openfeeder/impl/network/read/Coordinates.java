// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.network.extensions.Coordinate;
import com.powsybl.iidm.network.extensions.LinePosition;
import com.powsybl.iidm.network.extensions.SubstationPosition;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederNode;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * Where a network says its nodes are: east, then north.
 *
 * @param byNode null for a node without a place
 * @param inKm true for places on the earth; false for those of a drawing
 */
public record Coordinates(List<double @Nullable []> byNode, boolean inKm) {

    /** Of a voltage level: its place in a drawing, as two numbers and a space. */
    public static final String DRAWING_PROPERTY = "openFeederXY";

    private static final double KM_PER_DEGREE = 111.2;

    public static Coordinates of(Network network, Feeder feeder) {
        OptionalDouble latitude = network.getSubstationStream().map(Coordinates::position).filter(Objects::nonNull).mapToDouble(Coordinate::getLatitude).average();
        List<double @Nullable []> places = new ArrayList<>();
        for (FeederNode node : feeder.nodes()) {
            VoltageLevel level = node.kind() == FeederNode.Kind.INTERNAL ? null : levelOf(network, node.id());
            Coordinate position = level == null ? null : level.getSubstation().map(Coordinates::position).orElse(null);
            places.add(latitude.isEmpty() ? inDrawing(level) : position == null ? null
                : new double[] {KM_PER_DEGREE * position.getLongitude() * Math.cos(Math.toRadians(latitude.getAsDouble())), KM_PER_DEGREE * position.getLatitude()});
        }
        return new Coordinates(places, latitude.isPresent());
    }

    /** On the earth; empty where it is not known. */
    public static List<Coordinate> courseOf(Line line) {
        LinePosition<Line> position = line.getExtension(LinePosition.class);
        return position == null ? List.of() : position.getCoordinates();
    }

    private static @Nullable VoltageLevel levelOf(Network network, String nodeId) {
        return network.getIdentifiable(nodeId) != null ? BusAddress.of(network, nodeId).voltageLevel() : network.getVoltageLevel(nodeId.substring(0, nodeId.lastIndexOf('#')));
    }

    private static @Nullable Coordinate position(Substation substation) {
        SubstationPosition position = substation.getExtension(SubstationPosition.class);
        return position == null ? null : position.getCoordinate();
    }

    private static double @Nullable [] inDrawing(@Nullable VoltageLevel level) {
        double[] place = Splitter.on(' ').splitToStream(level == null ? "" : level.getProperty(DRAWING_PROPERTY, "")).map(Doubles::tryParse).filter(Objects::nonNull)
            .mapToDouble(value -> value).filter(Double::isFinite).toArray();
        return place.length == 2 ? place : null;
    }
}
