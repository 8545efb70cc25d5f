// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.phase.LoadLaw;
import org.openfeeder.impl.network.phase.PhaseInjection;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The live phases of a bus.
 *
 * @param volts nominal, from phase to neutral
 * @param earthed false behind a delta winding, where new equipment goes between phases
 */
record PhaseBus(int[] numbers, int[] nodes, double volts, boolean earthed) {
    /** How equipment without phase data is connected: evenly over the phases. */
    PhaseInjection evenly(LoadLaw law) {
        int count = earthed || nodes.length != 2 ? nodes.length : 1;
        boolean between = !earthed && nodes.length > 1;
        return new PhaseInjection(Arrays.copyOf(nodes, count), IntStream.range(0, count).map(k -> between ? nodes[(k + 1) % nodes.length] : Conductors.GROUND).toArray(),
            between ? volts * Math.sqrt(3) : volts, law);
    }

    /** From the ground; without an earth, from the centre of the three phases, since no customer sees that centre shift. */
    double voltagePu(int phase, double[] voltage) {
        double re = voltage[2 * nodes[phase]];
        double im = voltage[2 * nodes[phase] + 1];
        for (int k = 0; !earthed && nodes.length == Conductors.PHASES && k < nodes.length; k++) {
            re -= voltage[2 * nodes[k]] / nodes.length;
            im -= voltage[2 * nodes[k] + 1] / nodes.length;
        }
        return Math.sqrt(re * re + im * im) / volts;
    }

    /** The same voltage as a sum over nodes. */
    Map<Integer, Complex> voltageTerms(int phase) {
        Map<Integer, Complex> terms = new TreeMap<>(Map.of(nodes[phase], new Complex(1 / volts)));
        for (int k = 0; !earthed && nodes.length == Conductors.PHASES && k < nodes.length; k++) {
            terms.merge(nodes[k], new Complex(-1 / volts / nodes.length), Complex::add);
        }
        return terms;
    }

    /** Those of a new device here. */
    List<Leg> legs(LoadLaw law) {
        PhaseInjection spread = evenly(law);
        return IntStream.range(0, spread.from().length)
            .mapToObj(k -> new Leg(Leg.Kind.GENERATOR, -1, spread.from()[k], spread.to()[k], spread.volts(), law, 1.0 / spread.from().length, true, Complex.ZERO)).toList();
    }

    PhaseBus renumbered(IntUnaryOperator number) {
        return new PhaseBus(numbers, Arrays.stream(nodes).map(number).toArray(), volts, earthed);
    }
}
