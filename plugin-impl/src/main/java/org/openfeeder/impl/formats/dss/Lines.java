// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

import java.util.List;

/** Reads a Line. */
final class Lines {
    private static final double KFT = 304.8;

    private final Element line;
    private final LineConstants constants;
    private @Nullable Geometry geometry;
    private double length = 1;
    private double lengthUnit;
    private boolean coded;
    private boolean ownSequence;

    private Lines(Element line, double frequency) {
        this.line = line;
        constants = new LineConstants(frequency, false);
    }

    static Unit read(Element line, double frequency) {
        Lines reader = new Lines(line, frequency);
        line.values.forEach(reader::set);
        return reader.toUnit(frequency);
    }

    private void set(Argument value) {
        switch (value.name()) {
            case "linecode" -> {
                constants.adopt(line.referredBy(value).getFirst());
                geometry = null;
                coded = true;
                ownSequence = false;
            }
            case "geometry", "wires" -> {
                Element source = value.name().equals("wires") ? line : line.referredBy(value).getFirst();
                geometry = new Geometry(source);
                constants.amperes = source.number("normamps", geometry.amperes());
            }
            case "length" -> length = value.positive();
            case "units" -> {
                lengthUnit = value.lengthUnit();
                // Without a code, the first unit named is that of the impedances too.
                constants.unit = coded || constants.unit != 0 ? constants.unit : lengthUnit;
            }
            case "switch" -> makeSwitch(value.flag());
            default -> {
                constants.set(value);
                if (LineConstants.isImpedance(value.name())) {
                    forgetCode();
                }
            }
        }
    }

    private void makeSwitch(boolean isSwitch) {
        if (isSwitch) {
            constants.sequence = new double[] {1, 1, 1, 1, 1.1, 1};
            constants.matrices.clear();
            length = 0.001;
            forgetCode();
        }
    }

    private void forgetCode() {
        geometry = null;
        coded = false;
        ownSequence = constants.matrices.isEmpty();
        constants.unit = 0;
        lengthUnit = 0;
    }

    private Unit toUnit(double frequency) {
        if (geometry == null && line.last("spacing").isPresent() && line.last("wires", "linecode").isEmpty()) {
            throw line.error("has a spacing but no wires");
        }
        List<RealMatrix> rxc = geometry != null ? geometry.matrices(frequency, constants.resistivity(), line.require("earthmodel")) : constants.atFrequency();
        double unit = geometry != null ? 1 : constants.unit;
        double units = length * (unit == 0 || lengthUnit == 0 ? 1 : lengthUnit / unit);
        // The default capacitance is that of 1000 ft.
        double charging = ownSequence && !constants.capacitanceGiven && lengthUnit != 0 && geometry == null ? lengthUnit / KFT : 1;
        int conductors = rxc.getFirst().getRowDimension();
        return Unit.ofLine(line, Connection.of(line.require("bus1"), conductors, conductors), Connection.of(line.require("bus2"), conductors, conductors),
            List.of(rxc.get(0).scalarMultiply(units), rxc.get(1).scalarMultiply(units), rxc.get(2).scalarMultiply(units * charging * 2e-9 * Math.PI * frequency)), constants.amperes);
    }
}
