// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.unbalanced;

import com.google.common.primitives.Ints;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LimitType;
import org.openfeeder.impl.grid.Devices;
import org.openfeeder.impl.grid.FlowLimit;
import org.openfeeder.impl.grid.StateSolver;
import org.openfeeder.impl.model.Level;
import org.openfeeder.impl.model.phase.LoadLaw;
import org.openfeeder.impl.model.phase.PhaseInjection;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The three-phase load flow. The controls first settle on the equipment that has phase data; then whatever is new comes on,
 * and they move on from there, as they would in the field.
 */
public final class PhaseSolver implements StateSolver {
    private static final double TOLERANCE_PU = 1e-9;
    /** Enough for a control to decide on. The last decision is checked at the full tolerance. */
    private static final double ROUGH_PU = 1e-5;
    private static final int MAX_ITERATIONS = 400;
    private static final int MAX_MOVES = 200;

    private final PhaseCircuit circuit;
    private final Injections injections = new Injections();
    private final double[] supplied;
    private double[] voltage;
    private double[] next;
    private double[] factors = new double[0];
    private Settings settings;
    private boolean settled;

    PhaseSolver(PhaseCircuit circuit) {
        this.circuit = circuit;
        voltage = new double[2 * circuit.nodeCount];
        next = voltage.clone();
        supplied = voltage.clone();
        settings = circuit.stored;
        for (Wiring.Supply supply : circuit.supplies) {
            Ports ports = circuit.equipment.get(supply.unit());
            for (int k = 0; k < ports.size(); k++) {
                next[2 * ports.from()[k]] = supply.volts().get(k).getReal();
                next[2 * ports.from()[k] + 1] = supply.volts().get(k).getImaginary();
            }
            for (int node : ports.from()) {
                Complex current = ports.current(1, node, next, settings.taps());
                Injections.add(supplied, node, Conductors.GROUND, current.getReal(), current.getImaginary());
            }
        }
    }

    @Override
    public boolean solve(int level, Devices devices) {
        return solve(circuit.start(level), level, devices, Map.of());
    }

    /** With these tap positions and sections held, by id. */
    public boolean solveHolding(int level, Map<String, Integer> held) {
        return solve(settle(level, held), level, new Devices(), held);
    }

    /** False if the controls were still moving when the solution was taken. */
    public boolean isSettled() {
        return settled;
    }

    /** The losses added up branch by branch: a check on {@link #lossesMw}, which is a balance of what goes in and out. */
    public double branchLossesMw() {
        Set<Integer> sources = circuit.supplies.stream().map(Wiring.Supply::unit).collect(Collectors.toSet());
        double watts = 0;
        for (int unit = 0; unit < circuit.equipment.size(); unit++) {
            Ports ports = circuit.equipment.get(unit);
            for (int side = 1; side <= Ints.max(ports.sides()) && !sources.contains(unit); side++) {
                for (int node : ports.nodes(side)) {
                    watts += Phasors.at(voltage, node).multiply(ports.current(side, node, voltage, settings.taps()).conjugate()).getReal();
                }
            }
        }
        return watts / 1e6;
    }

    @Override
    public double lossesMw() {
        return sourceMw() - injections.watts() / 1e6;
    }

    @Override
    public double voltagePu(int point) {
        return circuit.buses.get(circuit.points().get(point).site()).voltagePu(circuit.phaseOfPoint[point], voltage);
    }

    @Override
    public double flow(int limit) {
        FlowLimit bound = circuit.limits().get(limit);
        if (bound.onSource()) {
            return bound.flow(sourceMw(), sourceMvar(), Double.NaN);
        }
        int[] meter = circuit.meters.get(bound.end());
        Complex current = circuit.equipment.get(meter[0]).current(meter[1], meter[2], voltage, settings.taps());
        double amperes = Math.sqrt(current.getReal() * current.getReal() + current.getImaginary() * current.getImaginary());
        return bound.type() == LimitType.CURRENT ? amperes : amperes * Phasors.at(voltage, meter[2]).abs() / 1000;
    }

    @Override
    public double sourceMw() {
        return sourcePower().getReal() / 1e6;
    }

    @Override
    public double sourceMvar() {
        return sourcePower().getImaginary() / 1e6;
    }

    @Override
    public void addSettings(Map<String, Integer> taps, Map<String, Integer> sections) {
        circuit.regulators.forEach(regulator -> taps.put(regulator.transformer().name(), regulator.winding().positionOf(settings.taps()[regulator.slot()])));
        Arrays.stream(circuit.legs).filter(leg -> leg.kind() == Leg.Kind.SHUNT).forEach(leg -> sections.put(circuit.feeder.shunts().get(leg.index()).id(), settings.sections()[leg.index()]));
    }

