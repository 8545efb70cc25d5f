// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.phase;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * An inverter whose output follows its own voltage. Its plant's power in the network is what is available to it.
 *
 * @param phase whose voltage counts: an index into its legs, or one of the choices of {@link TapControl}
 * @param activeFirst which power keeps its value where both do not fit in the rating
 * @param byFactor whether, without a volt-var curve, its reactive power falls with its active power
 * @param voltVar by pu: reactive power as a share of the most that it may give or take
 * @param ofHeadroom whether that most is what the active power leaves of the rating
 * @param voltWatt by pu: the most active power, as a share of {@code baseMw}
 * @param baseMw 0 for the available power
 * @param varsNeedSun whether it gives no reactive power while it has no active power
 */
public record Inverter(double mva, double maxMvarOut, double maxMvarIn, int phase, boolean activeFirst, boolean byFactor, @Nullable Curve voltVar, boolean ofHeadroom,
        @Nullable Curve voltWatt, double baseMw, boolean varsNeedSun) {

    /** Its MW and Mvar at a voltage, from those that it would give without the curves. */
    public Complex output(double pu, double availableMw, double ownMvar) {
        double mw = voltWatt == null || availableMw <= 0 ? availableMw : Math.min(availableMw, Math.max(0, voltWatt.at(pu)) * (baseMw > 0 ? baseMw : availableMw));
        double active = Math.clamp(mw, -mva, mva);
        double headroom = Math.sqrt(mva * mva - active * active);
        double wanted = voltVar == null ? ownMvar * (byFactor && availableMw != 0 ? mw / availableMw : 1) : reactive(Math.clamp(voltVar.at(pu), -1, 1), headroom);
        double most = varsNeedSun && availableMw == 0 ? 0 : activeFirst ? headroom : mva;
        double mvar = Math.clamp(wanted, -Math.min(most, maxMvarIn), Math.min(most, maxMvarOut));
        return new Complex(Math.copySign(Math.min(Math.abs(active), Math.sqrt(mva * mva - mvar * mvar)), active), mvar);
    }

    /** The most that its power changes, as a share of its rating, for one pu of voltage. */
    public double steepestSlope() {
        return (voltVar == null ? 0 : voltVar.steepestSlope()) + (voltWatt == null ? 0 : voltWatt.steepestSlope());
    }

    private double reactive(double share, double headroom) {
        return share * (ofHeadroom ? headroom : share > 0 ? maxMvarOut : maxMvarIn);
    }
}
