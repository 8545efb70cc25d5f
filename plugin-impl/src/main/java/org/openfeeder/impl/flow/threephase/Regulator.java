// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.phase.PhaseTransformer;
import org.openfeeder.impl.network.phase.TapControl;

import java.util.function.IntFunction;

/**
 * A tap control on its transformer. It moves as OpenDSS's does in a static solution.
 *
 * @param branchId the IIDM transformer that it is part of
 * @param winding the one that it moves, at the tap that the network gives it
 * @param unit the index of its transformer's ports
 * @param slot where its tap is in the {@link Positions}
 * @param targetScale what the network's target is, as a multiple of the stored one
 */
record Regulator(String branchId, PhaseTransformer transformer, TapControl control, PhaseTransformer.Winding winding, int unit, int slot, double targetScale, boolean enabled) {

    /** Going part of the way keeps regulators in series from overshooting together. */
    private static final double DAMPING = 0.7;

    PhaseTransformer.Winding watched() {
        return transformer.windings().get(control.watchedWinding());
    }

    Sensed sense(Ports ports, double[] voltage, double[] taps) {
        int first = control.watchedWinding() * transformer.phases();
        IntFunction<Complex> coil = k -> Phasors.at(voltage, ports.from()[first + k]).subtract(Phasors.at(voltage, ports.to()[first + k]));
        int phase = Phasors.choose(control.phase(), transformer.phases(), k -> coil.apply(k).abs());
        Complex current = ports.current(ports.sides()[first], ports.from()[first + phase], voltage, taps);
        double compensated = coil.apply(phase).add(current.multiply(new Complex(control.dropR(), control.dropX()))).abs();
        return new Sensed(compensated, control.limitVolts() > 0 ? coil.apply(phase).abs() - control.limitVolts() : 0);
    }

    /** The tap that it wants next: the present one if it is content or at its end. */
    double nextTap(Ports ports, double[] voltage, double[] taps) {
        Sensed sensed = sense(ports, voltage, taps);
        double shortfall = targetScale * control.targetVolts() - sensed.volts();
        if (sensed.overLimit() <= 0 && Math.abs(shortfall) <= control.bandVolts() / 2) {
            return taps[slot];
        }
        double steps = Math.rint((sensed.overLimit() > 0 ? -sensed.overLimit() : shortfall) / watched().volts() / winding.increment());
        int direction = control.tapWinding() == control.watchedWinding() ? 1 : -1;
        double move = direction * Math.signum(steps) * Math.clamp((int) (DAMPING * Math.abs(steps) + 1e-9), 1, control.maxSteps());
        double tap = Math.clamp(taps[slot] + move * winding.increment(), winding.minTap(), winding.maxTap());
        return Math.abs(tap - taps[slot]) < 1e-9 ? taps[slot] : tap;
    }

    /**
     * What its relay sees.
     *
     * @param volts with line-drop compensation
     * @param overLimit by how many volts the coil itself is over its limit
     */
    record Sensed(double volts, double overLimit) {
    }
}
