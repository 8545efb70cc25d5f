// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.flow.StepModel;
import org.openfeeder.impl.flow.sparse.SparsePattern;
import org.openfeeder.impl.network.model.PiModel;

import java.util.Arrays;

/**
 * A circuit's admittance matrix at given tap positions and sections, and its triangular factors.
 * Complex values are pairs: the real part at {@code 2 * i}, the imaginary part after it.
 */
final class Admittance {

    private static final int STRIDE = 8;

    /** The matrix: its diagonal, and for each entry of the pattern the value above and below the diagonal. */
    final double[] diagonal;
    final double[] upper;
    final double[] lower;

    private final Circuit circuit;
    private final SparsePattern pattern;
    /** For each branch: the complex ratio, the series admittance, and the shunt admittance of each side. */
    private final double[] branchValues;
    private final double[] shunt;
    private final boolean[] countsInLosses;
    private final int[] positions;
    private final double[] inversePivot;
    private final double[] upperFactor;
    private final double[] lowerFactor;
    private boolean assembled;
    private boolean factorised;

    Admittance(Circuit circuit) {
        this.circuit = circuit;
        pattern = circuit.pattern;
        diagonal = new double[2 * pattern.size()];
        shunt = new double[diagonal.length];
        inversePivot = new double[diagonal.length];
        upper = new double[2 * pattern.entryCount()];
        lower = new double[upper.length];
        upperFactor = new double[upper.length];
        lowerFactor = new double[upper.length];
        branchValues = new double[STRIDE * circuit.from.length];
        countsInLosses = new boolean[circuit.from.length];
        positions = circuit.equipmentControls().stream().mapToInt(CircuitControl::present).toArray();
        for (int b = 0; b < circuit.from.length; b++) {
            setBranch(b, circuit.branches().get(b).pi());
            countsInLosses[b] = circuit.branches().get(b).countsInLosses();
        }
        circuit.equipmentControls().stream().filter(control -> !control.isTapChanger()).forEach(control -> sumShunts(control.bus()));
    }

    /** Without shunts and phase shifts, and factorised: its inverse holds the impedances of the paths. */
    static Admittance seriesOnly(Circuit circuit) {
        Admittance series = new Admittance(circuit);
        Arrays.fill(series.shunt, 0);
        for (int b = 0; b < circuit.from.length; b++) {
            PiModel pi = circuit.branches().get(b).pi();
            series.setBranch(b, new PiModel(pi.r(), pi.x(), 0, 0, 0, 0, pi.ratio(), 0));
        }
        series.factorise();
        return series;
    }

    int position(int control) {
        return positions[control];
    }

    void setPosition(int control, int position) {
        if (positions[control] != position) {
            positions[control] = position;
            CircuitControl device = circuit.equipmentControls().get(control);
            if (device.taps() != null) {
                setBranch(device.branch(), device.taps().at(position));
            } else {
                sumShunts(device.bus());
            }
            assembled = false;
            factorised = false;
        }
    }

    void assemble() {
        if (assembled) {
            return;
        }
        System.arraycopy(shunt, 0, diagonal, 0, shunt.length);
        Arrays.fill(upper, 0);
        Arrays.fill(lower, 0);
        for (int b = 0; b < circuit.from.length; b++) {
            int at = STRIDE * b;
            int from = circuit.from[b];
            int to = circuit.to[b];
            double ar = branchValues[at];
            double ai = branchValues[at + 1];
            double g = branchValues[at + 2];
            double s = branchValues[at + 3];
            double squared = ar * ar + ai * ai;
            diagonal[2 * from] += squared * (g + branchValues[at + 4]);
            diagonal[2 * from + 1] += squared * (s + branchValues[at + 5]);
            diagonal[2 * to] += g + branchValues[at + 6];
            diagonal[2 * to + 1] += s + branchValues[at + 7];
            int e = 2 * pattern.entry(from, to);
            double[] fromRow = from < to ? upper : lower;
            double[] toRow = from < to ? lower : upper;
            fromRow[e] -= ar * g + ai * s;
            fromRow[e + 1] -= ar * s - ai * g;
            toRow[e] -= ar * g - ai * s;
            toRow[e + 1] -= ar * s + ai * g;
        }
        assembled = true;
    }

