// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LimitType;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.RewiredSolver;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.StagedSolver;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.model.FeederBranch;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The balanced AC load flow of one circuit, for one thread. Each level starts from its own solution without a trial. */
public final class CircuitSolver implements StagedSolver {

    /** Below this lies the unstable half of the nose curve, where no network is run. */
    private static final double LOWEST_SQUARED_PU = 0.4 * 0.4;
    private static final Trial NONE = new Trial();

    private final Circuit circuit;
    final Admittance admittance;
    private final Sweep sweep;
    private final Supplier<Newton> newton;
    final @Nullable Regulators regulators;
    final double[] voltage;
    final double[] unloaded;
    private final @Nullable Start[] starts;
    private final Supplier<RewiredSolver> rewired;
    /** By source: the ends of the equipment at its bus. */
    final int[][] sourceEnds;
    private final double[] power = new double[2];
    private Demand demand;
    private int level;
    private boolean solved;

    CircuitSolver(Circuit circuit) {
        this.circuit = circuit;
        admittance = new Admittance(circuit);
        sweep = new Sweep(circuit, admittance);
        newton = Suppliers.memoize(() -> new Newton(circuit, admittance));
        unloaded = UnloadedVoltages.of(circuit);
        voltage = unloaded.clone();
        demand = circuit.demands[0];
        starts = new Start[circuit.demands.length];
        rewired = Suppliers.memoize(() -> new RewiredSolver(circuit, circuit.grid, circuit.source()));
        sourceEnds = Arrays.stream(circuit.sourceBus).mapToObj(bus -> IntStream.range(0, 2 * circuit.from.length)
            .filter(end -> circuit.busOf(end) == bus && circuit.branches().get(end / 2).kind() != FeederBranch.Kind.SOURCE_TIE).toArray()).toArray(int[][]::new);
        regulators = circuit.isRegulated() ? new Regulators(circuit, this) : null;
    }

    static double squared(double[] voltage, int bus) {
        return voltage[2 * bus] * voltage[2 * bus] + voltage[2 * bus + 1] * voltage[2 * bus + 1];
    }

    @Override
    public @Nullable Solution solve(int level, Trial trial) {
        if (!trial.rewiring().isEmpty()) {
            return rewired.get().solve(level, trial);
        }
        Start start = start(level);
        demand = circuit.demands[level];
        setPositions(trial, circuit.grid.levels().get(level).startPositions());
        return runAndSettle(trial, start) ? this : null;
    }

    @Override
    public void begin(int atLevel) {
        level = atLevel;
        System.arraycopy(start(level).voltage(), 0, voltage, 0, voltage.length);
        demand = circuit.demands[level];
        setPositions(NONE, circuit.grid.levels().get(level).startPositions());
    }

    @Override
    public boolean act(DoublePredicate resolve) {
        BooleanSupplier again = () -> {
            solved = resolve.test(0);
            return solved;
        };
        return again.getAsBoolean() && (regulators == null || regulators.settle(again, NONE));
    }

    @Override
    public boolean flow(Trial devices, double tolerancePu) {
        return circuit.holders().isEmpty() && sweep.solve(demand, devices, voltage, tolerancePu) || run(devices, start(level));
    }

    @Override
    public double[] voltage() {
        return voltage;
    }

    @Override
    public int[] watchedNodes() {
        return circuit.equipmentControls().stream().filter(CircuitControl::regulates).mapToInt(CircuitControl::watchedBus).distinct().toArray();
    }

    @Override
    public List<Double> controlState() {
        double[] state = new double[circuit.equipmentControls().size()];
        Arrays.setAll(state, this::position);
        return Doubles.asList(state);
    }

    @Override
    public Map<String, @Nullable Complex[]> branchPowers() {
        Map<String, @Nullable Complex[]> powers = new HashMap<>();
        for (int branch = 0; branch < circuit.branches().size(); branch++) {
            endPower(2 * branch);
            powers.put(circuit.branches().get(branch).windingId(), new @Nullable Complex[] {new Complex(power[0], power[1])});
        }
        return powers;
    }

    /** Solves without the help of an earlier solution, as a first call does. */
    public boolean solveFromFlatStart(int level) {
        demand = circuit.demands[level];
        return run(NONE, new Start(unloaded, new int[circuit.holders().size()]));
    }

    /** Solves another demand from the present positions. It starts from the last solution if asked to, and if there is one. */
    boolean solveOnward(Demand next, Trial trial, boolean fromLast) {
        demand = next;
        int[] free = new int[circuit.holders().size()];
        return fromLast && solved && runAndSettle(trial, new Start(voltage.clone(), free)) || runAndSettle(trial, new Start(unloaded, free));
    }

    @Override
    public Part part() {
        return circuit;
    }

