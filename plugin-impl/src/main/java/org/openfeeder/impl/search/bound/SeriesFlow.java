// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

import org.openfeeder.impl.flow.RadialModel;

/**
 * What may pass a link's impedance, at its far end.
 *
 * @param current squared
 */
record SeriesFlow(RadialModel.Link link, Interval mw, Interval mvar, Interval current) {
    /** Takes what the far bus draws, and its squared voltage. */
    static SeriesFlow of(RadialModel.Link link, Interval drawnMw, Interval drawnMvar, Interval voltage) {
        Interval mw = drawnMw.plus(voltage.times(link.far().g()));
        Interval mvar = drawnMvar.plus(voltage.times(-link.far().b()));
        return new SeriesFlow(link, mw, mvar, mw.squared().plus(mvar.squared()).times(voltage.times(link.far().scale()).power(-1)));
    }

    /** Of the squared voltage. */
    Interval drop() {
        return mw.times(2 * link.r()).plus(mvar.times(2 * link.x())).plus(current.times(link.squaredImpedance()));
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

    /** An end's shunt may carry some of the series current. */
    private boolean mustOverload(RadialModel.Side side, Interval voltage) {
        double allowed = Math.min(side.maxCurrent(), side.maxMva() / Math.sqrt(voltage.low())) + (Math.abs(side.g()) + Math.abs(side.b())) * Math.sqrt(voltage.high());
        return current.low() * side.scale() > allowed * allowed * (1 + 1e-7);
    }
}