    void factorise() {
        if (factorised) {
            return;
        }
        assemble();
        System.arraycopy(diagonal, 0, inversePivot, 0, diagonal.length);
        System.arraycopy(upper, 0, upperFactor, 0, upper.length);
        System.arraycopy(lower, 0, lowerFactor, 0, lower.length);
        for (int k = 0; k < circuit.root; k++) {
            double norm = inversePivot[2 * k] * inversePivot[2 * k] + inversePivot[2 * k + 1] * inversePivot[2 * k + 1];
            inversePivot[2 * k] /= norm;
            inversePivot[2 * k + 1] /= -norm;
            scale(upperFactor, k);
            for (int row = pattern.start[k]; row < pattern.start[k + 1]; row++) {
                for (int column = pattern.start[k]; column < pattern.start[k + 1]; column++) {
                    int i = pattern.other[row];
                    int j = pattern.other[column];
                    double[] target = i == j ? inversePivot : i < j ? upperFactor : lowerFactor;
                    int at = 2 * (i == j ? i : pattern.entry(i, j));
                    target[at] -= lowerFactor[2 * row] * upperFactor[2 * column] - lowerFactor[2 * row + 1] * upperFactor[2 * column + 1];
                    target[at + 1] -= lowerFactor[2 * row] * upperFactor[2 * column + 1] + lowerFactor[2 * row + 1] * upperFactor[2 * column];
                }
            }
            scale(lowerFactor, k);
        }
        factorised = true;
    }

    /**
     * Finds the voltages that injected currents cause, keeping the root's. On a radial circuit this is a backward and a forward sweep.
     * Overwrites the currents, and returns the largest squared change of a voltage.
     */
    double solve(double[] current, double[] voltage) {
        int[] start = pattern.start;
        int[] other = pattern.other;
        int root = circuit.root;
        // Every bus has a first entry, and on a tree no other: taking it apart keeps the inner loops empty.
        for (int k = 0; k < root; k++) {
            int e = start[k];
            pushCurrent(current, k, e, other[e]);
            for (e++; e < start[k + 1]; e++) {
                pushCurrent(current, k, e, other[e]);
            }
        }
        double largest = 0;
        for (int k = root - 1; k >= 0; k--) {
            int e = start[k];
            int j = 2 * other[e];
            double re = inversePivot[2 * k] * current[2 * k] - inversePivot[2 * k + 1] * current[2 * k + 1]
                - (upperFactor[2 * e] * voltage[j] - upperFactor[2 * e + 1] * voltage[j + 1]);
            double im = inversePivot[2 * k] * current[2 * k + 1] + inversePivot[2 * k + 1] * current[2 * k]
                - (upperFactor[2 * e] * voltage[j + 1] + upperFactor[2 * e + 1] * voltage[j]);
            for (e++; e < start[k + 1]; e++) {
                j = 2 * other[e];
                re -= upperFactor[2 * e] * voltage[j] - upperFactor[2 * e + 1] * voltage[j + 1];
                im -= upperFactor[2 * e] * voltage[j + 1] + upperFactor[2 * e + 1] * voltage[j];
            }
            double change = (re - voltage[2 * k]) * (re - voltage[2 * k]) + (im - voltage[2 * k + 1]) * (im - voltage[2 * k + 1]);
            if (!(change <= largest)) {
                largest = Double.isNaN(change) ? Double.POSITIVE_INFINITY : change;
            }
            voltage[2 * k] = re;
            voltage[2 * k + 1] = im;
        }
        return largest;
    }

    /** Adds the power that enters a branch at one end to a pair of {@code power}. It works from the drop, which stays exact for a tiny impedance. */
    void addEndPower(int end, double[] voltage, double[] power, int pair) {
        int b = end >> 1;
        int at = STRIDE * b;
        int from = 2 * circuit.from[b];
        int to = 2 * circuit.to[b];
        double sendRe = branchValues[at] * voltage[from] - branchValues[at + 1] * voltage[from + 1];
        double sendIm = branchValues[at] * voltage[from + 1] + branchValues[at + 1] * voltage[from];
        boolean first = (end & 1) == 0;
        double re = first ? sendRe : voltage[to];
        double im = first ? sendIm : voltage[to + 1];
        double dropRe = re - (first ? voltage[to] : sendRe);
        double dropIm = im - (first ? voltage[to + 1] : sendIm);
        double currentRe = branchValues[at + 2] * dropRe - branchValues[at + 3] * dropIm;
        double currentIm = branchValues[at + 2] * dropIm + branchValues[at + 3] * dropRe;
        double squared = re * re + im * im;
        power[2 * pair] += re * currentRe + im * currentIm + squared * branchValues[first ? at + 4 : at + 6];
        power[2 * pair + 1] += im * currentRe - re * currentIm - squared * branchValues[first ? at + 5 : at + 7];
    }

    /** Fills in the power that each bus sends into its branches and shunts. */
    void busPowers(double[] voltage, double[] power) {
        for (int i = 0; i < power.length; i += 2) {
            double squared = voltage[i] * voltage[i] + voltage[i + 1] * voltage[i + 1];
            power[i] = squared * shunt[i];
            power[i + 1] = -squared * shunt[i + 1];
        }
        for (int b = 0; b < circuit.from.length; b++) {
            addEndPower(2 * b, voltage, power, circuit.from[b]);
            addEndPower(2 * b + 1, voltage, power, circuit.to[b]);
        }
    }

