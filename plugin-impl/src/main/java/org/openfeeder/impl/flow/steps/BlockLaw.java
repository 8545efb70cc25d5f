// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import org.openfeeder.impl.network.phase.LoadLaw;

import java.util.Arrays;

/** A load law on a block: for each step, the admittance as a multiple of that at rated voltage. */
final class BlockLaw {

    /** Within this of a squared voltage of 1 pu, the binomial series stands in for a power function, which does not vectorise. */
    private static final double SERIES_RADIUS = 0.21;
    private static final int SERIES_TERMS = 15;

    private final LoadLaw law;
    private final double exponent;
    private final double[] series = new double[SERIES_TERMS];

    BlockLaw(LoadLaw law, double exponent) {
        this.law = law;
        this.exponent = exponent;
        series[0] = 1;
        for (int k = 1; k < SERIES_TERMS; k++) {
            series[k] = series[k - 1] * (exponent / 2 - k) / k;
        }
    }

    void admittances(Lanes volts, double ratedVolts, double[] into, double[] scratch, int n) {
        if (exponent == 0) {
            constantPower(volts, ratedVolts, into, n);
            return;
        }
        double[] squares = scratch;
        volts.squares(1 / (ratedVolts * ratedVolts), squares, n);
        Arrays.fill(into, 0, n, exponent == 2 ? 1 : 0);
        for (int k = SERIES_TERMS - 5; exponent != 2 && k >= 0; k -= 5) {
            addFiveTerms(k, squares, into, n);
        }
        double least = Math.max(law.minPu() * law.minPu(), exponent == 2 ? 0 : 1 - SERIES_RADIUS);
        double most = Math.min(law.maxPu() * law.maxPu(), exponent == 2 ? Double.POSITIVE_INFINITY : 1 + SERIES_RADIUS);
        for (int i = 0; (law.hasEdges() || exponent != 2) && i < n; i++) {
            if (squares[i] <= least || squares[i] > most) {
                into[i] = law.admittance(squares[i], exponent);
            }
        }
    }

    private void constantPower(Lanes volts, double ratedVolts, double[] into, int n) {
        volts.inverseSquares(ratedVolts * ratedVolts, into, n);
        if (law.hasEdges()) {
            double least = 1 / (law.maxPu() * law.maxPu());
            double most = 1 / (law.minPu() * law.minPu());
            for (int i = 0; i < n; i++) {
                if (into[i] < least || into[i] >= most) {
                    into[i] = law.admittance(1 / into[i], 0);
                }
            }
        }
    }

    /** By Horner's rule. */
    private void addFiveTerms(int first, double[] squares, double[] sum, int n) {
        double a = series[first];
        double b = series[first + 1];
        double c = series[first + 2];
        double d = series[first + 3];
        double e = series[first + 4];
        for (int i = 0; i < n; i++) {
            double u = squares[i] - 1;
            sum[i] = a + u * (b + u * (c + u * (d + u * (e + u * sum[i]))));
        }
    }
}
