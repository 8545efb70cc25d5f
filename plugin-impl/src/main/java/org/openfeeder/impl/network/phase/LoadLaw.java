// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.phase;

/**
 * How power follows the voltage, as in OpenDSS. From {@code minPu} to {@code maxPu} it goes with the two exponents. Above, and under
 * {@code lowPu}, the leg is an impedance; from {@code lowPu} to {@code minPu} its current is interpolated.
 *
 * @param edgeExponent gives the power at {@code minPu} and {@code maxPu} that those outer pieces start from
 */
public record LoadLaw(double activeExponent, double reactiveExponent, double edgeExponent, double lowPu, double minPu, double maxPu) {
    public static final LoadLaw CONSTANT_POWER = new LoadLaw(0, 0, 0, 0, 0, 1000);
    public static final LoadLaw IMPEDANCE = new LoadLaw(2, 2, 2, 0, 0, 1000);

    /** Whether the exponents give way to other pieces at voltages that can occur. */
    public boolean hasEdges() {
        return minPu > 0 || maxPu < CONSTANT_POWER.maxPu;
    }

    /** The admittance as a multiple of that at rated voltage, from the square of the voltage in pu. */
    public double admittance(double squarePu, double exponent) {
        if (squarePu > maxPu * maxPu) {
            return power(maxPu * maxPu, edgeExponent);
        }
        if (squarePu > minPu * minPu) {
            return power(squarePu, exponent);
        }
        double pu = Math.sqrt(squarePu);
        return pu <= lowPu ? 1 : (lowPu + (minPu * power(minPu * minPu, edgeExponent) - lowPu) * (pu - lowPu) / (minPu - lowPu)) / pu;
    }

    private static double power(double squarePu, double exponent) {
        return exponent == 0 ? 1 / squarePu : exponent == 2 ? 1 : exponent == 1 ? 1 / Math.sqrt(squarePu) : Math.pow(squarePu, exponent / 2 - 1);
    }
}