    StepModel.Factors factors(double[] supplied) {
        factorise();
        return new StepModel.Factors(pattern, 0, circuit.root, inversePivot, lowerFactor, upperFactor, supplied);
    }

    StepModel.Gauge gauge(int end, boolean inLosses, int[] limits) {
        int bus = (end & 1) == 0 ? circuit.from[end >> 1] : circuit.to[end >> 1];
        double amperesPerUnit = 1000 / Math.sqrt(3) / circuit.busKv[bus];
        return new StepModel.Gauge(StepModel.Sum.of(bus, 1 / amperesPerUnit), endCurrent(end, amperesPerUnit), inLosses, limits);
    }

    /** The current that enters a branch at one end, multiplied by a scale. */
    private StepModel.Sum endCurrent(int end, double scale) {
        int b = end >> 1;
        int at = STRIDE * b;
        Complex ratio = new Complex(branchValues[at], branchValues[at + 1]);
        Complex series = new Complex(branchValues[at + 2], branchValues[at + 3]).multiply(scale);
        boolean first = (end & 1) == 0;
        Complex own = new Complex(branchValues[first ? at + 4 : at + 6], branchValues[first ? at + 5 : at + 7]).multiply(scale).add(series);
        Complex ofFrom = first ? own.multiply(ratio).multiply(ratio.conjugate()) : series.multiply(ratio).negate();
        Complex ofTo = first ? series.multiply(ratio.conjugate()).negate() : own;
        return new StepModel.Sum(new int[] {circuit.from[b], circuit.to[b]}, new double[] {ofFrom.getReal(), ofFrom.getImaginary(), ofTo.getReal(), ofTo.getImaginary()});
    }

    double shunt(int index) {
        return shunt[index];
    }

    double losses(double[] voltage) {
        double sum = 0;
        for (int b = 0; b < circuit.from.length; b++) {
            if (countsInLosses[b]) {
                int at = STRIDE * b;
                int from = 2 * circuit.from[b];
                double re = voltage[2 * circuit.to[b]];
                double im = voltage[2 * circuit.to[b] + 1];
                double sendRe = branchValues[at] * voltage[from] - branchValues[at + 1] * voltage[from + 1];
                double sendIm = branchValues[at] * voltage[from + 1] + branchValues[at + 1] * voltage[from];
                sum += branchValues[at + 2] * ((sendRe - re) * (sendRe - re) + (sendIm - im) * (sendIm - im))
                    + branchValues[at + 4] * (sendRe * sendRe + sendIm * sendIm) + branchValues[at + 6] * (re * re + im * im);
            }
        }
        return sum;
    }

    private void pushCurrent(double[] current, int k, int e, int later) {
        double re = current[2 * k];
        double im = current[2 * k + 1];
        current[2 * later] -= lowerFactor[2 * e] * re - lowerFactor[2 * e + 1] * im;
        current[2 * later + 1] -= lowerFactor[2 * e] * im + lowerFactor[2 * e + 1] * re;
    }

    private void scale(double[] factor, int k) {
        for (int e = 2 * pattern.start[k]; e < 2 * pattern.start[k + 1]; e += 2) {
            double re = factor[e];
            factor[e] = re * inversePivot[2 * k] - factor[e + 1] * inversePivot[2 * k + 1];
            factor[e + 1] = re * inversePivot[2 * k + 1] + factor[e + 1] * inversePivot[2 * k];
        }
    }

    private void setBranch(int b, PiModel pi) {
        double norm = pi.r() * pi.r() + pi.x() * pi.x();
        int at = STRIDE * b;
        branchValues[at] = pi.ratio() * Math.cos(pi.angle());
        branchValues[at + 1] = pi.ratio() * Math.sin(pi.angle());
        branchValues[at + 2] = pi.r() / norm;
        branchValues[at + 3] = -pi.x() / norm;
        branchValues[at + 4] = pi.g1();
        branchValues[at + 5] = pi.b1();
        branchValues[at + 6] = pi.g2();
        branchValues[at + 7] = pi.b2();
    }

    /** Summed afresh, so that no rounding is left of earlier positions. */
    private void sumShunts(int bus) {
        shunt[2 * bus] = 0;
        shunt[2 * bus + 1] = 0;
        for (int c = 0; c < positions.length; c++) {
            CircuitControl control = circuit.equipmentControls().get(c);
            if (control.bus() == bus && control.shunt() != null) {
                shunt[2 * bus] += control.shunt().g()[positions[c]];
                shunt[2 * bus + 1] += control.shunt().b()[positions[c]];
            }
        }
    }
}
