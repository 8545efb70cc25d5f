// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.openfeeder.impl.network.phase.LoadLaw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The legs in one solution, with their powers: turns voltages into the currents that they draw. */
final class Injections {
    private final List<Leg> legs = new ArrayList<>();
    /** For each leg: its conductance and susceptance at rated voltage, and the voltage across it at the last call. */
    private double[] values = new double[64];
    private double watts;

    /** A current into one node and out of another. */
    static void add(double[] currents, int into, int outOf, double re, double im) {
        currents[2 * into] += re;
        currents[2 * into + 1] += im;
        currents[2 * outOf] -= re;
        currents[2 * outOf + 1] -= im;
    }

    void clear() {
        legs.clear();
    }

    /** The power is that which its whole equipment takes. */
    void put(Leg leg, double mw, double mvar) {
        int at = 4 * legs.size();
        if (at == values.length) {
            values = Arrays.copyOf(values, 2 * at);
        }
        double scale = 1e6 * leg.share() / (leg.volts() * leg.volts());
        values[at] = mw * scale;
        values[at + 1] = -mvar * scale;
        legs.add(leg);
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
            double active = law.admittance(square * perSquareVolt, law.activeExponent());
            double g = values[4 * i] * active;
            double b = values[4 * i + 1] * (law.reactiveExponent() == law.activeExponent() ? active : law.admittance(square * perSquareVolt, law.reactiveExponent()));
            taken += g * square;
            g -= leg.held().getReal();
            b -= leg.held().getImaginary();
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
