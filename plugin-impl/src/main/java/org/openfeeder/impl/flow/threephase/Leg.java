// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.phase.LoadLaw;

import java.util.function.IntUnaryOperator;

/**
 * One leg of a load, generator or shunt.
 *
 * @param index of its equipment in the feeder's list of that kind
 * @param share of that equipment's power
 * @param added whether the equipment has no phase data of its own, as what a plan adds has not
 * @param held the part of its admittance that is in the matrix, where a node would float without it
 */
record Leg(Kind kind, int index, int from, int to, double volts, LoadLaw law, double share, boolean added, Complex held) {
    enum Kind { LOAD, GENERATOR, SHUNT }

    Leg renumbered(IntUnaryOperator number) {
        return new Leg(kind, index, number.applyAsInt(from), number.applyAsInt(to), volts, law, share, added, held);
    }

    Leg following(LoadLaw other) {
        return new Leg(kind, index, from, to, volts, other, share, added, held);
    }
}
