// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import org.openfeeder.impl.flow.StepModel;
import org.openfeeder.impl.flow.sparse.SparsePattern;
import org.openfeeder.impl.network.model.Steps;

import java.util.Arrays;

/** The fixed-point load flow on a block of steps that share one factorisation: currents from the voltages, then voltages from the currents. */
final class BlockFlow {

    /** Of the mean error over the loads, so that the largest is under 1e-8. */
    private static final double TOLERANCE_PU = 3e-9;
    /** Enough to see where a regulator will end the block, so that no work is spent beyond. */
    private static final double ROUGH_PU = 5e-4;
    /** An early change may be small by chance. */
    private static final double LEAST_SHARE = 0.02;
    private static final int MAX_ITERATIONS = 40;

    private final StepModel model;
    private final BlockDraws draws;
    private final int[] watched;
    private final double[] oneLane;
    /** By lane, and squared: the last change of the voltages, the one before, and how far they may still be from the solution. */
    private final double[] change = new double[Lanes.WIDTH];
    private final double[] lastChange = new double[Lanes.WIDTH];
    private final double[] error = new double[Lanes.WIDTH];
    private final int[] order;
    private final NodeCurrents currents;
    private Lanes[] voltage;
    /** How many lanes hold a solution of some step, which serves as a start. */
    private int warmLanes;

    BlockFlow(StepModel model, Steps steps) {
        this.model = model;
        order = model.factors().pattern().depthFirstOrder();
        draws = new BlockDraws(model, steps, order);
        watched = model.watchedNodes();
        oneLane = new double[model.voltage().length];
        voltage = Lanes.array(oneLane.length / 2);
        currents = new NodeCurrents(voltage.length);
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
            estimateErrors(iteration == 0, n);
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

    /** Two passes over the nodes, each of which does all that it has to at a node while that is at hand. */
    private void iterate(int n) {
        StepModel.Factors factors = model.factors();
        currents.clear(factors.supplied());
        for (int k : order) {
            if (k < factors.rows()) {
                eliminate(factors, k, n);
            }
        }
        Arrays.fill(change, 0, n, 0);
        for (int i = order.length - 1; i >= 0; i--) {
            substitute(factors, order[i], n);
            draws.addChange(factors.firstNode() + order[i], currents.all(), voltage, change, n);
        }
        voltage = currents.exchange(voltage);
    }

    private void eliminate(StepModel.Factors factors, int k, int n) {
        SparsePattern pattern = factors.pattern();
        draws.take(factors.firstNode() + k, voltage, currents, n);
        Lanes own = currents.at(factors.firstNode() + k, n);
        for (int e = pattern.start[k]; e < pattern.start[k + 1]; e++) {
            currents.addProduct(factors.firstNode() + pattern.other[e], -factors.lower()[2 * e], -factors.lower()[2 * e + 1], own, n);
        }
    }

    /** Turns a node's current into its voltage, in place. */
    private void substitute(StepModel.Factors factors, int k, int n) {
        SparsePattern pattern = factors.pattern();
        Lanes[] solved = currents.all();
        int node = factors.firstNode() + k;
        if (k >= factors.rows()) {
            solved[node].fill(model.voltage()[2 * node], model.voltage()[2 * node + 1], n);
            return;
        }
        solved[node].setProduct(factors.inversePivot()[2 * k], factors.inversePivot()[2 * k + 1], solved[node], n);
        for (int e = pattern.start[k]; e < pattern.start[k + 1]; e++) {
            solved[node].addProduct(-factors.upper()[2 * e], -factors.upper()[2 * e + 1], solved[factors.firstNode() + pattern.other[e]], n);
        }
    }

    /** Each change is a steady share of the one before, so what is left is the sum of a geometric series. */
    private void estimateErrors(boolean isFirst, int n) {
        for (int lane = 0; lane < n; lane++) {
            double share = isFirst ? 1 : Math.sqrt(change[lane] / lastChange[lane]);
            double left = share < 0.5 ? Math.max(LEAST_SHARE, share / (1 - share)) : 1;
            error[lane] = left * left * change[lane];
            lastChange[lane] = change[lane];
        }
    }

    /** How many lanes from the first have a smaller error. */
    private int lanesWithin(double pu, int n) {
        int lane = 0;
        while (lane < n && error[lane] < pu * pu) {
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
