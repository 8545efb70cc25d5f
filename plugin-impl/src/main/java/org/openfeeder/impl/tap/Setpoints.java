// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.tap;

import org.openfeeder.impl.flow.Circuit;
import org.openfeeder.impl.flow.CircuitSolver;
import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.grid.Devices;
import org.openfeeder.tap.Setpoint;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The targets and deadbands that hold a circuit's regulators at given positions. */
final class Setpoints {

    /** In steps. Half of it is more than half a step, so the regulator does not hunt, and less than one, so no other position fits. */
    private static final double BAND_STEPS = 1.2;
    /** For a regulator that has no say in the voltage that it watches. */
    private static final double IDLE_BAND_PU = 0.01;

    private Setpoints() {
    }

    /** Takes the position of every control, by id. */
    static Map<String, Setpoint> of(Circuit circuit, int level, Map<String, Integer> positions) {
        Map<String, Setpoint> setpoints = new HashMap<>();
        CircuitSolver solver = circuit.newSolver();
        for (int c = 0; c < circuit.controls().size(); c++) {
            Control control = circuit.controls().get(c);
            solver.hold(positions);
            if (control.regulates() && solver.solve(level, new Devices())) {
                double targetPu = solver.busVoltagePu(control.watchedBus());
                int position = solver.position(c);
                double stepPu = Double.POSITIVE_INFINITY;
                for (int next = position - 1; next <= position + 1; next += 2) {
                    solver.hold(c, Math.clamp(next, control.low(), control.high()));
                    double change = solver.solve(level, new Devices()) ? Math.abs(solver.busVoltagePu(control.watchedBus()) - targetPu) : 0;
                    stepPu = change > 1e-6 ? Math.min(stepPu, change) : stepPu;
                }
                double kv = circuit.nominalKv(control.watchedBus());
                setpoints.put(control.id(), new Setpoint.Builder().targetKv(targetPu * kv).deadbandKv(kv * (Double.isFinite(stepPu) ? BAND_STEPS * stepPu : IDLE_BAND_PU)).build());
            }
        }
        return setpoints;
    }

    /** What one step moves the watched voltage by. */
    static double stepKv(Setpoint setpoint) {
        return setpoint.deadbandKv() / BAND_STEPS;
    }

    /** The regulators that share a bus with another, or whose voltage is held otherwise: a load flow may split the work among those as it likes. */
    static List<String> notHeldByATarget(Circuit circuit) {
        List<Control> regulators = circuit.controls().stream().filter(Control::regulates).toList();
        return regulators.stream().filter(control -> circuit.holders().stream().anyMatch(holder -> holder.watchedBus() == control.watchedBus())
            || regulators.stream().anyMatch(other -> !other.id().equals(control.id())
                && (other.watchedBus() == control.watchedBus() || !control.isTapChanger() && other.bus() == control.bus()))).map(Control::id).toList();
    }
}