    /** From the stored settings, without new equipment. If that has no solution, the unloaded state serves as a start. */
    Start settle(int level, Map<String, Integer> held) {
        settings = circuit.stored.copy();
        circuit.regulators.stream().filter(regulator -> held.containsKey(regulator.branchId()))
            .forEach(regulator -> settings.taps()[regulator.slot()] = regulator.tapAt(held.getOrDefault(regulator.branchId(), 0)));
        Arrays.setAll(settings.sections(), shunt -> held.getOrDefault(circuit.feeder.shunts().get(shunt).id(), circuit.stored.sections()[shunt]));
        factors = circuit.matrix.factorise(settings.taps());
        System.arraycopy(supplied, 0, voltage, 0, voltage.length);
        circuit.matrix.solve(factors, voltage);
        Start unloaded = new Start(settings.copy(), factors, voltage.clone());
        return regulate(level, null, held) ? new Start(settings, factors, voltage.clone()) : unloaded;
    }

    private boolean solve(Start start, int level, Devices devices, Map<String, Integer> held) {
        settings = start.settings().copy();
        factors = start.factors();
        System.arraycopy(start.voltage(), 0, voltage, 0, voltage.length);
        return regulate(level, devices, held);
    }

    /** Null devices leave out all that is new. */
    private boolean regulate(int level, @Nullable Devices devices, Map<String, Integer> held) {
        ControlRound controls = new ControlRound(circuit, held.keySet(), devices != null);
        for (int moves = 0; true; moves++) {
            load(circuit.levels.get(level), devices);
            double[] tapsBefore = settings.taps().clone();
            settled = moves < MAX_MOVES;
            if (!iterate(ROUGH_PU)) {
                return false;
            }
            if (!settled || !controls.move(voltage, settings)) {
                if (!iterate(TOLERANCE_PU)) {
                    return false;
                }
                if (!settled || !controls.move(voltage, settings)) {
                    return true;
                }
            }
            if (!Arrays.equals(tapsBefore, settings.taps())) {
                factors = circuit.matrix.factorise(settings.taps());
            }
        }
    }

    private void load(Level level, @Nullable Devices devices) {
        injections.clear();
        for (Leg leg : circuit.legs) {
            int i = leg.index();
            if (devices != null || !leg.added()) {
                switch (leg.kind()) {
                    case LOAD -> injections.put(leg, level.loadMw()[i], level.loadMvar()[i]);
                    case GENERATOR -> injections.put(leg, -level.generationMw()[i], -level.generationMvar()[i]);
                    case SHUNT -> injections.put(leg, circuit.feeder.shunts().get(i).g()[settings.sections()[i]], -circuit.feeder.shunts().get(i).b()[settings.sections()[i]]);
                }
            }
        }
        for (int device = 0; devices != null && device < devices.count(); device++) {
            boolean bank = devices.bankMvar(device) != 0;
            PhaseInjection spread = circuit.buses.get(devices.site(device)).evenly(bank ? LoadLaw.IMPEDANCE : LoadLaw.CONSTANT_POWER);
            for (int k = 0; k < spread.from().length; k++) {
                injections.put(new Leg(Leg.Kind.GENERATOR, -1, spread.from()[k], spread.to()[k], spread.volts(), spread.law(), 1.0 / spread.from().length, true, Complex.ZERO),
                    -devices.mw(device), -devices.mvar(device) - devices.bankMvar(device));
            }
        }
    }

    private boolean iterate(double tolerancePu) {
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            System.arraycopy(supplied, 0, next, 0, next.length);
            double change = injections.draw(voltage, next);
            if (Double.isNaN(change) || iteration > 0 && change < tolerancePu) {
                return !Double.isNaN(change);
            }
            circuit.matrix.solve(factors, next);
            double[] last = voltage;
            voltage = next;
            next = last;
        }
        return false;
    }

    private Complex sourcePower() {
        Complex power = Complex.ZERO;
        for (Wiring.Supply supply : circuit.supplies) {
            Ports ports = circuit.equipment.get(supply.unit());
            for (int a = 0; a < ports.size(); a++) {
                for (int b = 0; b < ports.size(); b++) {
                    Complex current = Phasors.at(ports.y(), a * ports.size() + b).multiply(supply.volts().get(b).subtract(Phasors.at(voltage, ports.from()[b])));
                    power = power.add(Phasors.at(voltage, ports.from()[a]).multiply(current.conjugate()));
                }
            }
        }
        return power;
    }

    /** A state that solutions start from. Nothing changes it. */
    record Start(Settings settings, double[] factors, double[] voltage) { }
}
