// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import com.google.common.primitives.Doubles;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.RewiredSolver;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.StagedSolver;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.model.Powers;
import org.openfeeder.impl.network.phase.LoadLaw;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;

/**
 * The three-phase load flow. The controls first settle on the equipment that has phase data; then whatever is new comes on,
 * and they move on from there, as they would in the field.
 */
public final class PhaseSolver implements StagedSolver {
    private static final double TOLERANCE_PU = 1e-9;
    /** Enough for a control to decide on. The last decision is checked at the full tolerance. */
    private static final double ROUGH_PU = 1e-5;
    private static final int MAX_MOVES = 200;
    /** Those that a regulated circuit's size allows for. */
    private static final int USUAL_MOVES = 3;

    private final PhaseCircuit circuit;
    final PhaseIteration iteration;
    private final Injections injections;
    private final FollowerRound followers;
    private final RewiredSolver rewired;
    Positions positions;
    private int level;
    private int moves;
    private boolean settled;
    /** Whether the factors and the injections are those of the present positions. */
    private boolean isPrepared;

    PhaseSolver(PhaseCircuit circuit) {
        this.circuit = circuit;
        rewired = new RewiredSolver(circuit, circuit.grid, circuit.sources.getFirst());
        iteration = new PhaseIteration(circuit);
        injections = iteration.injections;
        followers = new FollowerRound(circuit, injections);
        positions = circuit.stored;
    }

    @Override
    public @Nullable Solution solve(int level, Trial trial) {
        if (!trial.rewiring().isEmpty()) {
            return rewired.solve(level, trial);
        }
        ControlRound controls = new ControlRound(circuit, trial, true);
        // Where the free controls end depends on their way there, which the held ones change.
        Start start = !controls.isIdle() && trial.holdsAny() ? settle(level, trial) : circuit.start(level);
        startFrom(start);
        circuit.controls.hold(trial, positions);
        // Finding them takes ten solutions, so it is left to the searches that try new devices.
        iteration.slowModes = trial.count() == 0 ? SlowModes.NONE : circuit.slowModes(level);
        return regulate(circuit.levels.get(level), trial, controls) ? this : null;
    }

    @Override
    public void begin(int atLevel) {
        level = atLevel;
        startFrom(circuit.start(level));
        iteration.slowModes = circuit.slowModes(level);
    }

    @Override
    public boolean act(DoublePredicate resolve) {
        return act(new ControlRound(circuit, new Trial(), true), circuit.levels.get(level).hourOfDay(), resolve);
    }

    @Override
    public boolean flow(Trial devices, double tolerancePu) {
        prepare(circuit.levels.get(level), devices);
        return flow(circuit.levels.get(level), tolerancePu);
    }

    @Override
    public double[] voltage() {
        return iteration.voltage;
    }

    @Override
    public int[] watchedNodes() {
        return circuit.controls.watchedNodes();
    }

    @Override
    public List<Double> controlState() {
        return Doubles.asList(positions.asNumbers());
    }

    @Override
    public Map<String, @Nullable Complex[]> branchPowers() {
        return PhasePowers.of(circuit, voltage(), positions.taps());
    }

    @Override
    public Part part() {
        return circuit;
    }

    @Override
    public int effort() {
        return 1 + moves / USUAL_MOVES;
    }

    /** False if the controls were still moving when the solution was taken. */
    public boolean isSettled() {
        return settled;
    }

    /** The losses added up branch by branch: a check on {@link #lossesMw}, which is a balance of what goes in and out. */
    public double branchLossesMw() {
        return circuit.unitsByBranch.values().stream().flatMap(units -> circuit.equipment.subList(units[0], units[1]).stream())
                .mapToDouble(ports -> ports.lossesWatts(voltage(), positions.taps())).sum() / 1e6;
    }

    @Override
    public double lossesMw() {
        // As in OpenDSS, what earths a neutral is no loss of the network.
        return sourceMw() - (injections.watts() + circuit.earthings.stream().mapToDouble(ports -> ports.lossesWatts(voltage(), positions.taps())).sum()) / 1e6;
    }

    @Override
    public double voltagePu(int point) {
        return circuit.buses.get(circuit.points().get(point).site()).voltagePu(circuit.phaseOfPoint[point], voltage());
    }

    @Override
    public double flow(int limit) {
        FlowLimit bound = circuit.limits().get(limit);
        if (bound.onSource()) {
            Complex power = sourcePower(bound.source());
            return bound.flow(power.getReal(), power.getImaginary(), Double.NaN);
        }
        Meter meter = circuit.meters.get(bound.end());
        return meter.read(bound.type(), circuit.equipment.get(meter.unit()), voltage(), positions.taps());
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
        return Phasors.at(voltage(), circuit.buses.get(circuit.points().get(point).site()).nodes()[circuit.phaseOfPoint[point]]).getArgument();
    }

    @Override
    public Complex sourcePower(int source) {
        return sourcePower(source, voltage());
    }

