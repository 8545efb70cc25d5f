// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.phase.TapControl;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Reads phasors, and picks among phases as a control does. */
final class Phasors {
    private Phasors() {
    }

    static Complex at(double[] values, int node) {
        return new Complex(values[2 * node], values[2 * node + 1]);
    }

    static Complex across(double[] voltage, int from, int to) {
        return new Complex(voltage[2 * from] - voltage[2 * to], voltage[2 * from + 1] - voltage[2 * to + 1]);
    }

    static int choose(int choice, int phases, IntToDoubleFunction magnitude) {
        Comparator<Integer> rising = Comparator.comparingDouble(magnitude::applyAsDouble);
        return choice >= 0 ? Math.min(choice, phases - 1) : IntStream.range(0, phases).boxed().max(choice == TapControl.LOWEST ? rising.reversed() : rising).orElseThrow();
    }

    static double measure(int choice, int phases, IntToDoubleFunction magnitude) {
        return choice == TapControl.MEAN ? IntStream.range(0, phases).mapToDouble(magnitude).sum() / phases : magnitude.applyAsDouble(choose(choice, phases, magnitude));
    }
}
