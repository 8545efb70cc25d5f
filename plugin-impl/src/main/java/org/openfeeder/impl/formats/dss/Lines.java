// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.jspecify.annotations.Nullable;

/** Reads a Line. Sequence values reach its matrices only when OpenDSS builds them, and then overwrite any that it was given since. */
final class Lines implements Replay {

    private static final double KFT = 304.8;
    /** An open conductor ends on a node of its own, from this number on. */
    private static final int LOOSE_END = 1000;

    private final Element line;
    private final Library library;
    private final LineConstants constants;
    private @Nullable GeometryReader geometry;
    private double length = 1;
    /** In metres; 0 for none. */
    private double lengthUnit;
    private double codeUnit;
    /** How many units of the length make one of the impedances'. */
    private double conversion = 1;
    private boolean coded;
    private boolean sequenceChanged;
    private boolean capacitanceGiven;
    /** Whether it was made like a line whose impedances do not come along. */
    private boolean lacksImpedances;

    private Lines(Element line, Library library) {
        this.line = line;
        this.library = library;
        constants = new LineConstants(library.options().frequency);
    }

    static Unit read(Element line, Library library) {
        Lines reader = line.replay(new Lines(line, library), library.options().builds, 0);
        reader.build();
        return reader.toUnit();
    }

    @Override
    public void set(Argument value) {
        switch (value.name()) {
            case "linecode" -> adopt(line.referredBy(value).getFirst());
            case "geometry" -> adopt(line.referredBy(value).getFirst().replay(new GeometryReader(line.referredBy(value).getFirst())));
            case "spacing", "wires", "cncables", "tscables" -> space(value);
            case "length" -> length = value.positive();
            case "units" -> setUnit(value.lengthUnit());
            case "phases" -> setPhases(value);
            case "switch" -> makeSwitch(value.flag());
            case "like" -> copy(line.referredBy(value).getFirst(), value);
            default -> setImpedance(value);
        }
    }

    @Override
    public void build() {
        if (sequenceChanged) {
            // The default capacitance is that of 1000 ft.
            if (!capacitanceGiven) {
                constants.sequence[4] /= ratio(KFT, lengthUnit);
                constants.sequence[5] /= ratio(KFT, lengthUnit);
                capacitanceGiven = true;
            }
            if (!constants.bySequence && !line.flag("switch", false)) {
                library.notes().add("As in OpenDSS, sequence values that were set earlier overwrite the matrices of these lines", line.id());
            }
            recalculate();
        }
    }

    private void setImpedance(Argument value) {
        constants.set(value);
        if (LineConstants.isSequence(value) || LineConstants.isMatrix(value)) {
            capacitanceGiven |= value.name().matches("[cb].*");
            constants.bySequence = LineConstants.isSequence(value);
            sequenceChanged |= constants.bySequence;
            forgetCode();
        }
    }

    /** A single-phase line takes its positive-sequence values as they are. */
    private void recalculate() {
        if (constants.phases == 1) {
            constants.sequence[2] = constants.sequence[0];
            constants.sequence[3] = constants.sequence[1];
            constants.sequence[5] = constants.sequence[4];
        }
        constants.recalculate();
        sequenceChanged = false;
    }

    private void adopt(Element element) {
        LineCode code = library.lineCode(element);
        if (code.hasLostItsMatrices()) {
            library.notes().add("As in OpenDSS, like=, nphases or a sequence value has undone the matrices of these line codes", element.id());
        }
        constants.copyImpedances(code.constants);
        constants.copyEarth(code.constants);
        constants.bySequence = code.constants.bySequence;
        if (constants.bySequence) {
            constants.sequence = code.constants.sequence.clone();
            recalculate();
        }
        codeUnit = code.unit;
        conversion = ratio(codeUnit, lengthUnit);
        coded = true;
        geometry = null;
        lacksImpedances = false;
    }

    private void adopt(GeometryReader reader) {
        geometry = reader;
        constants.amperes = reader.amperes();
        constants.bySequence = false;
        sequenceChanged = false;
        coded = false;
        lacksImpedances = false;
    }

    private void space(Argument value) {
        GeometryReader reader = value.name().equals("spacing") ? new GeometryReader(line) : geometry;
        if (reader == null || line.last("spacing").isEmpty()) {
            throw value.error("needs a spacing before it");
        }
        reader.set(value);
        adopt(reader);
    }

    private void setUnit(double unit) {
        conversion = coded ? ratio(codeUnit, unit) : conversion * ratio(lengthUnit, unit);
        lengthUnit = unit;
    }

    private void setPhases(Argument value) {
        int count = value.whole(1, Element.MAX_CONDUCTORS);
        int before = geometry == null ? constants.phases : geometry.geometry().size();
        if (count != before && !constants.bySequence) {
            throw value.error("differs from the " + before + " of its matrices");
        }
        if (count != before) {
            constants.phases = count;
            recalculate();
        }
    }

    private void makeSwitch(boolean isSwitch) {
        if (isSwitch) {
            constants.sequence = new double[] {1, 1, 1, 1, 1.1, 1};
            sequenceChanged = true;
            length = 0.001;
            forgetCode();
        }
    }

    private void forgetCode() {
        if (geometry != null) {
            constants.phases = geometry.geometry().size();
            constants.recalculate();
        }
        geometry = null;
        coded = false;
        conversion = 1;
        lengthUnit = 0;
        lacksImpedances = false;
    }

    /** The length comes along without its unit, and the matrices as they stood. */
    private void copy(Element element, Argument like) {
        Lines model = element.replay(new Lines(element, library), library.options().builds, like.place().command());
        constants.copyImpedances(model.constants);
        constants.sequence = model.constants.sequence.clone();
        constants.bySequence = model.constants.bySequence;
        capacitanceGiven = model.capacitanceGiven;
        length = model.length;
        lacksImpedances = model.sequenceChanged || model.geometry != null;
        if (model.geometry != null) {
            constants.phases = model.geometry.geometry().size();
            constants.recalculate();
        }
    }

    private Unit toUnit() {
        if (lacksImpedances) {
            library.notes().add("As in OpenDSS, like= does not bring a line's own sequence values or its geometry, so these lines have default impedances", line.id());
        }
        double frequency = library.options().frequency;
        LineMatrices matrices = geometry == null ? constants.at(frequency).times(length / conversion)
                : library.matrices(geometry.geometry(), EarthReturn.of(line.require("earthmodel"), frequency, constants.resistivity)).times(length * (lengthUnit == 0 ? 1 : lengthUnit));
        double metresPerUnit = lengthUnit == 0 && coded ? codeUnit : lengthUnit;
        return Unit.ofLine(line, end(1, matrices.size()), end(2, matrices.size()), matrices, constants.amperes, length * metresPerUnit / 1000);
    }

    private Connection end(int terminal, int conductors) {
        Connection end = Connection.of(line.bus("bus" + terminal, terminal), conductors, conductors);
        for (int k = 0; k < conductors && line.isConnected(terminal, conductors); k++) {
            end.nodes()[k] = line.isOpen(terminal, k + 1) ? LOOSE_END + Element.MAX_CONDUCTORS * line.place.command() + k : end.nodes()[k];
        }
        return end;
    }

    private static double ratio(double fromUnit, double toUnit) {
        return fromUnit == 0 || toUnit == 0 ? 1 : fromUnit / toUnit;
    }
}
