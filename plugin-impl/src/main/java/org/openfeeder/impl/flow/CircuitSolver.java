// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import com.google.common.base.Suppliers;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.grid.Devices;
import org.openfeeder.impl.grid.FlowLimit;
import org.openfeeder.impl.grid.StateSolver;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The balanced AC load flow of one circuit, for one thread. Each level starts from its own solution without devices. */
public final class CircuitSolver implements StateSolver {

    /** Below this lies the unstable half of the nose curve, where no network is run. */
    private static final double LOWEST_SQUARED_PU = 0.4 * 0.4;
    private static final Devices NONE = new Devices();

    private final Circuit circuit;
    private final Admittance admittance;
    private final Sweep sweep;
    private final Supplier<Newton> newton;
    private final @Nullable Regulators regulators;
    private final double[] voltage;
    private final double[] unloaded;
    private final @Nullable Start[] starts;
    private final int[] wanted;
    private final boolean[] held;
    private final int[] rootEnds;
    private final double[] power = new double[2];
    private int solvedLevel;
    private boolean solved;

    CircuitSolver(Circuit circuit) {
        this.circuit = circuit;
        admittance = new Admittance(circuit);
        sweep = new Sweep(circuit, admittance);
        newton = Suppliers.memoize(() -> new Newton(circuit, admittance));
        unloaded = UnloadedVoltages.of(circuit);
        voltage = unloaded.clone();
        starts = new Start[circuit.demands.length];
        wanted = circuit.controls().stream().mapToInt(Control::present).toArray();
        held = new boolean[wanted.length];
        rootEnds = IntStream.range(0, 2 * circuit.from.length).filter(end -> busOf(end) == circuit.root).toArray();
        regulators = circuit.isRegulated() ? new Regulators(circuit, this) : null;
    }

    static double squared(double[] voltage, int bus) {
        return voltage[2 * bus] * voltage[2 * bus] + voltage[2 * bus + 1] * voltage[2 * bus + 1];
    }

    /** Keeps a tap changer or a shunt at this position in all later solves, whether it regulates or not. */
    public void hold(int control, int position) {
        wanted[control] = position;
        held[control] = true;
    }

    /** Holds those of the devices that are in this circuit, by id. */
    public void hold(Map<String, Integer> positions) {
        for (int c = 0; c < wanted.length; c++) {
            Integer position = positions.get(circuit.controls().get(c).id());
            if (position != null) {
                hold(c, position);
            }
        }
    }

    @Override
    public boolean solve(int level, Devices devices) {
        Start start = start(level);
        solvedLevel = level;
        solved = false;
        for (int c = 0; c < wanted.length; c++) {
            admittance.setPosition(c, wanted[c]);
        }
        return run(level, devices, start) && (regulators == null || regulators.settle(() -> run(level, devices, start), held));
    }

    /** Solves without the help of an earlier solution, as a first call does. */
    public boolean solveFromFlatStart(int level) {
        solvedLevel = level;
        return run(level, NONE, new Start(unloaded, new int[circuit.holders().size()]));
    }

    public int position(int control) {
        return admittance.position(control);
    }

    public double busVoltagePu(int bus) {
        return Math.sqrt(squared(voltage, bus));
    }

    /** Whether the holder is at a reactive limit, and so does not hold its voltage. */
    public boolean isSaturated(int holder) {
        return newton.get().saturation[holder] != 0;
    }

    public double holderMvar(int holder) {
        return newton.get().holderMvar[holder];
    }

    /** The apparent power that enters a branch end. */
    public double endMva(int end) {
        endPower(end);
        return Math.sqrt(power[0] * power[0] + power[1] * power[1]);
    }

    @Override
    public double lossesMw() {
        return admittance.losses(voltage);
    }

    @Override
    public double voltagePu(int point) {
        return busVoltagePu(circuit.siteBus[point]);
    }

    @Override
    public double flow(int limit) {
        FlowLimit bound = circuit.limits().get(limit);
        if (bound.onSource()) {
            sourcePower();
            return bound.flow(power[0], power[1], Double.NaN);
        }
        endPower(bound.end());
        int bus = busOf(bound.end());
        return bound.flow(power[0], power[1], busVoltagePu(bus) * circuit.busKv[bus]);
    }

    @Override
    public double sourceMw() {
        sourcePower();
        return power[0];
    }

    @Override
    public double sourceMvar() {
        sourcePower();
        return power[1];
    }

    @Override
    public void addSettings(Map<String, Integer> taps, Map<String, Integer> sections) {
        for (int c = 0; c < wanted.length; c++) {
            Control control = circuit.controls().get(c);
            (control.isTapChanger() ? taps : sections).put(control.id(), position(c));
        }
    }

    void setPosition(int control, int position) {
        admittance.setPosition(control, position);
    }

    boolean isSolved() {
        return solved;
    }

    private Start start(int level) {
        Start start = starts[level];
        if (start == null) {
            for (int c = 0; c < wanted.length; c++) {
                admittance.setPosition(c, circuit.controls().get(c).present());
            }
            int[] free = new int[circuit.holders().size()];
            start = solveFromFlatStart(level) ? new Start(voltage.clone(), free.length == 0 ? free : newton.get().saturation.clone()) : new Start(unloaded, free);
            starts[level] = start;
        }
        return start;
    }

    private boolean run(int level, Devices devices, Start start) {
        System.arraycopy(start.voltage(), 0, voltage, 0, voltage.length);
        solved = circuit.holders().isEmpty() && sweep.solve(circuit.demands[level], devices, voltage) || runNewton(level, devices, start);
        return solved;
    }

    private boolean runNewton(int level, Devices devices, Start start) {
        Newton method = newton.get();
        System.arraycopy(start.saturation(), 0, method.saturation, 0, method.saturation.length);
        if (converges(method, level, devices, start)) {
            return true;
        }
        // A small generator's target may be out of reach at any reactive power: begin again with each at a limit.
        boolean limited = false;
        for (int h = 0; h < method.saturation.length; h++) {
            method.saturation[h] = circuit.holders().get(h).maxMvar()[level] < 1e4 ? 1 : 0;
            limited |= method.saturation[h] != 0;
        }
        return limited && converges(method, level, devices, start);
    }

    private boolean converges(Newton method, int level, Devices devices, Start start) {
        System.arraycopy(start.voltage(), 0, voltage, 0, voltage.length);
        boolean sound = method.solve(level, devices, voltage);
        for (int bus = 0; sound && bus < circuit.root; bus++) {
            sound = squared(voltage, bus) > LOWEST_SQUARED_PU * squared(unloaded, bus);
        }
        return sound;
    }

    private void endPower(int end) {
        Arrays.fill(power, 0);
        admittance.addEndPower(end, voltage, power, 0);
    }

    private void sourcePower() {
        int root = circuit.root;
        Demand demand = circuit.demands[solvedLevel];
        double squared = squared(voltage, root);
        power[0] = demand.mw[root] + squared * admittance.shunt(2 * root);
        power[1] = demand.mvar[root] - squared * admittance.shunt(2 * root + 1);
        for (int term = 0; term < demand.termCount; term++) {
            if (demand.termBus[term] == root) {
                power[0] += demand.termMw[term] * demand.factor(term, squared);
                power[1] += demand.termMvar[term] * demand.factor(term, squared);
            }
        }
        for (int end : rootEnds) {
            admittance.addEndPower(end, voltage, power, 0);
        }
    }

    private int busOf(int end) {
        return (end & 1) == 0 ? circuit.from[end >> 1] : circuit.to[end >> 1];
    }

    private record Start(double[] voltage, int[] saturation) { }
}
