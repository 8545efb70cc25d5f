// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import org.openfeeder.impl.flow.Trial;

import java.util.Arrays;
import java.util.List;

/**
 * Newton's method on the power balances, in angles and logarithms of the voltages. It serves circuits whose generators hold
 * voltages, within their reactive limits, and those too heavily loaded for the {@link Sweep}.
 */
final class Newton {

    private static final double TOLERANCE = 1e-8;
    private static final double MAX_STEP = 0.5;
    private static final int MAX_ITERATIONS = 25;
    private static final int MAX_ROUNDS = 60;

    /** For each holder: 0 while it holds its voltage, 1 at its upper reactive limit, -1 at its lower. */
    final int[] saturation;
    final double[] holderMvar;

    private final Circuit circuit;
    private final Admittance admittance;
    private final List<VoltageHolder> holders;
    private final BlockMatrix jacobian;
    private final double[] mismatch;
    private final double[] localTarget;
    private final boolean[] held;

    Newton(Circuit circuit, Admittance admittance) {
        this.circuit = circuit;
        this.admittance = admittance;
        holders = circuit.holders();
        jacobian = new BlockMatrix(circuit.pattern);
        mismatch = new double[2 * circuit.pattern.size()];
        held = new boolean[circuit.pattern.size()];
        saturation = new int[holders.size()];
        holderMvar = new double[holders.size()];
        localTarget = new double[holders.size()];
    }

    /** Starts from the given voltages and the present {@link #saturation}. */
    boolean solve(Demand demand, Trial trial, double[] voltage) {
        admittance.assemble();
        for (int h = 0; h < localTarget.length; h++) {
            VoltageHolder holder = holders.get(h);
            localTarget[h] = holder.watchedBus() == holder.bus() ? holder.targetPu() : Math.sqrt(CircuitSolver.squared(voltage, holder.bus()));
        }
        for (int round = 0; round < MAX_ROUNDS; round++) {
            if (!iterate(demand, trial, voltage)) {
                return false;
            }
            // All holders switching at once can go round in circles; one at a time settles.
            if (!switchHolders(demand, voltage, round >= 6) && !retarget(voltage)) {
                return true;
            }
        }
        return false;
    }