    @Override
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
            measureSource(bound.source());
            return bound.flow(power[0], power[1], Double.NaN);
        }
        endPower(bound.end());
        int bus = circuit.busOf(bound.end());
        return bound.flow(power[0], power[1], bound.type() == LimitType.CURRENT ? busVoltagePu(bus) * circuit.busKv[bus] : Double.NaN);
    }

    @Override
    public double[] voltagesPu() {
        return circuit.readout().voltagesPu(this);
    }

    @Override
    public double[] loadings() {
        return circuit.readout().loadings(this);
    }

    @Override
    public double angle(int point) {
        double stored = circuit.source().angle();
        return busAngle(circuit.siteBus[point]) + (Double.isNaN(stored) ? 0 : stored);
    }

    @Override
    public Complex sourcePower(int source) {
        measureSource(source);
        return new Complex(power[0], power[1]);
    }

    @Override
    public double watchedKv(int control) {
        int bus = circuit.equipmentControls().get(control).watchedBus();
        return busVoltagePu(bus) * circuit.nominalKv(bus);
    }

    /** Where others hold the same voltage, or banks share a bus, a load flow may split the work among them as it likes. */
    @Override
    public boolean defiesTarget(int control) {
        CircuitControl own = circuit.equipmentControls().get(control);
        return circuit.holders().stream().anyMatch(holder -> holder.watchedBus() == own.watchedBus()) || circuit.equipmentControls().stream()
            .filter(other -> other.regulates() && !other.id().equals(own.id()))
            .anyMatch(other -> other.watchedBus() == own.watchedBus() || !own.isTapChanger() && other.bus() == own.bus());
    }

    void setPosition(int control, int position) {
        admittance.setPosition(control, position);
    }

    boolean isSolved() {
        return solved;
    }

    private boolean runAndSettle(Trial trial, Start start) {
        return run(trial, start) && (regulators == null || regulators.settle(() -> run(trial, start), trial));
    }

    private void setPositions(Trial trial, Map<String, Integer> startPositions) {
        List<CircuitControl> controls = circuit.equipmentControls();
        for (int c = 0; c < controls.size(); c++) {
            CircuitControl control = controls.get(c);
            boolean carried = regulators != null && !startPositions.isEmpty() && control.regulates();
            int start = carried ? Math.clamp(startPositions.getOrDefault(control.id(), control.present()), control.low(), control.high()) : control.present();
            admittance.setPosition(c, trial.positionOr(c, start));
        }
    }

    private Start start(int level) {
        Start start = starts[level];
        if (start == null) {
            setPositions(NONE, Map.of());
            int[] free = new int[circuit.holders().size()];
            start = solveFromFlatStart(level) ? new Start(voltage.clone(), free.length == 0 ? free : newton.get().saturation.clone()) : new Start(unloaded, free);
            starts[level] = start;
        }
        return start;
    }

    private boolean run(Trial trial, Start start) {
        System.arraycopy(start.voltage(), 0, voltage, 0, voltage.length);
        solved = circuit.holders().isEmpty() && sweep.solve(demand, trial, voltage, 0) || runNewton(trial, start);
        return solved;
    }

    private boolean runNewton(Trial trial, Start start) {
        Newton method = newton.get();
        System.arraycopy(start.saturation(), 0, method.saturation, 0, method.saturation.length);
        if (converges(method, trial, start)) {
            return true;
        }
        // A small generator's target may be out of reach at any reactive power: begin again with each at a limit.
        boolean limited = false;
        for (int h = 0; h < method.saturation.length; h++) {
            method.saturation[h] = demand.maxMvar[h] < 1e4 ? 1 : 0;
            limited |= method.saturation[h] != 0;
        }
        return limited && converges(method, trial, start);
    }

    private boolean converges(Newton method, Trial trial, Start start) {
        System.arraycopy(start.voltage(), 0, voltage, 0, voltage.length);
        boolean sound = method.solve(demand, trial, voltage);
        for (int bus = 0; sound && bus < circuit.root; bus++) {
            sound = squared(voltage, bus) > LOWEST_SQUARED_PU * squared(unloaded, bus);
        }
        return sound;
    }

    private void endPower(int end) {
        power[0] = 0;
        power[1] = 0;
        admittance.addEndPower(end, voltage, power, 0);
    }

    private void measureSource(int source) {
        int bus = circuit.sourceBus[source];

        double squared = squared(voltage, bus);
        power[0] = demand.mw[bus] + squared * admittance.shunt(2 * bus);
        power[1] = demand.mvar[bus] - squared * admittance.shunt(2 * bus + 1);
        for (int term = 0; term < demand.termCount; term++) {
            if (demand.termBus[term] == bus) {
                power[0] += demand.termMw[term] * demand.factor(term, squared);
                power[1] += demand.termMvar[term] * demand.factor(term, squared);
            }
        }
        for (int end : sourceEnds[source]) {
            admittance.addEndPower(end, voltage, power, 0);
        }
    }

    private double busAngle(int bus) {
        return Math.atan2(voltage[2 * bus + 1], voltage[2 * bus]);
    }

    private record Start(double[] voltage, int[] saturation) { }
}
