// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import org.openfeeder.impl.flow.Trial;

/**
 * The fixed-point load flow: currents from the voltages, then voltages from the currents through the factorised admittance
 * matrix. On a radial circuit that is the backward and forward sweep; loops only add entries. It allocates nothing, takes
 * time in proportion to the buses, and knows no voltage control.
 */
final class Sweep {

    private static final double TOLERANCE_PU = 1e-10;
    /** An early change may be small by chance. */
    private static final double LEAST_SHARE = 0.03;
    private static final int MAX_ITERATIONS = 60;

    private final Circuit circuit;
    private final Admittance admittance;
    private final double[] current;

    Sweep(Circuit circuit, Admittance admittance) {
        this.circuit = circuit;
        this.admittance = admittance;
        current = new double[2 * circuit.pattern.size()];
    }

    /** It stops at its own tolerance, or once the error is likely to be under {@code errorPu}. */
    boolean solve(Demand demand, Trial trial, double[] voltage, double errorPu) {
        admittance.factorise();
        double first = 0;
        double last = 0;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            inject(demand, trial, voltage);
            double change = admittance.solve(current, voltage);
            // Each change is a steady share of the one before, so what is left is about this one times that share.
            if (change < TOLERANCE_PU * TOLERANCE_PU || iteration > 0 && change * Math.max(LEAST_SHARE * LEAST_SHARE, change / last) < errorPu * errorPu) {
                return true;
            }
            last = change;
            first = iteration == 0 ? change : first;
            if (change > 4 * first || Double.isInfinite(change)) {
                return false;
            }
        }
        return false;
    }

    private void inject(Demand demand, Trial trial, double[] voltage) {
        double[] mw = demand.mw;
        double[] mvar = demand.mvar;
        for (int bus = 0; bus < mw.length; bus++) {
            double re = voltage[2 * bus];
            double im = voltage[2 * bus + 1];
            double scale = -1 / (re * re + im * im);
            current[2 * bus] = (mw[bus] * re + mvar[bus] * im) * scale;
            current[2 * bus + 1] = (mw[bus] * im - mvar[bus] * re) * scale;
        }
        for (int term = 0; term < demand.termCount; term++) {
            int bus = demand.termBus[term];
            double factor = demand.factor(term, CircuitSolver.squared(voltage, bus));
            draw(voltage, bus, demand.termMw[term] * factor, demand.termMvar[term] * factor);
        }
        for (int d = 0; d < trial.count(); d++) {
            int bus = circuit.siteBus[trial.site(d)];
            draw(voltage, bus, -trial.mw(d), -trial.mvar(d) - trial.bankMvar(d) * CircuitSolver.squared(voltage, bus));
        }
    }

    private void draw(double[] voltage, int bus, double mw, double mvar) {
        double scale = 1 / CircuitSolver.squared(voltage, bus);
        current[2 * bus] -= (mw * voltage[2 * bus] + mvar * voltage[2 * bus + 1]) * scale;
        current[2 * bus + 1] -= (mw * voltage[2 * bus + 1] - mvar * voltage[2 * bus]) * scale;
    }
}
