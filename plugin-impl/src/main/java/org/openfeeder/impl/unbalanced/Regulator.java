// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.unbalanced;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.model.phase.PhaseTransformer;
import org.openfeeder.impl.model.phase.TapControl;

import java.util.function.IntFunction;

/**
 * A tap control on its transformer. It moves as OpenDSS's does in a static solution.
 *
 * @param branchId the IIDM transformer that it is part of
 * @param unit the index of its transformer's ports
 * @param storedPosition the IIDM position at which each unit has its own stored tap; at any other they all go there together
 * @param targetScale what the network's target is, as a multiple of the stored one
 */
record Regulator(String branchId, PhaseTransformer transformer, TapControl control, int unit, int slot, int storedPosition, double targetScale, boolean acting) {
    /** Going part of the way keeps regulators in series from overshooting together. */
    private static final double DAMPING = 0.7;

    PhaseTransformer.Winding winding() {
        return transformer.windings().get(control.tapWinding());
    }

    double tapAt(int position) {
        return position == storedPosition ? winding().tap() : winding().tapAt(position);
    }

    /** The tap that it wants next: the present one if it is content or at its end. */
    double nextTap(Ports ports, double[] voltage, double[] taps) {
        int first = control.watchedWinding() * transformer.phases();
        IntFunction<Complex> coil = k -> Phasors.at(voltage, ports.from()[first + k]).subtract(Phasors.at(voltage, ports.to()[first + k]));
        int phase = Phasors.choose(control.phase(), transformer.phases(), k -> coil.apply(k).abs());
        Complex current = ports.current(ports.sides()[first], ports.from()[first + phase], voltage, taps);
        double shortfall = targetScale * control.targetVolts() - coil.apply(phase).add(current.multiply(new Complex(control.dropR(), control.dropX()))).abs();
        double excess = control.limitVolts() > 0 ? coil.apply(phase).abs() - control.limitVolts() : 0;
        if (excess <= 0 && Math.abs(shortfall) <= control.bandVolts() / 2) {
            return taps[slot];
        }
        double steps = Math.rint((excess > 0 ? -excess : shortfall) / transformer.windings().get(control.watchedWinding()).volts() / winding().increment());
        double move = Math.signum(steps) * Math.clamp((int) (DAMPING * Math.abs(steps) + 1e-9), 1, control.maxSteps()) * (control.tapWinding() == control.watchedWinding() ? 1 : -1);
        double tap = Math.clamp(taps[slot] + move * winding().increment(), winding().minTap(), winding().maxTap());
        return Math.abs(tap - taps[slot]) < 1e-9 ? taps[slot] : tap;
    }
}
