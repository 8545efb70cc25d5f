// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import org.openfeeder.impl.flow.StepModel;
import org.openfeeder.impl.flow.sparse.SparsePattern;
import org.openfeeder.impl.network.model.Steps;

import java.util.Arrays;

/** The fixed-point load flow on a block of steps that share one factorisation: currents from the voltages, then voltages from the currents. */
final class BlockFlow {

    /** Of the last change. What is left to go is a small part of that. */
    private static final double TOLERANCE_PU = 5e-9;
    /** Enough to see where a regulator will end the block, so that no work is spent beyond. */
    private static final double ROUGH_PU = 2e-3;
    private static final int MAX_ITERATIONS = 40;

    private final StepModel model;
    private final BlockDraws draws;
    private final int[] watched;
    private final double[] oneLane;
    private final double[] change = new double[Lanes.WIDTH];
    private Lanes[] voltage;
    private Lanes[] next;
    /** How many lanes hold a solution of some step, which serves as a start. */
    private int warmLanes;

    BlockFlow(StepModel model, Steps steps) {
        this.model = model;
        draws = new BlockDraws(model, steps);
        watched = model.watchedNodes();
        oneLane = new double[model.voltage().length];
        voltage = Lanes.array(oneLane.length / 2);
        next = Lanes.array(voltage.length);
    }

    /** By node. */
    Lanes[] voltage() {
        return voltage;
    }

    /** One lane's voltages, at the watched nodes alone. */
    double[] watchedVoltage(int lane) {
        for (int node : watched) {
            oneLane[2 * node] = voltage[node].re[lane];
            oneLane[2 * node + 1] = voltage[node].im[lane];
        }
        return oneLane;
    }

    void forget() {
        warmLanes = 0;
    }

    /** Puts the step that the model has settled into a lane. */
    void adopt(int lane) {
        double[] settled = model.voltage();
        for (int node = 0; node < voltage.length; node++) {
            voltage[node].re[lane] = settled[2 * node];
            voltage[node].im[lane] = settled[2 * node + 1];
        }
    }

    /**
     * Solves steps until one has no solution here, or makes a regulator want to move.
     *
     * @param settled how many of the first steps the regulators are known to be content with
     * @return how many were solved
     */
    int solve(int firstStep, int width, int settled) {
        draws.load(firstStep, width);
        warm(width);
        int n = width;
        boolean cut = false;
        for (int iteration = 0; iteration < MAX_ITERATIONS && n > 0; iteration++) {
            iterate(n);
            n = lanesWithin(1, n);
            if (lanesWithin(TOLERANCE_PU, n) == n) {
                break;
            }
            if (!cut && lanesWithin(ROUGH_PU, n) == n) {
                n = Math.min(n, contentLanes(settled, n) + 1);
                cut = true;
            }
        }
        n = lanesWithin(TOLERANCE_PU, n);
        warmLanes = n < width ? n : warmLanes;
        return contentLanes(settled, n);
    }

    private void warm(int width) {
        double[] start = model.voltage();
        for (int node = 0; width > warmLanes && node < voltage.length; node++) {
            Arrays.fill(voltage[node].re, warmLanes, width, start[2 * node]);
            Arrays.fill(voltage[node].im, warmLanes, width, start[2 * node + 1]);
        }
        warmLanes = width;
    }

    private void iterate(int n) {
        StepModel.Factors factors = model.factors();
        for (int node = 0; node < next.length; node++) {
            next[node].fill(factors.supplied()[2 * node], factors.supplied()[2 * node + 1], n);
        }
        draws.take(voltage, next, n);
        eliminate(factors, n);
        double[] fixed = model.voltage();
        for (int node = factors.firstNode() + factors.rows(); node < next.length; node++) {
            next[node].fill(fixed[2 * node], fixed[2 * node + 1], n);
        }
        substitute(factors, n);
        draws.change(next, voltage, change, n);
        Lanes[] last = voltage;
        voltage = next;
        next = last;
    }

    private void eliminate(StepModel.Factors factors, int n) {
        SparsePattern pattern = factors.pattern();
        int first = factors.firstNode();
        for (int k = 0; k < factors.rows(); k++) {
            for (int e = pattern.start[k]; e < pattern.start[k + 1]; e++) {
                next[first + pattern.other[e]].addProduct(-factors.lower()[2 * e], -factors.lower()[2 * e + 1], next[first + k], n);
            }
        }
    }

    private void substitute(StepModel.Factors factors, int n) {
        SparsePattern pattern = factors.pattern();
        int first = factors.firstNode();
        for (int k = factors.rows() - 1; k >= 0; k--) {
            Lanes own = next[first + k];
            own.setProduct(factors.inversePivot()[2 * k], factors.inversePivot()[2 * k + 1], own, n);
            for (int e = pattern.start[k]; e < pattern.start[k + 1]; e++) {
                own.addProduct(-factors.upper()[2 * e], -factors.upper()[2 * e + 1], next[first + pattern.other[e]], n);
            }
        }
    }

    /** How many lanes from the first changed by less than this. */
    private int lanesWithin(double pu, int n) {
        int lane = 0;
        while (lane < n && change[lane] < pu * pu) {
            lane++;
        }
        return lane;
    }

    private int contentLanes(int from, int n) {
        int lane = Math.min(from, n);
        while (lane < n && !model.wantsToMove(watchedVoltage(lane))) {
            lane++;
        }
        return lane;
    }
}
