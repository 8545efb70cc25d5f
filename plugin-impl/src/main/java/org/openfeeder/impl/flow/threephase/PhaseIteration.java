// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.apache.commons.math3.complex.Complex;

import java.util.Arrays;

/** The fixed-point load flow at given taps and injections: currents from the voltages, then voltages from the currents. For one thread. */
final class PhaseIteration {

    /** Rounding can keep the change from falling under the tolerance. */
    private static final double NOISE_PU = 2e-7;
    /** The change must halve within so many iterations; with the loads in the matrix, which is the last resort, within more. */
    private static final int PATIENCE = 10;
    private static final int LAST_PATIENCE = 100;
    /** The most that a jump of a load's law moves a voltage. */
    private static final double SWING_PU = 0.02;

    final Injections injections = new Injections();
    /** By node: the sources' currents. */
    final double[] supplied;
    double[] voltage;
    SlowModes slowModes = SlowModes.NONE;
    /** Whether to go OpenDSS's way from the first, and so find its solution where there are two. */
    boolean takesEnginesWay;
    private final PhaseCircuit circuit;
    private double[] next;
    private double[] factors = new double[0];
    /** Those that {@link #factors} are for. */
    private double[] taps = new double[0];
    /** With the present loads in the matrix; empty unless the plain iteration has failed. */
    private double[] loadedFactors = new double[0];
    /** With the new banks in the matrix, if there are any: as currents, they would slow the iteration. */
    private double[] factorsWithBanks = new double[0];
    private boolean hasBanks;
    private double[] scratch = new double[0];
    private boolean isUnloaded;
    private double lastChangePu;

    PhaseIteration(PhaseCircuit circuit) {
        this.circuit = circuit;
        voltage = new double[2 * circuit.nodeCount];
        next = voltage.clone();
        supplied = voltage.clone();
        for (Wiring.Supply supply : circuit.supplies) {
            Ports ports = circuit.equipment.get(supply.unit());
            for (int k = 0; k < ports.size(); k++) {
                next[2 * ports.from()[k]] = supply.volts().get(k).getReal();
                next[2 * ports.from()[k] + 1] = supply.volts().get(k).getImaginary();
            }
            for (int node : ports.from()) {
                Complex current = ports.current(1, node, next, circuit.stored.taps());
                Injections.add(supplied, node, Conductors.GROUND, current.getReal(), current.getImaginary());
            }
        }
    }

    void startFrom(PhaseSolver.Start start) {
        factors = start.factors();
        taps = start.positions().taps();
        System.arraycopy(start.voltage(), 0, voltage, 0, voltage.length);
    }

    /** Gives the factors at these taps, and uses them from now on. */
    double[] factorise(double[] wanted) {
        if (factors.length == 0 || !Arrays.equals(taps, wanted)) {
            factors = circuit.matrix.factorise(wanted);
            taps = wanted.clone();
        }
        return factors;
    }

    /** Takes the voltages without any load. */
    void unload() {
        System.arraycopy(supplied, 0, voltage, 0, voltage.length);
        circuit.matrix.solve(factors, voltage);
        isUnloaded = true;
    }

    void clearInjections() {
        injections.clear();
        loadedFactors = new double[0];
        hasBanks = false;
    }

    void putInMatrix(Leg leg, Complex admittance) {
        if (scratch.length == 0) {
            scratch = new double[voltage.length];
            factorsWithBanks = new double[factors.length];
        }
        if (!hasBanks) {
            System.arraycopy(factors, 0, factorsWithBanks, 0, factors.length);
            hasBanks = true;
        }
        circuit.matrix.addAdmittance(factorsWithBanks, leg.from(), leg.to(), admittance, scratch);
    }

    /** Under a heavy load the iteration swings. It is calmed by putting the loads' rated admittances in the matrix, as OpenDSS always does. */
    boolean converge(double tolerancePu) {
        if (loadedFactors.length == 0) {
            if (!takesEnginesWay && iterateOverJumps(hasBanks ? factorsWithBanks : factors, tolerancePu, PATIENCE)) {
                return true;
            }
            loadedFactors = circuit.matrix.factorise(taps, injections.holdAll());
            if (isUnloaded || !takesEnginesWay) {
                System.arraycopy(supplied, 0, voltage, 0, voltage.length);
                circuit.matrix.solve(loadedFactors, voltage);
            }
            isUnloaded = false;
        }
        return iterateOverJumps(loadedFactors, tolerancePu, LAST_PATIENCE);
    }

    /** At the present voltages, which must be a solution. */
    SlowModes findSlowModes() {
        injections.follow(voltage);
        double[] weights = injections.voltAmperes();
        return SlowModes.at(Arrays.copyOf(injections.voltagesPu(), weights.length), legsPu -> {
            System.arraycopy(legsPu, 0, injections.voltagesPu(), 0, legsPu.length);
            System.arraycopy(supplied, 0, next, 0, next.length);
            injections.draw(next);
            circuit.matrix.solve(factors, next);
            injections.follow(next);
            return Arrays.copyOf(injections.voltagesPu(), legsPu.length);
        }, weights);
    }

    /** A load can push its own voltage across its law's jump from either side, and so swing for ever. It then goes without the jump. */
    private boolean iterateOverJumps(double[] withFactors, double tolerancePu, int patience) {
        while (!iterate(withFactors, tolerancePu, patience)) {
            if (lastChangePu > SWING_PU || !injections.smoothCrossedJumps()) {
                return false;
            }
        }
        return true;
    }

    private boolean iterate(double[] withFactors, double tolerancePu, int patience) {
        double milestone = Double.POSITIVE_INFINITY;
        boolean corrects = loadedFactors.length == 0;
        int waited = 0;
        for (boolean first = true; true; first = false) {
            System.arraycopy(supplied, 0, next, 0, next.length);
            double change = injections.follow(voltage);
            lastChangePu = change;
            boolean converged = !first && change < tolerancePu;
            corrects &= waited < 2;
            if (corrects && !first && !converged) {
                slowModes.correct(injections.voltagesPu(), injections.lastChangesPu());
            }
            boolean sound = injections.draw(next);
            if (converged || !sound) {
                return sound;
            }
            if (!first && change < milestone / 2) {
                milestone = change;
                waited = 0;
            } else if (++waited > patience) {
                return change < NOISE_PU;
            }
            circuit.matrix.solve(withFactors, next);
            double[] last = voltage;
            voltage = next;
            next = last;
        }
    }
}
