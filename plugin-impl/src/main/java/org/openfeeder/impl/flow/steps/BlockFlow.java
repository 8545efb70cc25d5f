// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import org.openfeeder.impl.flow.StepModel;
import org.openfeeder.impl.flow.sparse.SparsePattern;
import org.openfeeder.impl.network.model.Steps;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The fixed-point load flow on a block of steps that share one factorisation: currents from the voltages, then voltages from the currents. */
final class BlockFlow {

    /** Of the mean error over the loads, so that the largest is under 1e-8. */
    private static final double TOLERANCE_PU = 1.2e-9;
    /** Enough to see where a regulator will end the block, so that no work is spent beyond. */
    private static final double ROUGH_PU = 5e-4;
    /** An early change may be small by chance. */
    private static final double LEAST_SHARE = 0.02;
    private static final int MAX_ITERATIONS = 40;
    /** Of all nodes in a block: 32 MB with their currents. */
    private static final int MAX_VOLTAGES = 1 << 20;
    private static final int MIN_WIDTH = 64;
    /** Two changes give the rate of convergence, and a third lets the count of iterations fall. */
    private static final int MEASURED_ITERATIONS = 3;

    private final StepModel model;
    private final BlockDraws draws;
    private final int[] watched;
    private final double[] oneLane;
    /** By lane, and squared: the last change of the voltages, the one before, and how far they may still be from the solution. */
    private final double[] change = new double[Lanes.WIDTH];
    private final double[] lastChange = new double[Lanes.WIDTH];
    private final double[] error = new double[Lanes.WIDTH];
    /** By lane: the last change as a share of the one before. */
    private final double[] share = new double[Lanes.WIDTH];
    private final int[] tour;
    private final int maxWidth;
    private final NodeCurrents currents;
    private final Lanes[] voltage;
    private Lanes spare;
    /** How many lanes hold a solution of some step, which serves as a start. */
    private int warmLanes;
    private int firstStep;
    /** By the last block: so many are needed before it is worth measuring the change. */
    private int sureIterations;

    BlockFlow(StepModel model, Steps steps) {
        this.model = model;
        tour = model.factors().pattern().tour();
        draws = new BlockDraws(model, steps);
        watched = model.watchedNodes();
        oneLane = new double[model.voltage().length];
        int nodes = oneLane.length / 2;
        maxWidth = Math.min(steps.inTimeOrder() ? steps.count() : 1, Math.clamp((long) MAX_VOLTAGES / nodes / MIN_WIDTH * MIN_WIDTH, MIN_WIDTH, Lanes.WIDTH));
        voltage = Lanes.array(nodes, maxWidth);
        spare = new Lanes(maxWidth);
        currents = new NodeCurrents(nodes, maxWidth);
    }

