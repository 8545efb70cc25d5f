// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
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
 * @param remoteNodes the two between which it watches the voltage; empty if it watches its own coil
 */
record Regulator(String branchId, PhaseTransformer transformer, TapControl control, PhaseTransformer.Winding winding, int unit, int slot, double targetScale, boolean enabled,
        int[] remoteNodes) {

    /** Going part of the way keeps regulators in series from overshooting together. */
    private static final double DAMPING = 0.7;
    private static final double MOST_SPEED_UP = 10;

    PhaseTransformer.Winding watched() {
        return transformer.windings().get(control.watchedWinding());
    }

    TapControl.@Nullable Remote remote() {
        return control.features() == null ? null : control.features().remote();
    }

    /** A bus that this island does not feed leaves it nothing to regulate. */
    Regulator watching(int[] nodes) {
        return new Regulator(branchId, transformer, control, winding, unit, slot, targetScale, enabled && nodes.length > 0, nodes);
    }

    Sensed sense(Ports ports, double[] voltage, Positions positions) {
        int first = control.watchedWinding() * transformer.phases();
        IntFunction<Complex> coil = k -> Phasors.across(voltage, ports.from()[first + k], ports.to()[first + k]);
        TapControl.Remote remote = remote();
        if (remote != null && remoteNodes.length > 0) {
            return new Sensed(remote.scale() * Phasors.across(voltage, remoteNodes[0], remoteNodes[1]).abs(), overLimit(coil.apply(0)));
        }
        int phase = Phasors.choose(control.phase(), transformer.phases(), k -> coil.apply(k).abs());
        Complex current = ports.current(ports.sides()[first], ports.from()[first + phase], voltage, positions.taps());
        TapControl.Reverse back = reverseIn(positions);
        double dropZ = control.features() == null ? 0 : control.features().dropZ();
        Complex drop = back == null ? new Complex(control.dropR(), control.dropX()) : new Complex(back.dropR(), back.dropX());
        double compensated = dropZ == 0 ? coil.apply(phase).add(current.multiply(drop)).abs() : coil.apply(phase).abs() - current.abs() * (back == null ? dropZ : back.dropZ());
        boolean ofSourceSide = back != null && back.mode() == TapControl.Reverse.Mode.REGULATE_SOURCE_SIDE;
        return new Sensed(ofSourceSide ? compensated / positions.taps()[slot] : compensated, overLimit(coil.apply(phase)));
    }

    /** The tap that it wants next; null if it is content or at its end. */
    @Nullable Move nextTap(Ports ports, double[] voltage, Positions positions) {
        TapControl.Reverse back = reverseIn(positions);
        if (back != null && back.mode() == TapControl.Reverse.Mode.GO_TO_NEUTRAL) {
            return towards(Math.rint((1 - positions.taps()[slot]) / winding.increment()), back.neutralDelay(), positions);
        }
        Sensed sensed = sense(ports, voltage, positions);
        double shortfall = (back == null ? targetScale * control.targetVolts() : back.targetVolts()) - sensed.volts();
        if (sensed.overLimit() <= 0 && Math.abs(shortfall) <= (back == null ? control.bandVolts() : back.bandVolts()) / 2) {
            return null;
        }
        double steps = Math.rint((sensed.overLimit() > 0 ? -sensed.overLimit() : shortfall) / watched().volts() / winding.increment());
        boolean raises = control.tapWinding() == control.watchedWinding() && (back == null || back.mode() != TapControl.Reverse.Mode.REGULATE_SOURCE_SIDE);
        boolean hurries = control.features() != null && control.features().inverseTime();
        double speed = hurries ? Math.min(MOST_SPEED_UP, 2 * Math.abs(control.targetVolts() - sensed.volts()) / control.bandVolts()) : 1;
        return towards(raises ? steps : -steps, control.delay() / speed, positions);
    }

    /** The delay after which it changes its direction; NaN if it keeps it. */
    double turnsAfter(Ports ports, double[] voltage, Positions positions) {
        TapControl.Reverse reverse = control.features() == null ? null : control.features().reverse();
        if (reverse == null) {
            return Double.NaN;
        }
        double forwardWatts = -ports.power(watched().side(), voltage, positions.taps()).getReal();
        return (positions.reversed()[slot] ? forwardWatts : -forwardWatts) > reverse.watts() ? reverse.delay() : Double.NaN;
    }

    private @Nullable Move towards(double steps, double delay, Positions positions) {
        double move = Math.signum(steps) * Math.clamp((int) (DAMPING * Math.abs(steps) + 1e-9), 1, control.maxSteps());
        double tap = Math.clamp(positions.taps()[slot] + move * winding.increment(), winding.minTap(), winding.maxTap());
        return steps == 0 || Math.signum(steps) * (tap - positions.taps()[slot]) < 1e-9 ? null : new Move(tap, delay);
    }

    private TapControl.@Nullable Reverse reverseIn(Positions positions) {
        return control.features() != null && positions.reversed()[slot] ? control.features().reverse() : null;
    }

    private double overLimit(Complex coil) {
        return control.limitVolts() > 0 ? coil.abs() - control.limitVolts() : 0;
    }

    /**
     * What its relay sees.
     *
     * @param volts with line-drop compensation
     * @param overLimit by how many volts the coil itself is over its limit
     */
    record Sensed(double volts, double overLimit) { }

    record Move(double tap, double delay) { }
}
