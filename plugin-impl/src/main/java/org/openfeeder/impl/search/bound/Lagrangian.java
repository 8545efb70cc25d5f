// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

import org.openfeeder.impl.flow.RadialModel;

import java.util.Arrays;
import java.util.List;

/**
 * One level's cost plus a multiple of each bus's three equations, which a solution makes 0:
 *
 * <pre>
 * active:   demand + Σ (P + r ℓ) of the branches that it feeds − P
 * reactive: demand + Σ (Q + x ℓ) − banks · v − Q
 * drop:     v + 2 (r P + x Q) + z² ℓ − the feeding bus's v,      with ℓ = (P² + Q²) / v
 * </pre>
 *
 * <p>The sum falls apart into a term for each branch and each site, whose least values over their intervals add up to a bound, for any
 * multipliers. The adjoint ones of a good plan make it tight near that plan. Where a bus's voltage occurs in the term of a branch that it
 * feeds, its slope is moved to the bus's own term. A bank's is not: that would be exact for the one plan, and twice as far off for its neighbours.
 */
final class Lagrangian {
    private static final int SWEEPS = 4;

    private final RadialModel model;
    private final int level;
    private final double lossPrice;
    private final List<VoltageCost> costs;
    /** The multipliers, by bus. */
    private final double[] active;
    private final double[] reactive;
    private final double[] drop;
    /** By bus: the slope that is moved from the near end of its link; all that is moved to it; and the slope that its band is taken to have. */
    private final double[] movedFromLink;
    private final double[] movedHere;
    private final double[] bandSlope;
    private TreeFlow around;

    Lagrangian(RadialModel model, int level, double lossPrice, List<VoltageCost> costs, TreeFlow around) {
        this.model = model;
        this.level = level;
        this.lossPrice = lossPrice;
        this.costs = costs;
        this.around = around;
        active = new double[model.root() + 1];
        reactive = new double[active.length];
        drop = new double[active.length];
        movedFromLink = new double[active.length];
        movedHere = new double[active.length];
        bandSlope = new double[active.length];
    }

