// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.phase.LoadLaw;

import java.util.Arrays;

/** A load law for one of the two powers, on a block: for each step, the admittance as a multiple of that at rated voltage. */
final class BlockLaw {

    /** Within this of a squared voltage of 1 pu, the binomial series stands in for a power function, which does not vectorise. */
    private static final double SERIES_RADIUS = 0.21;
    private static final int SERIES_TERMS = 15;

    private final LoadLaw law;
    private final boolean reactive;
    /** Null for an exponent that no mix of the three gives. */
    private final LoadLaw.@Nullable Shares shares;
    private final double[] series = new double[SERIES_TERMS];
    /** Of the squared voltage: where the vectorised form holds. */
    private final double least;
    private final double most;

    BlockLaw(LoadLaw law, boolean reactive) {
        this.law = law;
        this.reactive = reactive;
        shares = sharesOf(law, reactive);
        series[0] = 1;
        for (int k = 1; k < SERIES_TERMS; k++) {
            series[k] = series[k - 1] * (law.exponent(reactive) / 2 - k) / k;
        }
        least = Math.max(Math.pow(law.regularFromPu(), 2), shares == null ? 1 - SERIES_RADIUS : 0);
        most = Math.min(Math.pow(law.maxPu(), 2), shares == null ? 1 + SERIES_RADIUS : Double.POSITIVE_INFINITY);
    }

    void admittances(Lanes volts, double ratedVolts, double[] into, double[] squares, int n) {
        boolean hasEdges = least > 0 || most < LoadLaw.NO_MAX_PU;
        if (!hasEdges && shares != null && shares.power() == 1 && shares.impedance() == 0 && shares.current() == 0) {
            volts.inverseSquares(ratedVolts * ratedVolts, into, n);
            return;
        }
        volts.squares(1 / (ratedVolts * ratedVolts), squares, n);
        if (shares != null) {
            mix(shares, squares, into, n);
        } else {
            Arrays.fill(into, 0, n, 0);
            for (int k = SERIES_TERMS - 5; k >= 0; k -= 5) {
                addFiveTerms(k, squares, into, n);
            }
        }
        if (hasEdges) {
            mendEdges(squares, into, n);
        }
    }

    private static LoadLaw.@Nullable Shares sharesOf(LoadLaw law, boolean reactive) {
        LoadLaw.Zip zip = law.zip();
        if (zip != null) {
            return reactive ? zip.reactive() : zip.active();
        }
        double exponent = law.exponent(reactive);
        return exponent == 0 || exponent == 1 || exponent == 2 ? new LoadLaw.Shares(exponent == 2 ? 1 : 0, exponent == 1 ? 1 : 0, exponent == 0 ? 1 : 0) : null;
    }

    private static void mix(LoadLaw.Shares shares, double[] squares, double[] into, int n) {
        double impedance = shares.impedance();
        double current = shares.current();
        double power = shares.power();
        for (int i = 0; i < n; i++) {
            into[i] = impedance + power / squares[i];
        }
        if (current != 0) {
            for (int i = 0; i < n; i++) {
                into[i] += current / Math.sqrt(squares[i]);
            }
        }
    }

    private void mendEdges(double[] squares, double[] into, int n) {
        double low = least;
        double high = most;
        for (int i = 0; i < n; i++) {
            if (squares[i] <= low || squares[i] > high) {
                into[i] = law.admittance(squares[i], reactive);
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
