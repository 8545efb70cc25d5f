// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.phase.LoadLaw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The legs in one solution, with their powers: turns voltages into the currents that they draw. */
final class Injections {
    private final List<Leg> legs = new ArrayList<>();
    /** For each leg: its conductance and susceptance at rated voltage, and the voltage across it at the last call. */
    private double[] values = new double[64];
    /** By leg: the admittance that is in the matrix; empty while that is each leg's own. */
    private List<Complex> allHeld = List.of();
    private double watts;

    /** A current into one node and out of another. */
    static void add(double[] currents, int into, int outOf, double re, double im) {
        currents[2 * into] += re;
        currents[2 * into + 1] += im;
        currents[2 * outOf] -= re;
        currents[2 * outOf + 1] -= im;
    }

    /** The current of an active power that is fed in between two nodes, at these voltages. */
    static void addPower(double[] currents, int into, int outOf, double watts, double[] voltage) {
        Complex current = Phasors.across(voltage, into, outOf).reciprocal().conjugate().multiply(watts);
        add(currents, into, outOf, current.getReal(), current.getImaginary());
    }

    void clear() {
        legs.clear();
        allHeld = List.of();
    }

    /** The power is that which its whole equipment takes. Returns the leg's place. */
    int put(Leg leg, double mw, double mvar) {
        if (4 * legs.size() == values.length) {
            values = Arrays.copyOf(values, 2 * values.length);
        }
        legs.add(leg);
        set(legs.size() - 1, mw, mvar);
        return legs.size() - 1;
    }

    void set(int place, double mw, double mvar) {
        Leg leg = legs.get(place);
        double scale = 1e6 * leg.share() / (leg.volts() * leg.volts());
        values[4 * place] = mw * scale;
        values[4 * place + 1] = -mvar * scale;
    }

    /** From now on, every leg's admittance at rated voltage counts as being in the matrix. Returns what that lacks. */
    List<Ports> holdAll() {
        allHeld = IntStream.range(0, legs.size()).mapToObj(i -> new Complex(values[4 * i], values[4 * i + 1])).toList();
        return IntStream.range(0, legs.size()).mapToObj(i -> Ports.between(legs.get(i).from(), legs.get(i).to(), allHeld.get(i).subtract(legs.get(i).held()))).toList();
    }

    /** Takes the legs' currents from {@code currents}, and gives the largest change of a leg's voltage since the last call, in pu. */
    double draw(double[] voltage, double[] currents) {
        double change = 0;
        double taken = 0;
        for (int i = 0; i < legs.size(); i++) {
            Leg leg = legs.get(i);
            LoadLaw law = leg.law();
            double re = voltage[2 * leg.from()] - voltage[2 * leg.to()];
            double im = voltage[2 * leg.from() + 1] - voltage[2 * leg.to() + 1];
            double perSquareVolt = 1 / (leg.volts() * leg.volts());
            double square = re * re + im * im;
            double active = law.admittance(square * perSquareVolt, false);
            double g = values[4 * i] * active;
            double b = values[4 * i + 1] * (law.treatsBothPowersAlike() ? active : law.admittance(square * perSquareVolt, true));
            taken += g * square;
            Complex held = allHeld.isEmpty() ? leg.held() : allHeld.get(i);
            g -= held.getReal();
            b -= held.getImaginary();
            add(currents, leg.to(), leg.from(), g * re - b * im, g * im + b * re);
            double movedRe = re - values[4 * i + 2];
            double movedIm = im - values[4 * i + 3];
            double moved = (movedRe * movedRe + movedIm * movedIm) * perSquareVolt;
            change = moved > change ? moved : change;
            values[4 * i + 2] = re;
            values[4 * i + 3] = im;
        }
        watts = taken;
        return Double.isFinite(taken) ? Math.sqrt(change) : Double.NaN;
    }

    /** What all legs took at the last call. */
    double watts() {
        return watts;
    }
}
