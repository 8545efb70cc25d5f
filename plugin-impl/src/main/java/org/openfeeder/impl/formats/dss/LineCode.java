// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

/** Reads a LineCode. */
final class LineCode implements Replay {

    final LineConstants constants;
    /** In metres; 0 for none. */
    double unit;
    private final Element code;
    private final Library library;
    private int neutral = 3;
    private boolean lostMatrices;

    LineCode(Element code, Library library) {
        this.code = code;
        this.library = library;
        constants = new LineConstants(library.options().frequency);
    }

    @Override
    public void set(Argument value) {
        constants.set(value);
        switch (value.name()) {
            case "nphases" -> setPhases(value.whole(1, Element.MAX_CONDUCTORS));
            case "units" -> unit = value.lengthUnit();
            case "neutral" -> neutral = value.whole(0, constants.phases);
            case "kron" -> reduce(value.flag());
            case "like" -> copy(library.lineCode(code.referredBy(value).getFirst()));
            default -> { }
        }
        // OpenDSS forgets c0 here.
        if (LineConstants.isMatrix(value) || value.name().equals("nphases") || LineConstants.isSequence(value) && !value.name().equals("c0")) {
            lostMatrices = !LineConstants.isMatrix(value) && (lostMatrices || !constants.bySequence) && value.name().matches("nphases|[cb].");
            constants.bySequence = !LineConstants.isMatrix(value);
        }
    }

    @Override
    public void endEdit() {
        if (constants.bySequence) {
            constants.recalculate();
        }
    }

    /** Whether it was given matrices, and then went back to sequence values that it was not given. */
    boolean hasLostItsMatrices() {
        return lostMatrices && constants.bySequence;
    }

    private void setPhases(int count) {
        if (count != constants.phases) {
            constants.phases = count;
            neutral = count;
            constants.recalculate();
        }
    }

    private void reduce(boolean wanted) {
        if (wanted && !constants.bySequence && neutral > 0 && constants.phases > 1) {
            constants.matrices = constants.matrices.without(neutral - 1);
            constants.phases--;
            neutral = 0;
        }
    }

    /** Neither the unit comes along, nor that the matrices hold. */
    private void copy(LineCode model) {
        constants.copyImpedances(model.constants);
        constants.copyEarth(model.constants);
        constants.sequence = model.constants.sequence.clone();
        neutral = model.neutral;
        lostMatrices = !model.constants.bySequence;
    }
}
