// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaData;
import org.openfeeder.impl.network.graph.Subtree;
import org.openfeeder.impl.network.model.PiModel;

import java.util.Arrays;

/**
 * The AC load flow of one radial feeder, by the branch-flow equations of Baran and Wu (1989) on squared voltages. It needs no
 * matrix, so a new topology costs no more than a new load. For one thread.
 */
final class RadialFlow {

    private static final double TOLERANCE = 1e-11;
    private static final int MAX_ITERATIONS = 150;
    private static final double COLLAPSED = 0.01;

    private final Area area;
    private final AreaData data;
    /** All by place in the subtree. The edge into a place is turned so that "near" is the source's side. */
    private final double[] squared;
    private final double[] mw;
    private final double[] mvar;
    private final double[] drop;
    private final double[] r;
    private final double[] x;
    private final double[] nearScale;
    private final double[] farScale;
    private final double[] shuntMw;
    private final double[] shuntMvar;
    /** The places that a branch feeds; and by place, the one of those, or the source's, that closed switches join it to. */
    private final int[] buses;
    private final int[] busOf;
    private final int[] feedingBus;
    private final double[] demandMw;
    private final double[] demandMvar;
    private final int[] terminals;
    private final boolean[] loaded;
    private int busCount;
    private double violation;
    private double lowest;

    RadialFlow(Area area, AreaData data) {
        this.area = area;
        this.data = data;
        int size = area.vertices.size();
        squared = new double[size];
        mw = new double[size];
        mvar = new double[size];
        drop = new double[size];
        r = new double[size];
        x = new double[size];
        nearScale = new double[size];
        farScale = new double[size];
        shuntMw = new double[size];
        shuntMvar = new double[size];
        buses = new int[size];
        busOf = new int[size];
        feedingBus = new int[size];
        demandMw = new double[size];
        demandMvar = new double[size];
        terminals = new int[size];
        loaded = new boolean[size];
    }

    Outcome solve(Subtree tree) {
        prepare(tree);
        double meanViolation = 0;
        double meanLosses = 0;
        lowest = Double.POSITIVE_INFINITY;
        for (int level = 0; level < area.levels.size(); level++) {
            if (!converges(tree, level)) {
                return Outcome.UNSOLVABLE;
            }
            violation = 0;
            meanLosses += area.levels.get(level).weight() * measure(tree);
            meanViolation += area.levels.get(level).limitWeight() * violation;
        }
        return Outcome.of(meanViolation, meanLosses, Math.sqrt(lowest));
    }

    private void prepare(Subtree tree) {
        busCount = 0;
        for (int place = 1; place < tree.size; place++) {
            int vertex = tree.vertex[place];
            feedingBus[place] = busOf[tree.parent[place]];
            busOf[place] = data.isSwitch[tree.edge[place]] ? feedingBus[place] : place;
            if (busOf[place] == place) {
                addBranch(place, data.pi[tree.edge[place]], area.to[tree.edge[place]] == vertex);
            }
            shuntMw[busOf[place]] += data.shuntMw[vertex];
            shuntMvar[busOf[place]] += data.shuntMvar[vertex];
            terminals[busOf[place]] += data.terminals[vertex];
            loaded[busOf[place]] |= data.loaded[vertex];
        }
    }

    private void addBranch(int place, PiModel pi, boolean forward) {
        double ratio = pi.ratio() * pi.ratio();
        buses[busCount++] = place;
        r[place] = pi.r();
        x[place] = pi.x();
        nearScale[place] = forward ? ratio : 1;
        farScale[place] = forward ? 1 : ratio;
        shuntMw[place] = forward ? pi.g2() : pi.g1() * ratio;
        shuntMvar[place] = -(forward ? pi.b2() : pi.b1() * ratio);
        shuntMw[feedingBus[place]] += forward ? pi.g1() * ratio : pi.g2();
        shuntMvar[feedingBus[place]] -= forward ? pi.b1() * ratio : pi.b2();
        terminals[place] = 0;
        loaded[place] = false;
    }

