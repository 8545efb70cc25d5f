// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.google.common.primitives.Doubles;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.TwoSides;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import com.powsybl.iidm.network.extensions.Coordinate;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.upgrade.Assets;
import org.openfeeder.impl.network.upgrade.Restringing;
import org.openfeeder.impl.support.Words;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the lengths of lines and the nameplates of transformers. */
public final class AssetReader {

    /** Of a line. */
    public static final String LENGTH_PROPERTY = "openFeederLengthKm";
    /** The surge impedance of a cable is some 40 ohm, and that of an overhead line some 350. */
    private static final double CABLE_SURGE_OHMS = 150;
    private static final double OVERHEAD_X_PER_KM = 0.38;
    private static final double CABLE_X_PER_KM = 0.12;
    private static final double LOW_VOLTAGE_X_PER_KM = 0.08;
    /** Of the thinnest conductors in use. */
    private static final double MOST_R_PER_KM = 2;
    /** No conductor has so little: the length is then in metres, or the line stands for a switch. */
    private static final double LEAST_OHMS_PER_KM = 0.005;
    private static final double EARTH_RADIUS_KM = 6371;

    private AssetReader() {
    }

    /** The user's lengths win. */
    public static Assets read(Network network, Map<String, Double> givenKm) {
        givenKm.keySet().stream().filter(id -> network.getLine(id) == null).findFirst().ifPresent(id -> {
            throw new StudyException("lineLengthsKm: the network has no line '" + id + "'" + Words.suggestion(id, network.getLineStream().map(Line::getId).toList()));
        });
        Map<String, Double> byId = givenKm.entrySet().stream().collect(Collectors.toMap(own -> network.getLine(own.getKey()).getId(), Map.Entry::getValue, Math::max));
        Map<String, Assets.Route> lines = network.getLineStream().filter(line -> hasConductors(line) && (line.getR() > 0 && line.getX() >= 0 || byId.containsKey(line.getId())))
            .collect(Collectors.toMap(Line::getId, line -> route(line, byId.get(line.getId()))));
        Map<String, Assets.Nameplate> transformers = new HashMap<>();
        network.getTwoWindingsTransformers().forEach(transformer -> nameplate(transformer).ifPresent(plate -> transformers.put(transformer.getId(), plate)));
        return new Assets(lines, transformers, network.getLineStream()
            .filter(line -> line.getTerminals().stream().anyMatch(end -> end.getVoltageLevel().getSubstation().isEmpty())).map(Line::getId).collect(Collectors.toSet()));
    }

    /** By id, of the lines whose course on the earth is known. */
    static Map<String, Double> drawnLengthsKm(Network network) {
        Map<String, Double> lengths = new HashMap<>();
        for (Line line : network.getLines()) {
            List<Coordinate> course = Coordinates.courseOf(line);
            if (course.size() > 1) {
                lengths.put(line.getId(), IntStream.range(1, course.size()).mapToDouble(i -> distanceKm(course.get(i - 1), course.get(i))).sum());
            }
        }
        return lengths;
    }

    /** Without a rated power, its tightest limit stands for one. */
    public static Optional<Assets.Nameplate> nameplate(TwoWindingsTransformer transformer) {
        double mva = transformer.getRatedS() > 0 ? transformer.getRatedS() : Stream.of(TwoSides.values())
            .mapToDouble(side -> new RatingReader().of(transformer, side).leastMva(BranchReader.kv(transformer.getTerminal(side)))).min().orElseThrow();
        double ohms = transformer.getRatedU2() * transformer.getRatedU2() / mva;
        return Optional.of(new Assets.Nameplate(mva, transformer.getR() / ohms, transformer.getX() / ohms, transformer.getG() * ohms)).filter(plate -> Double.isFinite(plate.mva()));
    }

    /** A script's switches, series reactors and series capacitors are lines in IIDM too. */
    private static boolean hasConductors(Line line) {
        return !line.isFictitious() && PhaseExtension.dataOf(line)
            .map(data -> Restringing.phasesOf(data) > 0 && data.lines().stream().noneMatch(unit -> unit.isSwitch() || unit.name().matches("(?s)(Reactor|Capacitor)\\..*"))).orElse(true);
    }

    private static Assets.Route route(Line line, @Nullable Double givenKm) {
        double share = Restringing.phasesOf(PhaseExtension.dataOf(line).orElse(null)) / 3.0;
        double r = share * line.getR();
        double x = share * line.getX();
        boolean cable = x < CABLE_SURGE_OHMS * CABLE_SURGE_OHMS * (line.getB1() + line.getB2()) / share;
        if (givenKm != null) {
            return new Assets.Route(givenKm, false, cable);
        }
        double statedKm = Objects.requireNonNullElse(Doubles.tryParse(line.getProperty(LENGTH_PROPERTY, "")), 0.0);
        if (statedKm > 0 && Math.hypot(r, x) > LEAST_OHMS_PER_KM * statedKm) {
            return new Assets.Route(statedKm, false, cable);
        }
        double xPerKm = cable ? CABLE_X_PER_KM : OVERHEAD_X_PER_KM;
        return new Assets.Route(Math.max(x / (BranchReader.kv(line.getTerminal2()) < 1 ? LOW_VOLTAGE_X_PER_KM : xPerKm), r / MOST_R_PER_KM), true, cable);
    }

    /** The points of a course are near enough for the earth to be flat between them. */
    private static double distanceKm(Coordinate one, Coordinate other) {
        double east = Math.IEEEremainder(one.getLongitude() - other.getLongitude(), 360) * Math.cos(Math.toRadians((one.getLatitude() + other.getLatitude()) / 2));
        return EARTH_RADIUS_KM * Math.toRadians(Math.hypot(east, one.getLatitude() - other.getLatitude()));
    }
}
