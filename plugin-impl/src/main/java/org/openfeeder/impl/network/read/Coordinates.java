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
import java.util.stream.DoubleStream;

/**
 * Where a network says its nodes are: east, then north.
 *
 * @param byNode null for a node without a place; on the earth, in km
 * @param latitude of the network, at which the earth is flattened; NaN for the places of a drawing
 */
public record Coordinates(List<double @Nullable []> byNode, double latitude) {

    /** Of a voltage level: its place in a drawing, as two numbers and a space. */
    public static final String DRAWING_PROPERTY = "openFeederXY";
    private static final double KM_PER_DEGREE = 111.2;

    /** Takes the network, a copy that may have new equipment and has no positions, and that copy's model. */
    public static Coordinates of(Network network, Network copy, Feeder feeder) {
        double latitude = network.getSubstationStream().map(Coordinates::position).filter(Objects::nonNull).mapToDouble(Coordinate::getLatitude).average().orElse(Double.NaN);
        List<double @Nullable []> places = new ArrayList<>();
        for (FeederNode node : feeder.nodes()) {
            VoltageLevel level = node.kind() == FeederNode.Kind.INTERNAL ? null : network.getVoltageLevel(levelIdOf(copy, node.id()));
            Coordinate position = level == null ? null : level.getSubstation().map(Coordinates::position).orElse(null);
            places.add(Double.isNaN(latitude) ? inDrawing(level) : position == null ? null
                : new double[] {kmPerDegreeEast(latitude) * position.getLongitude(), KM_PER_DEGREE * position.getLatitude()});
        }
        return new Coordinates(places, latitude);
    }

    public static boolean areIn(Network network) {
        return network.getSubstationStream().anyMatch(substation -> position(substation) != null) || network.getVoltageLevelStream().anyMatch(level -> inDrawing(level) != null);
    }

    /** On the earth; empty where it is not known. */
    public static List<Coordinate> courseOf(Line line) {
        LinePosition<Line> position = line.getExtension(LinePosition.class);
        return position == null ? List.of() : position.getCoordinates();
    }

    public boolean inKm() {
        return !Double.isNaN(latitude);
    }

    /** A place as the network has it: on the earth, its longitude and latitude. */
    public double[] asGiven(double[] place) {
        return inKm() ? DoubleStream.of(place[0] / kmPerDegreeEast(latitude), place[1] / KM_PER_DEGREE).map(degrees -> Math.rint(1e9 * degrees) / 1e9).toArray() : place;
    }

    private static double kmPerDegreeEast(double latitude) {
        return KM_PER_DEGREE * Math.cos(Math.toRadians(latitude));
    }

    private static String levelIdOf(Network network, String nodeId) {
        return network.getIdentifiable(nodeId) != null ? BusAddress.of(network, nodeId).voltageLevel().getId() : nodeId.substring(0, nodeId.lastIndexOf('#'));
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