    private void addUpDemands(Subtree tree, int level) {
        Arrays.fill(demandMw, 0, tree.size, 0);
        Arrays.fill(demandMvar, 0, tree.size, 0);
        for (int place = 1; place < tree.size; place++) {
            demandMw[busOf[place]] += data.mw[level][tree.vertex[place]];
            demandMvar[busOf[place]] += data.mvar[level][tree.vertex[place]];
        }
    }

    /** Leaves in {@link #mw} and {@link #mvar} what leaves each edge's series impedance at its far end. */
    private boolean converges(Subtree tree, int level) {
        addUpDemands(tree, level);
        squared[0] = Math.pow(area.sourcePu(tree.vertex[0]), 2);
        Arrays.fill(drop, 0, tree.size, 0);
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double change = 0;
            for (int bus = 0; bus < busCount; bus++) {
                int place = buses[bus];
                double next = nearScale[place] * squared[feedingBus[place]] - drop[place];
                next = farScale[place] == 1 ? next : next / farScale[place];
                if (!(next > COLLAPSED)) {
                    return false;
                }
                change += Math.abs(next - squared[place]);
                squared[place] = next;
                mw[place] = demandMw[place] + shuntMw[place] * next;
                mvar[place] = demandMvar[place] + shuntMvar[place] * next;
            }
            for (int bus = busCount - 1; bus >= 0; bus--) {
                int place = buses[bus];
                double p = mw[place];
                double q = mvar[place];
                double current = (p * p + q * q) / (farScale[place] * squared[place]);
                drop[place] = 2 * (r[place] * p + x[place] * q) + (r[place] * r[place] + x[place] * x[place]) * current;
                mw[feedingBus[place]] += p + r[place] * current;
                mvar[feedingBus[place]] += q + x[place] * current;
            }
            if (iteration > 0 && change <= TOLERANCE * busCount) {
                return true;
            }
        }
        return false;
    }

    /** Returns the losses, and adds to {@link #violation} and {@link #lowest}. What switches join to the source is exempt. */
    private double measure(Subtree tree) {
        double losses = 0;
        for (int bus = busCount - 1; bus >= 0; bus--) {
            losses += measureBranch(tree, buses[bus]);
            judgeVoltage(tree.vertex[buses[bus]], buses[bus]);
        }
        return losses;
    }

    private void judgeVoltage(int vertex, int place) {
        double own = squared[place];
        if (terminals[place] >= 2) {
            lowest = own < lowest ? own : lowest;
            if (own < data.lowSquared[vertex] || own > data.highSquared[vertex]) {
                double nearest = own < data.lowSquared[vertex] ? data.lowSquared[vertex] : data.highSquared[vertex];
                violation += Math.abs(Math.sqrt(own) - Math.sqrt(nearest)) * (loaded[place] ? 1 : Outcome.UNLOADED_WEIGHT);
            }
        }
    }

    private double measureBranch(Subtree tree, int place) {
        int e = tree.edge[place];
        PiModel pi = data.pi[e];
        boolean forward = area.to[e] == tree.vertex[place];
        double far = farScale[place] * squared[place];
        double near = nearScale[place] * squared[feedingBus[place]];
        double current = (mw[place] * mw[place] + mvar[place] * mvar[place]) / far;
        double nearMw = (forward ? pi.g1() : pi.g2()) * near;
        double farMw = (forward ? pi.g2() : pi.g1()) * far;
        if (data.limited[e]) {
            judgeFlow(2 * e + (forward ? 1 : 0), mw[place] - farMw, mvar[place] + (forward ? pi.b2() : pi.b1()) * far, squared[place]);
            judgeFlow(2 * e + (forward ? 0 : 1), mw[place] + r[place] * current + nearMw, mvar[place] + x[place] * current - (forward ? pi.b1() : pi.b2()) * near,
                squared[feedingBus[place]]);
        }
        return data.countsInLosses[e] ? r[place] * current + nearMw + farMw : 0;
    }

    private void judgeFlow(int end, double p, double q, double squaredVoltage) {
        double power = p * p + q * q;
        if (power > data.maxPower[end] * data.maxPower[end]) {
            violation += Math.sqrt(power) / data.maxPower[end] - 1;
        }
        if (power > data.maxCurrent[end] * data.maxCurrent[end] * squaredVoltage) {
            violation += Math.sqrt(power / squaredVoltage) / data.maxCurrent[end] - 1;
        }
    }
}
