// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.settings;

import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.StateSolver;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.tap.Setpoint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The targets and deadbands that hold a part's regulators at given positions. */
public final class Setpoints {

    /** In steps. Half of it is more than half a step, so the regulator does not hunt, and less than one, so no other position fits. */
    private static final double BAND_STEPS = 1.2;
    /** For a regulator that has no say in the voltage that it watches, as a share of that voltage. */
    private static final double IDLE_BAND = 0.01;
    private static final double LEAST_STEP = 1e-6;

    private final Map<String, Setpoint> byId = new HashMap<>();
    private final List<String> notHeld = new ArrayList<>();

    /** Takes the positions by id. */
    public Setpoints(Part part, int level, Map<String, Integer> positions) {
        List<Control> controls = part.controls();
        if (controls.stream().noneMatch(Control::regulates)) {
            return;
        }
        Solution state = Objects.requireNonNull(part.newSolver().solve(level, new Trial().hold(part, positions)), "The plan has a solution");
        StateSolver probe = part.newSolver();
        for (int c = 0; c < controls.size(); c++) {
            Control control = controls.get(c);
            if (control.regulates() && state.defiesTarget(c)) {
                notHeld.add(control.id());
            }
            if (control.relay() != null) {
                double bandKv = bandKv(state, c, probe, level, new Trial().hold(part, positions));
                byId.put(control.id(), setpoint(control.relay(), state.watchedKv(c), bandKv));
            }
        }
    }

    /** What one step moves the watched voltage by. */
    public static double stepKv(Setpoint setpoint) {
        return setpoint.deadbandKv() / BAND_STEPS;
    }

    /** For each control that regulates a voltage. */
    public Map<String, Setpoint> byId() {
        return byId;
    }

    /** The regulators that might leave their position whatever their target. */
    public List<String> notHeld() {
        return notHeld;
    }

    private static double bandKv(Solution state, int control, StateSolver probe, int level, Trial trial) {
        double targetKv = state.watchedKv(control);
        double stepKv = Double.POSITIVE_INFINITY;
        for (int next = state.position(control) - 1; next <= state.position(control) + 1; next += 2) {
            Solution stepped = state.part().controls().get(control).has(next) ? probe.solve(level, trial.hold(control, next)) : null;
            double change = stepped == null ? 0 : Math.abs(stepped.watchedKv(control) - targetKv);
            stepKv = change > LEAST_STEP * targetKv ? Math.min(stepKv, change) : stepKv;
        }
        return Double.isFinite(stepKv) ? BAND_STEPS * stepKv : IDLE_BAND * targetKv;
    }

    private static Setpoint setpoint(Control.Relay relay, double targetKv, double bandKv) {
        Setpoint.Builder setpoint = new Setpoint.Builder().targetKv(targetKv).deadbandKv(bandKv);
        if (relay.voltsPerKv() > 0) {
            setpoint.relayTargetVolts(targetKv * relay.voltsPerKv()).relayBandVolts(bandKv * relay.voltsPerKv());
        }
        return setpoint.build();
    }
}
