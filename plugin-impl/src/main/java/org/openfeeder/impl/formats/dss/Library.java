// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.openfeeder.impl.network.phase.Curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the data that equipment refers to, each item once. */
final class Library {

    private final DssCircuit circuit;
    private final ScriptFiles files;
    private final Map<Element, LineCode> lineCodes = new HashMap<>();
    private final Map<Element, Shape> shapes = new HashMap<>();
    private final Map<List<Object>, LineMatrices> geometries = new HashMap<>();
    private String lastEarthModel = "deri";

    Library(DssCircuit circuit, ScriptFiles files) {
        this.circuit = circuit;
        this.files = files;
    }

    Options options() {
        return circuit.options;
    }

    Notes notes() {
        return circuit.notes;
    }

    EarlierSolves solves() {
        return circuit.solves;
    }

    LineCode lineCode(Element code) {
        LineCode known = lineCodes.get(code);
        if (known == null) {
            known = code.replay(new LineCode(code, this));
            lineCodes.put(code, known);
        }
        return known;
    }

    /**
     * For one metre. Takes the lines in their order: OpenDSS keeps the earth model of a geometry's first line, and works out a spacing
     * with that of the line before.
     */
    LineMatrices matrices(Geometry geometry, EarthReturn earth) {
        EarthReturn taken = geometry.owner().kind == ElementClass.LINE ? new EarthReturn(lastEarthModel, earth.frequency(), earth.resistivity()) : earth;
        lastEarthModel = earth.model();
        return geometries.computeIfAbsent(List.of(geometry, earth.resistivity()), unseen -> geometry.matrices(earth.resistivity() == LineConstants.DEFAULT_RESISTIVITY ? taken : earth));
    }

    Shape shape(Element shape) {
        return shapes.computeIfAbsent(shape.snapshot(), own -> own.replay(new Shape(own, new DataFiles(files))));
    }

    Curve curve(Element curve) {
        Argument count = curve.require("npts");
        int points = count.whole(1, 10_000);
        List<double[]> xy = new ArrayList<>(List.of(new double[points], new double[points]));
        for (Argument value : curve.values()) {
            switch (value.name()) {
                case "xarray", "yarray" -> xy.set(value.name().startsWith("x") ? 0 : 1, Arrays.copyOf(new DataFiles(files).numbers(value, points), points));
                case "points" -> Collections.copy(xy, DataFiles.unzip(new DataFiles(files).numbers(value, 2 * points), 2));
                case "csvfile" -> Collections.copy(xy, new DataFiles(files).columns(value, points, 2));
                default -> { }
            }
        }
        if (IntStream.range(1, xy.getFirst().length).anyMatch(i -> xy.getFirst()[i] < xy.getFirst()[i - 1]) || xy.get(0).length != xy.get(1).length || xy.get(0).length == 0) {
            throw curve.error("lacks points, or has x values that do not rise");
        }
        return new Curve(xy.get(0), xy.get(1));
    }
}