    int maxWidth() {
        return maxWidth;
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
        sureIterations = 0;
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
    int solve(int first, int width, int settled) {
        firstStep = first;
        draws.load(first, width);
        warm(width);
        walk(Pass.CURRENTS, width);
        for (int iteration = 0; iteration < sureIterations; iteration++) {
            walk(Pass.UNMEASURED, width);
        }
        int n = converge(width, settled);
        warmLanes = n < width ? n : warmLanes;
        return contentLanes(settled, n);
    }

    /** Returns how many lanes from the first have converged. It gives up those after one where a regulator will move. */
    private int converge(int width, int settled) {
        int n = width;
        int iterations = 0;
        boolean cut = false;
        for (boolean ended = false; !ended && iterations < MAX_ITERATIONS; iterations++) {
            Pass pass = iterations >= 2 && isAboutToEnd(n) ? Pass.VOLTAGES : Pass.BOTH;
            walk(pass, n);
            estimateErrors(iterations == 0, n);
            n = lanesWithin(1, n);
            ended = lanesWithin(TOLERANCE_PU, n) == n;
            if (!ended && !cut && lanesWithin(ROUGH_PU, n) == n) {
                n = Math.min(n, contentLanes(settled, n) + 1);
                cut = true;
            }
            if (!ended && pass == Pass.VOLTAGES) {
                walk(Pass.CURRENTS, n);
            }
        }
        sureIterations = n < width ? 0 : Math.clamp(sureIterations + iterations - MEASURED_ITERATIONS, 0, MAX_ITERATIONS / 4);
        return lanesWithin(TOLERANCE_PU, n);
    }

    private void warm(int width) {
        double[] start = model.voltage();
        for (int node = 0; width > warmLanes && node < voltage.length; node++) {
            Arrays.fill(voltage[node].re, warmLanes, width, start[2 * node]);
            Arrays.fill(voltage[node].im, warmLanes, width, start[2 * node + 1]);
        }
        warmLanes = width;
    }

    /** One pass over the nodes: voltages from the currents on the way down, and the next currents from those voltages on the way up. */
    private void walk(Pass pass, int n) {
        StepModel.Factors factors = model.factors();
        currents.supply(factors.supplied());
        Arrays.fill(change, 0, n, 0);
        for (int stop : tour) {
            if (stop >= 0) {
                Lanes current = currents.takeAway(factors.firstNode() + stop);
                if (pass != Pass.CURRENTS) {
                    substitute(factors, stop, current, n);
                }
                if (pass == Pass.BOTH || pass == Pass.VOLTAGES) {
                    draws.addChange(factors.firstNode() + stop, voltage, spare, change, n);
                }
            } else if (pass != Pass.VOLTAGES && ~stop < factors.rows()) {
                eliminate(factors, ~stop, n);
            }
        }
    }

    private void eliminate(StepModel.Factors factors, int k, int n) {
        SparsePattern pattern = factors.pattern();
        draws.take(factors.firstNode() + k, voltage, currents, n);
        Lanes own = currents.at(factors.firstNode() + k, n);
        for (int e = pattern.start[k]; e < pattern.start[k + 1]; e++) {
            currents.addProduct(factors.firstNode() + pattern.other[e], -factors.lower()[2 * e], -factors.lower()[2 * e + 1], own, n);
        }
    }

    /** Leaves the voltage before in {@link #spare}. */
    private void substitute(StepModel.Factors factors, int k, Lanes current, int n) {
        SparsePattern pattern = factors.pattern();
        int node = factors.firstNode() + k;
        Lanes solved = spare;
        if (k >= factors.rows()) {
            solved.fill(model.voltage()[2 * node], model.voltage()[2 * node + 1], n);
        } else {
            solved.setProduct(factors.inversePivot()[2 * k], factors.inversePivot()[2 * k + 1], current, n);
            for (int e = pattern.start[k]; e < pattern.start[k + 1]; e++) {
                solved.addProduct(-factors.upper()[2 * e], -factors.upper()[2 * e + 1], voltage[factors.firstNode() + pattern.other[e]], n);
            }
        }
        spare = voltage[node];
        voltage[node] = solved;
    }

    /** Each change is a steady share of the one before, so what is left is the sum of a geometric series. */
    private void estimateErrors(boolean isFirst, int n) {
        for (int lane = 0; lane < n; lane++) {
            share[lane] = isFirst ? 1 : Math.sqrt(change[lane] / lastChange[lane]);
            double left = share[lane] < 0.5 ? Math.max(LEAST_SHARE, share[lane] / (1 - share[lane])) : 1;
            error[lane] = left * left * change[lane];
            lastChange[lane] = change[lane];
        }
    }

    /** Whether the next voltages should be the last, so that no currents are needed after them. */
    private boolean isAboutToEnd(int n) {
        return IntStream.range(0, n).allMatch(lane -> error[lane] * share[lane] * share[lane] < TOLERANCE_PU * TOLERANCE_PU);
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
        while (lane < n && !model.wantsToMove(watchedVoltage(lane), firstStep + lane)) {
            lane++;
        }
        return lane;
    }

    /** What a walk finds. */
    private enum Pass { CURRENTS, VOLTAGES, BOTH, UNMEASURED }
}