    /** Until this is called, the multipliers are 0. Takes what one pu more is worth at each bus. */
    void solveAdjoint(TreeFlow state, double[] worth) {
        around = state;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            Arrays.fill(movedHere, 0);
            for (int bus = 0; bus < model.root(); bus++) {
                RadialModel.Link link = state.links[bus];
                double v = state.voltage[bus];
                bandSlope[bus] = -worth[bus] / (2 * Math.sqrt(v));
                drop[bus] = (currentPrice(bus, link) * state.current(bus) / v - movedHere[bus] - shuntPrice(bus, link, link.far()) - drawSlope(bus, v) - bandSlope[bus]) / link.far().scale();
                movedFromLink[bus] = parent(bus) == model.root() ? 0 : nearSlope(bus, link);
                movedHere[parent(bus)] += movedFromLink[bus];
            }
            for (int bus = model.root() - 1; sweep < SWEEPS - 1 && bus >= 0; bus--) {
                RadialModel.Link link = state.links[bus];
                double perFlow = 2 * currentPrice(bus, link) / (link.far().scale() * state.voltage[bus]);
                active[bus] = active[parent(bus)] + 2 * drop[bus] * link.r() + perFlow * state.mw[bus];
                reactive[bus] = reactive[parent(bus)] + 2 * drop[bus] * link.x() + perFlow * state.mvar[bus];
            }
        }
    }

    /** Of a site that has so many Mvar on. */
    double ofSite(int bus, double mvar, Interval voltage) {
        return voltage.least(-reactive[bus] * mvar);
    }

    /** Of what hangs from a bus. */
    double ofOfftake(int bus, Offtake offtake) {
        return lossPrice * offtake.leastLossMw() + offtake.mw().least(active[bus]) + offtake.mvar().least(reactive[bus]);
    }

    /** Of a bus with whichever link gives the least. */
    double ofBranch(int bus, SeriesFlow[] flows, Interval nearVoltage, Interval voltage) {
        double least = Double.POSITIVE_INFINITY;
        for (SeriesFlow flow : flows) {
            least = Math.min(least, ofLink(bus, flow, nearVoltage, voltage));
        }
        // Multipliers that have run away give no number, and so no bound.
        return Double.isNaN(least) ? -Double.MAX_VALUE / Integer.MAX_VALUE : least;
    }

    private double ofLink(int bus, SeriesFlow flow, Interval nearVoltage, Interval voltage) {
        RadialModel.Link link = flow.link();
        double constant = nearVoltage.least(nearSlope(bus, link) - movedFromLink[bus]);
        double perVoltage = drop[bus] * link.far().scale() + shuntPrice(bus, link, link.far()) + movedHere[bus];
        for (RadialModel.Draw draw : model.buses().get(bus).draws().get(level)) {
            Line under = Line.under(drawPrice(bus, draw), draw.exponent(), voltage, around.voltage[bus]);
            constant += under.offset();
            perVoltage += under.slope();
        }
        double perMw = active[parent(bus)] - active[bus] + 2 * drop[bus] * link.r();
        double perMvar = reactive[parent(bus)] - reactive[bus] + 2 * drop[bus] * link.x();
        double a = currentPrice(bus, link) / link.far().scale();
        // With p and q for P / v and Q / v, (P² + Q²) / v is 2 p P + 2 q Q - (p² + q²) v and a remainder that is never negative.
        double v = voltage.clamp(around.voltage[bus]);
        double mw = flow.mw().clamp(a > 0 ? -perMw * v / (2 * a) : around.mw[bus]);
        double mvar = flow.mvar().clamp(a > 0 ? -perMvar * v / (2 * a) : around.mvar[bus]);
        if (a > 0) {
            v = perVoltage + bandSlope[bus] > 0 ? voltage.clamp(Math.sqrt(a * (mw * mw + mvar * mvar) / (perVoltage + bandSlope[bus]))) : voltage.high();
            mw = flow.mw().clamp(-perMw * v / (2 * a));
            mvar = flow.mvar().clamp(-perMvar * v / (2 * a));
        }
        double p = mw / v;
        double q = mvar / v;
        double remainder = a >= 0 ? 0 : a * flow.mw().plus(voltage.times(-p)).squared().plus(flow.mvar().plus(voltage.times(-q)).squared()).high() / voltage.low();
        return constant + remainder + flow.mw().least(perMw + 2 * a * p) + flow.mvar().least(perMvar + 2 * a * q) + costs.get(bus).leastWith(perVoltage - a * (p * p + q * q), voltage);
    }

    /** What multiplies ℓ. */
    private double currentPrice(int bus, RadialModel.Link link) {
        return ((link.inLosses() ? lossPrice : 0) + active[parent(bus)]) * link.r() + reactive[parent(bus)] * link.x() + drop[bus] * link.squaredImpedance();
    }

    private double nearSlope(int bus, RadialModel.Link link) {
        return shuntPrice(parent(bus), link, link.near()) - drop[bus] * link.near().scale();
    }

    private double shuntPrice(int atBus, RadialModel.Link link, RadialModel.Side side) {
        return ((link.inLosses() ? lossPrice : 0) + active[atBus]) * side.g() - reactive[atBus] * side.b();
    }

    private double drawPrice(int bus, RadialModel.Draw draw) {
        return active[bus] * (active[bus] > 0 ? draw.leastMw() : draw.mostMw()) + reactive[bus] * (reactive[bus] > 0 ? draw.leastMvar() : draw.mostMvar());
    }

    private double drawSlope(int bus, double v) {
        double slope = 0;
        for (RadialModel.Draw draw : model.buses().get(bus).draws().get(level)) {
            slope += draw.exponent() == 0 ? 0 : drawPrice(bus, draw) * draw.exponent() * Math.pow(v, draw.exponent() - 1);
        }
        return slope;
    }

    private int parent(int bus) {
        return model.buses().get(bus).parent();
    }

    private record Line(double offset, double slope) {
        /** Under a multiple of a power of v: its tangent where it is convex, and else its chord. */
        static Line under(double factor, double exponent, Interval v, double near) {
            if (exponent == 0 || exponent == 1) {
                return new Line(factor * (1 - exponent), factor * exponent);
            }
            boolean convex = factor * exponent * (exponent - 1) > 0 || v.high() - v.low() < 1e-7;
            double at = convex ? v.clamp(near) : v.low();
            double value = factor * Math.pow(at, exponent);
            double slope = convex ? exponent * value / at : (factor * Math.pow(v.high(), exponent) - value) / (v.high() - at);
            return new Line(value - slope * at, slope);
        }
    }
}
