// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import org.openfeeder.ServiceBands;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.limits.VoltagePoint;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Adds one block to a tally. It looks at single steps only where the block's extremes show that something is out of bounds. */
final class BlockTally {

    private final Tally tally;
    private final List<VoltagePoint> points;
    private final List<FlowLimit> limits;
    private final int firstStep;
    private final double[] hours;
    private final int n;
    /** Whether all steps last alike, as a profile's do. */
    private final boolean even;
    private final Envelope lowest;
    private final Envelope highest;
    private final Envelope loading;
    private final double[] lossesMw;
    /** The lanes in which the site or the branch at hand is out of bounds, on any of its phases or limits. */
    private final BitSet broken = new BitSet();
    private final BitSet inadequate = new BitSet();
    private final BitSet critical = new BitSet();

    BlockTally(Tally tally, int firstStep, double[] hours) {
        this.tally = tally;
        this.firstStep = firstStep;
        this.hours = hours;
        points = tally.part.points();
        limits = tally.part.limits();
        n = hours.length;
        even = Lanes.min(hours, n) == Lanes.max(hours, n);
        lowest = Envelope.ofLowest(n);
        highest = Envelope.ofHighest(n);
        loading = Envelope.ofHighest(n);
        lossesMw = new double[n];
    }

    /** Takes the points in their order. */
    void addVoltage(int index, Magnitudes pu) {
        VoltagePoint point = points.get(index);
        double least = pu.least();
        double most = pu.most();
        if (tally.lowestPu.isPassedBy(index, least)) {
            tally.lowestPu.offer(index, least, firstStep + pu.laneOfLeast());
        }
        if (tally.highestPu.isPassedBy(index, most)) {
            tally.highestPu.offer(index, most, firstStep + pu.laneOfMost());
        }
        lowest.add(pu, 1, least);
        highest.add(pu, 1, most);

        double factor = tally.bandFactors[point.site()];
        ServiceBands service = tally.service;
        mark(broken, pu, least, most, factor * point.lowPu(), factor * point.highPu());
        mark(inadequate, pu, least, most, factor * service.adequateMinPu(), factor * service.adequateMaxPu());
        mark(critical, pu, least, most, factor * service.precariousMinPu(), factor * service.precariousMaxPu());
        if (index + 1 == points.size() || points.get(index + 1).site() != point.site()) {
            inadequate.andNot(critical);
            tally.hoursOutsideBand[point.site()] += hoursBroken();
            tally.hoursPrecarious[point.site()] += takeHours(inadequate);
            tally.hoursCritical[point.site()] += takeHours(critical);
        }
    }

    /** A branch's limits bound a flow from above, and are their own scale. */
    void addBranchFlow(int index, Magnitudes flows, double most) {
        double limit = limits.get(index).limit();
        if (tally.loading.isPassedBy(index, most / limit)) {
            tally.loading.offer(index, most / limit, firstStep + flows.laneOfMost());
        }
        loading.add(flows, 1 / limit, most / limit);
        for (int lane = 0; most > limit && lane < n; lane++) {
            if (flows.byStep()[lane] > limit * (1 + Tally.TOLERANCE)) {
                broken.set(lane);
            }
        }
    }

    void endBranch(int branch, double maxAmperes, double[] ownLossesMw) {
        tally.maxAmperes[branch] = Math.max(tally.maxAmperes[branch], maxAmperes);
        tally.hoursOverLimit[branch] += hoursBroken();
        tally.lossesMwh[branch] += energy(ownLossesMw);
        Lanes.addMultiple(1, ownLossesMw, lossesMw, n);
    }

    void addSourceFlow(int index, int lane, double flow) {
        double share = limits.get(index).loading(flow);
        tally.loading.offer(index, share, firstStep + lane);
        if (share > 1 + Tally.TOLERANCE) {
            tally.curves.outside.set(firstStep - tally.curves.first + lane);
        }
    }

    void end(double[] sourceMw) {
        Curves curves = tally.curves;
        int at = firstStep - curves.first;
        lowest.copyTo(curves.minVoltagePu, at);
        highest.copyTo(curves.maxVoltagePu, at);
        loading.copyTo(curves.maxLoading, at);
        System.arraycopy(lossesMw, 0, curves.lossesMw, at, n);
        System.arraycopy(sourceMw, 0, curves.sourceMw, at, n);
    }

    private void mark(BitSet lanes, Magnitudes voltages, double least, double most, double low, double high) {
        if (least < low || most > high) {
            double[] pu = voltages.byStep();
            for (int lane = 0; lane < n; lane++) {
                if (pu[lane] < low - Tally.TOLERANCE || pu[lane] > high + Tally.TOLERANCE) {
                    lanes.set(lane);
                }
            }
        }
    }

    private double energy(double[] power) {
        return even ? hours[0] * Lanes.sum(power, n) : IntStream.range(0, n).mapToDouble(lane -> power[lane] * hours[lane]).sum();
    }

    private double hoursBroken() {
        for (int lane = broken.nextSetBit(0); lane >= 0; lane = broken.nextSetBit(lane + 1)) {
            tally.curves.outside.set(firstStep - tally.curves.first + lane);
        }
        return takeHours(broken);
    }

    /** Clears the lanes. */
    private double takeHours(BitSet lanes) {
        double sum = lanes.isEmpty() ? 0 : even ? hours[0] * lanes.cardinality() : lanes.stream().mapToDouble(lane -> hours[lane]).sum();
        lanes.clear();
        return sum;
    }
}