    Complex sourcePower(int source, double[] at) {
        return circuit.supplies.stream().filter(supply -> supply.source() == source).map(supply -> powerOf(supply, at)).reduce(Complex.ZERO, Complex::add);
    }

    private Complex powerOf(Wiring.Supply supply, double[] at) {
        Ports ports = circuit.equipment.get(supply.unit());
        Complex power = Complex.ZERO;
        for (int a = 0; a < ports.size(); a++) {
            for (int b = 0; b < ports.size(); b++) {
                Complex current = Phasors.at(ports.y(), a * ports.size() + b).multiply(supply.volts().get(b).subtract(Phasors.at(at, ports.from()[b])));
                power = power.add(Phasors.at(at, ports.from()[a]).multiply(current.conjugate()));
            }
        }
        return power.divide(1e6);
    }

    @Override
    public int position(int control) {
        return circuit.controls.position(control, positions);
    }

    @Override
    public double watchedKv(int control) {
        return circuit.controls.watchedKv(control, voltage(), positions);
    }

    @Override
    public boolean defiesTarget(int control) {
        return circuit.controls.defiesTarget(control, voltage(), positions);
    }

    /** From the stored positions and the trial's held ones, without new equipment. If that has no solution, the unloaded state serves as a start. */
    Start settle(int level, Trial trial) {
        iteration.slowModes = SlowModes.NONE;
        positions = circuit.stored.copy();
        circuit.controls.carry(circuit.levels.get(level).startPositions(), positions);
        circuit.controls.hold(trial, positions);
        unload();
        Start unloaded = new Start(positions.copy(), factors(), voltage().clone());
        iteration.takesEnginesWay = Arrays.stream(circuit.legs).anyMatch(leg -> leg.law().jumps());
        boolean solved = regulate(circuit.levels.get(level), null, new ControlRound(circuit, trial, false));
        iteration.takesEnginesWay = false;
        return solved ? new Start(positions, factors(), voltage().clone()) : unloaded;
    }

    SlowModes findSlowModes(int atLevel) {
        startFrom(circuit.start(atLevel));
        load(circuit.levels.get(atLevel), new Trial());
        return iteration.findSlowModes();
    }

    /** Takes the voltages without any load, at the present positions. */
    void unload() {
        factors();
        iteration.unload();
        followers.forget();
    }

    /** At the present positions. */
    double[] factors() {
        return iteration.factorise(positions.taps());
    }

    /** A null trial leaves out all that is new. */
    boolean regulate(Powers powers, @Nullable Trial trial, ControlRound controls) {
        return act(controls, powers.hourOfDay(), tolerancePu -> {
            prepare(powers, trial);
            return flow(powers, tolerancePu);
        });
    }

    private boolean act(ControlRound controls, double hourOfDay, DoublePredicate resolve) {
        for (moves = 0; true; moves++) {
            settled = moves < MAX_MOVES;
            isPrepared = false;
            if (!controls.isIdle() && !resolve.test(ROUGH_PU)) {
                return false;
            }
            if (!settled || !controls.move(voltage(), positions, hourOfDay)) {
                if (!resolve.test(TOLERANCE_PU)) {
                    return false;
                }
                if (!settled || !controls.move(voltage(), positions, hourOfDay)) {
                    return true;
                }
            }
        }
    }

    private void startFrom(Start start) {
        positions = start.positions().copy();
        iteration.startFrom(start);
        followers.forget();
    }

    private void prepare(Powers powers, @Nullable Trial trial) {
        if (!isPrepared) {
            factors();
            load(powers, trial);
            isPrepared = true;
        }
    }

    private void load(Powers powers, @Nullable Trial trial) {
        iteration.clearInjections();
        followers.clearPlaces();
        for (Leg leg : circuit.legs) {
            int i = leg.index();
            if (trial != null || !leg.added()) {
                switch (leg.kind()) {
                    case LOAD -> injections.put(leg, powers.loadMw(i), powers.loadMvar(i));
                    case GENERATOR -> followers.notePlace(i, injections.put(leg, -powers.generationMw(i), -powers.generationMvar(i)));
                    case SHUNT -> injections.put(leg, circuit.feeder.shunts().get(i).g()[positions.sections()[i]], -circuit.feeder.shunts().get(i).b()[positions.sections()[i]]);
                }
            }
        }
        for (int device = 0; trial != null && device < trial.count(); device++) {
            boolean bank = trial.bankMvar(device) != 0;
            for (Leg leg : circuit.buses.get(trial.site(device)).legs(bank ? LoadLaw.IMPEDANCE : LoadLaw.CONSTANT_POWER)) {
                int place = injections.put(leg, -trial.mw(device), -trial.mvar(device) - trial.bankMvar(device));
                if (bank) {
                    iteration.putInMatrix(leg, injections.hold(place));
                }
            }
        }
    }

    private boolean flow(Powers powers, double tolerancePu) {
        return followers.settle(powers, tolerancePu, factors(), () -> iteration.converge(tolerancePu) ? voltage() : null);
    }

    /** A state that solutions start from. Nothing changes it. */
    record Start(Positions positions, double[] factors, double[] voltage) { }
}
