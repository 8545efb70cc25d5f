// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.phase.LoadLaw;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The legs in one solution, with their powers: turns voltages into the currents that they draw. */
final class Injections {

    private Leg[] legs = new Leg[0];
    private int count;
    /** For each leg, in pairs. In flat arrays, since each object costs a wait for memory. */
    private int[] ends = new int[0];
    /** The squared pu between which its power is constant; none for another law. */
    private double[] constantRange = new double[0];
    /** Its admittance at rated voltage, and the part of that which is in the matrix. */
    private double[] rated = new double[0];
    private double[] held = new double[0];
    /** Its rated voltage, and the inverse. */
    private double[] volts = new double[0];
    /** The voltage across it in pu, and how far the last {@link #follow} has moved that. */
    private double[] across = new double[0];
    private double[] moved = new double[0];
    /** Whether legs have been changed since they were put. */
    private boolean isAltered;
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
        count = 0;
        if (isAltered) {
            legs = new Leg[legs.length];
            isAltered = false;
        }
    }

    /** The power is that which its whole equipment takes. Returns the leg's place. */
    @SuppressWarnings("ReferenceEquality")
    int put(Leg leg, double mw, double mvar) {
        if (count == legs.length) {
            grow(2 * count + 16);
        }
        if (leg != legs[count]) {
            describe(count, leg);
        }
        set(count, mw, mvar);
        return count++;
    }

    void set(int place, double mw, double mvar) {
        double scale = 1e6 * legs[place].share() * volts[2 * place + 1] * volts[2 * place + 1];
        rated[2 * place] = mw * scale;
        rated[2 * place + 1] = -mvar * scale;
    }

    /** From now on, this leg's admittance at rated voltage counts as being in the matrix. Returns it. */
    Complex hold(int place) {
        System.arraycopy(rated, 2 * place, held, 2 * place, 2);
        return Phasors.at(rated, place);
    }

    /** From now on, every leg's admittance at rated voltage counts as being in the matrix. Returns what that lacks. */
    List<Ports> holdAll() {
        isAltered = true;
        System.arraycopy(rated, 0, held, 0, 2 * count);
        return IntStream.range(0, count).mapToObj(i -> Ports.between(legs[i].from(), legs[i].to(), Phasors.at(rated, i).subtract(legs[i].held()))).toList();
    }

    /** From now on, the legs that the last {@link #follow} took across a jump of their law go without it. False if there are none. */
    boolean smoothCrossedJumps() {
        boolean any = false;
        for (int place = 0; place < count; place++) {
            Complex now = Phasors.at(across, place);
            if (legs[place].law().jumpsBetween(Math.pow(now.abs(), 2), Math.pow(now.subtract(Phasors.at(moved, place)).abs(), 2))) {
                legs[place] = legs[place].following(legs[place].law().regular());
                any = true;
            }
        }
        isAltered |= any;
        return any;
    }

    /** Takes the legs' voltages from the nodes', and gives the largest change of one, in pu. */
    double follow(double[] voltage) {
        double change = 0;
        for (int i = 0; i < 2 * count; i += 2) {
            double re = (voltage[ends[i]] - voltage[ends[i + 1]]) * volts[i + 1];
            double im = (voltage[ends[i] + 1] - voltage[ends[i + 1] + 1]) * volts[i + 1];
            moved[i] = re - across[i];
            moved[i + 1] = im - across[i + 1];
            across[i] = re;
            across[i + 1] = im;
            double square = moved[i] * moved[i] + moved[i + 1] * moved[i + 1];
            change = square > change ? square : change;
        }
        return Math.sqrt(change);
    }

    /** Takes the legs' currents from {@code currents}. Returns false if they are no numbers. */
    boolean draw(double[] currents) {
        double taken = 0;
        for (int i = 0; i < 2 * count; i += 2) {
            double square = across[i] * across[i] + across[i + 1] * across[i + 1];
            double active = 1 / square;
            double reactive = active;
            if (square <= constantRange[i] || square > constantRange[i + 1]) {
                LoadLaw law = legs[i / 2].law();
                active = law.admittance(square, false);
                reactive = law.treatsBothPowersAlike() ? active : law.admittance(square, true);
            }
            taken += rated[i] * active * square * volts[i] * volts[i];
            double g = (rated[i] * active - held[i]) * volts[i];
            double b = (rated[i + 1] * reactive - held[i + 1]) * volts[i];
            add(currents, ends[i + 1] / 2, ends[i] / 2, g * across[i] - b * across[i + 1], g * across[i + 1] + b * across[i]);
        }
        watts = taken;
        return Double.isFinite(taken);
    }

    /** What all legs took at the last {@link #draw}. */
    double watts() {
        return watts;
    }

    /** By leg, in pairs; they may be changed before a {@link #draw}. */
    double[] voltagesPu() {
        return across;
    }

    double[] lastChangesPu() {
        return moved;
    }

    /** By leg, twice: its apparent power at rated voltage. */
    double[] voltAmperes() {
        return IntStream.range(0, 2 * count).mapToDouble(i -> Phasors.at(rated, i / 2).abs() * Math.pow(legs[i / 2].volts(), 2)).toArray();
    }

    private void describe(int place, Leg leg) {
        LoadLaw law = leg.law();
        boolean constant = law.zip() == null && law.activeExponent() == 0 && law.reactiveExponent() == 0;
        legs[place] = leg;
        ends[2 * place] = 2 * leg.from();
        ends[2 * place + 1] = 2 * leg.to();
        constantRange[2 * place] = law.minPu() * law.minPu();
        constantRange[2 * place + 1] = constant ? law.maxPu() * law.maxPu() : 0;
        held[2 * place] = leg.held().getReal();
        held[2 * place + 1] = leg.held().getImaginary();
        volts[2 * place] = leg.volts();
        volts[2 * place + 1] = 1 / leg.volts();
    }

    private void grow(int capacity) {
        legs = Arrays.copyOf(legs, capacity);
        ends = Arrays.copyOf(ends, 2 * capacity);
        constantRange = Arrays.copyOf(constantRange, 2 * capacity);
        rated = Arrays.copyOf(rated, 2 * capacity);
        held = Arrays.copyOf(held, 2 * capacity);
        volts = Arrays.copyOf(volts, 2 * capacity);
        across = Arrays.copyOf(across, 2 * capacity);
        moved = Arrays.copyOf(moved, 2 * capacity);
    }
}
