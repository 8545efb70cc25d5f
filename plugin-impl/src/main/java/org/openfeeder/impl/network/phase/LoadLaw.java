// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.phase;

import org.jspecify.annotations.Nullable;

import java.util.stream.DoubleStream;

/**
 * How power follows the voltage, as in OpenDSS. From {@code minPu} to {@code maxPu} it goes with the two exponents. Above, and under
 * {@code lowPu}, the leg is an impedance; from {@code lowPu} to {@code minPu} its current is interpolated.
 *
 * @param edgeExponent gives the power at {@code minPu} and {@code maxPu} that those outer pieces start from
 * @param zip takes the place of the exponents
 */
public record LoadLaw(double activeExponent, double reactiveExponent, double edgeExponent, double lowPu, double minPu, double maxPu, @Nullable Variant variant, @Nullable Zip zip) {

    public static final double NO_MAX_PU = 1000;
    public static final LoadLaw CONSTANT_POWER = new LoadLaw(0, 0, 0, 0, 0, NO_MAX_PU);
    public static final LoadLaw IMPEDANCE = new LoadLaw(2, 2, 2, 0, 0, NO_MAX_PU);
    /** The load fades out over some hundredths of a pu around its cut-off. */
    private static final double CUTOFF_STEEPNESS = 1000;
    private static final double CUTOFF_REACH_PU = 0.04;

    public LoadLaw(double activeExponent, double reactiveExponent, double edgeExponent, double lowPu, double minPu, double maxPu) {
        this(activeExponent, reactiveExponent, edgeExponent, lowPu, minPu, maxPu, null, null);
    }

    public double exponent(boolean reactive) {
        return reactive ? reactiveExponent : activeExponent;
    }

    public boolean treatsBothPowersAlike() {
        return zip == null ? activeExponent == reactiveExponent && variant != Variant.FIXED_REACTIVE : zip.active().equals(zip.reactive());
    }

    /** From here to {@code maxPu}, the exponents or the ZIP shares hold as they are. */
    public double regularFromPu() {
        return zip == null || zip.cutoffPu() <= 0 ? minPu : Math.max(minPu, zip.cutoffPu() + CUTOFF_REACH_PU);
    }

    /** Whether the power jumps at the edges of its range, so that a load near one can have two solutions. */
    public boolean jumps() {
        return zip == null && minPu > 0 && (activeExponent != edgeExponent || reactiveExponent != edgeExponent || variant == Variant.FIXED_REACTIVE);
    }

    /** Whether a jump lies between two squared voltages. */
    public boolean jumpsBetween(double squarePu, double otherSquarePu) {
        return jumps() && DoubleStream.of(minPu, maxPu).anyMatch(edge -> squarePu > edge * edge != otherSquarePu > edge * edge);
    }

    /** The same without the outer pieces. */
    public LoadLaw regular() {
        return new LoadLaw(activeExponent, reactiveExponent, edgeExponent, 0, 0, NO_MAX_PU);
    }

    /** The admittance as a multiple of that at rated voltage, from the square of the voltage in pu. */
    public double admittance(double squarePu, boolean reactive) {
        if (zip == null) {
            return piecewise(squarePu, exponent(reactive), reactive && variant == Variant.FIXED_REACTIVE ? 2 : edgeExponent);
        }
        if (squarePu <= lowPu * lowPu) {
            return 1;
        }
        Shares shares = reactive ? zip.reactive() : zip.active();
        double sum = shares.impedance() + (shares.current() == 0 ? 0 : shares.current() * piecewise(squarePu, 1, 1)) + shares.power() * piecewise(squarePu, 0, 0);
        return zip.cutoffPu() <= 0 ? sum : sum / (1 + Math.exp(-CUTOFF_STEEPNESS * (Math.sqrt(squarePu) - zip.cutoffPu())));
    }

    private double piecewise(double squarePu, double exponent, double atEdges) {
        if (squarePu > maxPu * maxPu) {
            return power(maxPu * maxPu, atEdges);
        }
        if (squarePu > minPu * minPu) {
            return power(squarePu, exponent);
        }
        double pu = Math.sqrt(squarePu);
        double edgeCurrent = minPu * power(minPu * minPu, atEdges);
        if (pu <= lowPu) {
            return 1;
        }
        return (variant == Variant.CURRENT_LIMITED ? edgeCurrent : lowPu + (edgeCurrent - lowPu) * (pu - lowPu) / (minPu - lowPu)) / pu;
    }

    /** The usual exponents spare the general power, which takes a fifth of a load flow. */
    private static double power(double squarePu, double exponent) {
        if (exponent == 0 || exponent == 2) {
            return exponent == 0 ? 1 / squarePu : 1;
        }
        if (exponent == 1 || exponent == 3) {
            return exponent == 1 ? 1 / Math.sqrt(squarePu) : Math.sqrt(squarePu);
        }
        return Math.pow(squarePu, exponent / 2 - 1);
    }

    public enum Variant {
        /** Outside the range, the reactive power is that of the rated impedance. */
        FIXED_REACTIVE,
        /** Under {@code minPu} the current stays what it is there. */
        CURRENT_LIMITED
    }

    /**
     * A mix of constant impedance, current and power.
     *
     * @param cutoffPu under which the load drops out; 0 for none
     */
    public record Zip(Shares active, Shares reactive, double cutoffPu) { }

    public record Shares(double impedance, double current, double power) { }
}
