// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

import org.openfeeder.impl.flow.RadialModel;

import java.util.List;

/**
 * What may pass a link's impedance, at its far end.
 *
 * @param current squared
 */
record SeriesFlow(RadialModel.Link link, Interval mw, Interval mvar, Interval current) {
    /** More than the load flow's tolerance, and than rounding. */
    private static final double MARGIN = 1e-9;

    /** Takes the far bus's own draws, what else it sends on, and its squared voltage. */
    static SeriesFlow of(RadialModel.Link link, List<RadialModel.Draw> draws, Interval onMw, Interval onMvar, Interval voltage) {
        Interval mw = onMw.plus(voltage.times(link.far().g()));
        Interval mvar = onMvar.plus(voltage.times(-link.far().b()));
        for (RadialModel.Draw draw : draws) {
            Interval factor = voltage.power(draw.exponent());
            mw = mw.plus(new Interval(draw.leastMw(), draw.mostMw()).times(factor));
            mvar = mvar.plus(new Interval(draw.leastMvar(), draw.mostMvar()).times(factor));
        }
        return new SeriesFlow(link, mw, mvar, mw.squared().plus(mvar.squared()).times(voltage.times(link.far().scale()).power(-1)));
    }

    Interval nearVoltage(Interval farVoltage) {
        return farVoltage.times(link.far().scale()).plus(drop()).times(1 / link.near().scale()).widened(MARGIN);
    }

    Interval farVoltage(Interval nearVoltage) {
        return nearVoltage.times(link.near().scale()).plus(drop().times(-1)).times(1 / link.far().scale()).widened(MARGIN);
    }

    double leastLossMw(Interval nearVoltage, Interval farVoltage) {
        return link.inLosses() ? current.least(link.r()) + nearVoltage.least(link.near().g()) + farVoltage.least(link.far().g()) : 0;
    }

    Interval sentMw(Interval nearVoltage) {
        return mw.plus(current.times(link.r())).plus(nearVoltage.times(link.near().g()));
    }

    Interval sentMvar(Interval nearVoltage) {
        return mvar.plus(current.times(link.x())).plus(nearVoltage.times(-link.near().b()));
    }

    boolean mustOverload(Interval nearVoltage, Interval farVoltage) {
        return mustOverload(link.near(), nearVoltage) || mustOverload(link.far(), farVoltage);
    }

    private Interval drop() {
        return mw.times(2 * link.r()).plus(mvar.times(2 * link.x())).plus(current.times(link.squaredImpedance()));
    }

    /** An end's shunt may carry some of the series current. */
    private boolean mustOverload(RadialModel.Side side, Interval voltage) {
        double allowed = Math.min(side.maxCurrent(), side.maxMva() / Math.sqrt(voltage.low())) + (Math.abs(side.g()) + Math.abs(side.b())) * Math.sqrt(voltage.high());
        return current.low() * side.scale() > allowed * allowed * (1 + 1e-7);
    }
}