    private boolean iterate(Demand demand, Trial trial, double[] voltage) {
        for (int h = 0; h < saturation.length; h++) {
            int bus = holders.get(h).bus();
            held[bus] = saturation[h] == 0;
        }
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            linearise(demand, trial, voltage);
            jacobian.factorise();
            jacobian.solve(mismatch);
            double largest = 0;
            for (double step : mismatch) {
                largest = Math.max(largest, Math.abs(step));
            }
            if (!Double.isFinite(largest)) {
                return false;
            }
            move(voltage, -Math.min(1, MAX_STEP / largest));
            if (largest < TOLERANCE) {
                return true;
            }
        }
        return false;
    }

    private void move(double[] voltage, double factor) {
        for (int i = 0; i < voltage.length; i += 2) {
            // The rational form of a rotation: exact in length, and right to the third order in angle.
            double half = factor * mismatch[i] / 2;
            double scale = (1 + factor * mismatch[i + 1]) / (1 + half * half);
            double cos = (1 - half * half) * scale;
            double sin = 2 * half * scale;
            double re = voltage[i];
            voltage[i] = re * cos - voltage[i + 1] * sin;
            voltage[i + 1] = re * sin + voltage[i + 1] * cos;
        }
    }

    private void linearise(Demand demand, Trial trial, double[] voltage) {
        double[] diagonal = jacobian.diagonal;
        admittance.busPowers(voltage, mismatch);
        for (int k = 0; k <= circuit.root; k++) {
            double squared = CircuitSolver.squared(voltage, k);
            double ownMw = squared * admittance.diagonal[2 * k];
            double ownMvar = -squared * admittance.diagonal[2 * k + 1];
            diagonal[4 * k] = ownMvar - mismatch[2 * k + 1];
            diagonal[4 * k + 1] = mismatch[2 * k] + ownMw;
            diagonal[4 * k + 2] = mismatch[2 * k] - ownMw;
            diagonal[4 * k + 3] = mismatch[2 * k + 1] + ownMvar;
            mismatch[2 * k] += demand.mw[k];
            mismatch[2 * k + 1] += demand.mvar[k];
            for (int e = circuit.pattern.start[k]; e < circuit.pattern.start[k + 1]; e++) {
                couple(jacobian.upper, admittance.upper, e, k, circuit.pattern.other[e], voltage);
                couple(jacobian.lower, admittance.lower, e, circuit.pattern.other[e], k, voltage);
            }
        }
        for (int term = 0; term < demand.termCount; term++) {
            double factor = demand.factor(term, CircuitSolver.squared(voltage, demand.termBus[term]));
            draw(demand.termBus[term], demand.termMw[term] * factor, demand.termMvar[term] * factor, demand.exponent(term));
        }
        for (int d = 0; d < trial.count(); d++) {
            int bus = circuit.siteBus[trial.site(d)];
            draw(bus, -trial.mw(d), -trial.mvar(d), 0);
            draw(bus, 0, -trial.bankMvar(d) * CircuitSolver.squared(voltage, bus), 2);
        }
        for (int h = 0; h < saturation.length; h++) {
            VoltageHolder holder = holders.get(h);
            int bus = holder.bus();
            if (saturation[h] == 0) {
                holderMvar[h] = mismatch[2 * bus + 1];
                mismatch[2 * bus + 1] = 1 - localTarget[h] / Math.sqrt(CircuitSolver.squared(voltage, bus));
                diagonal[4 * bus + 2] = 0;
                diagonal[4 * bus + 3] = 1;
            } else {
                holderMvar[h] = saturation[h] > 0 ? demand.maxMvar[h] : demand.minMvar[h];
                mismatch[2 * bus + 1] -= holderMvar[h];
            }
        }
    }

    private void draw(int bus, double mw, double mvar, double exponent) {
        mismatch[2 * bus] += mw;
        mismatch[2 * bus + 1] += mvar;
        jacobian.diagonal[4 * bus + 1] += exponent * mw;
        jacobian.diagonal[4 * bus + 3] += exponent * mvar;
    }

    private void couple(double[] blocks, double[] values, int e, int row, int column, double[] voltage) {
        double currentRe = values[2 * e] * voltage[2 * column] - values[2 * e + 1] * voltage[2 * column + 1];
        double currentIm = values[2 * e] * voltage[2 * column + 1] + values[2 * e + 1] * voltage[2 * column];
        double mw = voltage[2 * row] * currentRe + voltage[2 * row + 1] * currentIm;
        double mvar = voltage[2 * row + 1] * currentRe - voltage[2 * row] * currentIm;
        blocks[4 * e] = mvar;
        blocks[4 * e + 1] = mw;
        blocks[4 * e + 2] = held[row] ? 0 : -mw;
        blocks[4 * e + 3] = held[row] ? 0 : mvar;
    }

    private boolean switchHolders(Demand demand, double[] voltage, boolean onlyOne) {
        boolean changed = false;
        for (int h = 0; h < saturation.length && !(changed && onlyOne); h++) {
            VoltageHolder holder = holders.get(h);
            int before = saturation[h];
            if (before == 0) {
                saturation[h] = holderMvar[h] > demand.maxMvar[h] + TOLERANCE ? 1 : holderMvar[h] < demand.minMvar[h] - TOLERANCE ? -1 : 0;
            } else if (demand.minMvar[h] < demand.maxMvar[h] && before * error(holder, voltage) < -TOLERANCE) {
                saturation[h] = 0;
                localTarget[h] = Math.sqrt(CircuitSolver.squared(voltage, holder.bus())) + error(holder, voltage);
            }
            changed |= before != saturation[h];
        }
        return changed;
    }

    /** Moves the own voltage of each generator that regulates a distant bus, by its sensitivity. Returns whether any had to move. */
    private boolean retarget(double[] voltage) {
        boolean moved = false;
        for (int h = 0; h < saturation.length; h++) {
            VoltageHolder holder = holders.get(h);
            if (saturation[h] == 0 && holder.watchedBus() != holder.bus() && Math.abs(error(holder, voltage)) > TOLERANCE / 10) {
                Arrays.fill(mismatch, 0);
                mismatch[2 * holder.bus() + 1] = 1;
                jacobian.solve(mismatch);
                localTarget[h] += Math.clamp(error(holder, voltage) / Math.max(0.01, mismatch[2 * holder.watchedBus() + 1]), -0.02, 0.02);
                moved = true;
            }
        }
        return moved;
    }

    private static double error(VoltageHolder holder, double[] voltage) {
        return holder.targetPu() - Math.sqrt(CircuitSolver.squared(voltage, holder.watchedBus()));
    }
}
