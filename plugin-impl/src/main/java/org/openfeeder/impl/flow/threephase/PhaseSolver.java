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
import java.util.function.DoublePredicate;

/**
 * The three-phase load flow. The controls first settle on the equipment that has phase data; then whatever is new comes on,
 * and they move on from there, as they would in the field.
 */
public final class PhaseSolver implements StagedSolver {
    private static final double TOLERANCE_PU = 1e-9;
    /** Enough for a control to decide on. The last decision is checked at the full tolerance. */
    private static final double ROUGH_PU = 1e-5;
    /** Rounding can keep the change from falling under the tolerance. */
    private static final double NOISE_PU = 2e-7;
    /** The change must halve within so many iterations; with the loads in the matrix, which is the last resort, within more. */
    private static final int PATIENCE = 10;
    private static final int LAST_PATIENCE = 100;
    private static final int MAX_MOVES = 200;
    /** Those that a regulated circuit's size allows for. */
    private static final int USUAL_MOVES = 3;

    private final PhaseCircuit circuit;
    private final Injections injections = new Injections();
    private final FollowerRound followers;
    private final RewiredSolver rewired;
    final double[] supplied;
    double[] voltage;
    private double[] next;
    private double[] factors = new double[0];
    /** The taps that {@link #factors} are for; null before there are any. */
    private double @Nullable [] factorisedTaps;
    /** With the present loads in the matrix; empty unless the plain iteration has failed. */
    private double[] loadedFactors = new double[0];
    /** With the trial's banks in the matrix, if it has any: as currents, they would slow the iteration. */
    private double[] factorsWithBanks = new double[0];
    private boolean hasBanks;
    private double[] scratch = new double[0];
    Positions positions;
    private SlowModes slowModes = SlowModes.NONE;
    private int level;
    private int moves;
    private boolean settled;
    /** Whether to go OpenDSS's way from the first, and so find its solution where there are two. */
    private boolean takesEnginesWay;
    private boolean isUnloaded;
    /** Whether the factors and the injections are those of the present positions. */
    private boolean isPrepared;

    PhaseSolver(PhaseCircuit circuit) {
        this.circuit = circuit;
        rewired = new RewiredSolver(circuit, circuit.grid, circuit.sources.getFirst());
        followers = new FollowerRound(circuit, injections);
        voltage = new double[2 * circuit.nodeCount];
        next = voltage.clone();
        supplied = voltage.clone();
        positions = circuit.stored;
        for (Wiring.Supply supply : circuit.supplies) {
            Ports ports = circuit.equipment.get(supply.unit());
            for (int k = 0; k < ports.size(); k++) {
                next[2 * ports.from()[k]] = supply.volts().get(k).getReal();
                next[2 * ports.from()[k] + 1] = supply.volts().get(k).getImaginary();
            }
            for (int node : ports.from()) {
                Complex current = ports.current(1, node, next, positions.taps());
                Injections.add(supplied, node, Conductors.GROUND, current.getReal(), current.getImaginary());
            }
        }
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
        slowModes = trial.count() == 0 ? SlowModes.NONE : circuit.slowModes(level);
        return regulate(circuit.levels.get(level), trial, controls) ? this : null;
    }

    @Override
    public void begin(int atLevel) {
        level = atLevel;
        startFrom(circuit.start(level));
        slowModes = circuit.slowModes(level);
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
        return voltage;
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
                .mapToDouble(ports -> ports.lossesWatts(voltage, positions.taps())).sum() / 1e6;
    }

    @Override
    public double lossesMw() {
        // As in OpenDSS, what earths a neutral is no loss of the network.
        return sourceMw() - (injections.watts() + circuit.earthings.stream().mapToDouble(ports -> ports.lossesWatts(voltage, positions.taps())).sum()) / 1e6;
    }

    @Override
    public double voltagePu(int point) {
        return circuit.buses.get(circuit.points().get(point).site()).voltagePu(circuit.phaseOfPoint[point], voltage);
    }

    @Override
    public double flow(int limit) {
        FlowLimit bound = circuit.limits().get(limit);
        if (bound.onSource()) {
            Complex power = sourcePower(bound.source());
            return bound.flow(power.getReal(), power.getImaginary(), Double.NaN);
        }
        Meter meter = circuit.meters.get(bound.end());
        return meter.read(bound.type(), circuit.equipment.get(meter.unit()), voltage, positions.taps());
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
        return Phasors.at(voltage, circuit.buses.get(circuit.points().get(point).site()).nodes()[circuit.phaseOfPoint[point]]).getArgument();
    }

    @Override
    public Complex sourcePower(int source) {
        return sourcePower(source, voltage);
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
        return circuit.controls.watchedKv(control, voltage, positions);
    }

    @Override
    public boolean defiesTarget(int control) {
        return circuit.controls.defiesTarget(control, voltage, positions);
    }

    /** From the stored positions and the trial's held ones, without new equipment. If that has no solution, the unloaded state serves as a start. */
    Start settle(int level, Trial trial) {
        slowModes = SlowModes.NONE;
        positions = circuit.stored.copy();
        circuit.controls.carry(circuit.levels.get(level).startPositions(), positions);
        circuit.controls.hold(trial, positions);
        unload();
        Start unloaded = new Start(positions.copy(), factors, voltage.clone());
        takesEnginesWay = Arrays.stream(circuit.legs).anyMatch(leg -> leg.law().jumps());
        boolean solved = regulate(circuit.levels.get(level), null, new ControlRound(circuit, trial, false));
        takesEnginesWay = false;
        return solved ? new Start(positions, factors, voltage.clone()) : unloaded;
    }

    SlowModes findSlowModes(int atLevel) {
        startFrom(circuit.start(atLevel));
        load(circuit.levels.get(atLevel), new Trial());
        injections.follow(voltage);
        double[] weights = injections.voltAmperes();
        return SlowModes.at(Arrays.copyOf(injections.voltagesPu(), weights.length), legsPu -> {
            System.arraycopy(legsPu, 0, injections.voltagesPu(), 0, legsPu.length);
            System.arraycopy(supplied, 0, next, 0, next.length);
            injections.draw(next);
            circuit.matrix.solve(factors, next);
            injections.follow(next);
            return Arrays.copyOf(injections.voltagesPu(), legsPu.length);
        }, weights);
    }

    /** Takes the voltages without any load, at the present positions. */
    void unload() {
        System.arraycopy(supplied, 0, voltage, 0, voltage.length);
        circuit.matrix.solve(factors(), voltage);
        isUnloaded = true;
        followers.forget();
    }

    /** At the present positions. */
    double[] factors() {
        factorise();
        return factors;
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
            if (!settled || !controls.move(voltage, positions, hourOfDay)) {
                if (!resolve.test(TOLERANCE_PU)) {
                    return false;
                }
                if (!settled || !controls.move(voltage, positions, hourOfDay)) {
                    return true;
                }
            }
        }
    }

    private void startFrom(Start start) {
        positions = start.positions().copy();
        factors = start.factors();
        factorisedTaps = start.positions().taps();
        System.arraycopy(start.voltage(), 0, voltage, 0, voltage.length);
        followers.forget();
    }

    private void prepare(Powers powers, @Nullable Trial trial) {
        if (!isPrepared) {
            factorise();
            load(powers, trial);
            isPrepared = true;
        }
    }

    private void factorise() {
        if (!Arrays.equals(factorisedTaps, positions.taps())) {
            factors = circuit.matrix.factorise(positions.taps());
            factorisedTaps = positions.taps().clone();
        }
    }

    private void load(Powers powers, @Nullable Trial trial) {
        injections.clear();
        followers.clearPlaces();
        loadedFactors = new double[0];
        hasBanks = false;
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
                    putInMatrix(leg, injections.hold(place));
                }
            }
        }
    }

    private void putInMatrix(Leg leg, Complex admittance) {
        if (scratch.length == 0) {
            scratch = new double[voltage.length];
            factorsWithBanks = new double[factors.length];
        }
        if (!hasBanks) {
            System.arraycopy(factors, 0, factorsWithBanks, 0, factors.length);
            hasBanks = true;
        }
        circuit.matrix.addAdmittance(factorsWithBanks, leg.from(), leg.to(), admittance, scratch);
    }

    private boolean flow(Powers powers, double tolerancePu) {
        return followers.settle(powers, tolerancePu, factors, () -> converge(tolerancePu) ? voltage : null);
    }

    /** Under a heavy load the iteration swings. It is calmed by putting the loads' rated admittances in the matrix, as OpenDSS always does. */
    private boolean converge(double tolerancePu) {
        if (loadedFactors.length == 0) {
            if (!takesEnginesWay && iterate(hasBanks ? factorsWithBanks : factors, tolerancePu, PATIENCE)) {
                return true;
            }
            loadedFactors = circuit.matrix.factorise(positions.taps(), injections.holdAll());
            if (isUnloaded || !takesEnginesWay) {
                System.arraycopy(supplied, 0, voltage, 0, voltage.length);
                circuit.matrix.solve(loadedFactors, voltage);
            }
            isUnloaded = false;
        }
        return iterate(loadedFactors, tolerancePu, LAST_PATIENCE);
    }

    private boolean iterate(double[] withFactors, double tolerancePu, int patience) {
        double milestone = Double.POSITIVE_INFINITY;
        boolean corrects = loadedFactors.length == 0;
        int waited = 0;
        for (boolean first = true; true; first = false) {
            System.arraycopy(supplied, 0, next, 0, next.length);
            double change = injections.follow(voltage);
            boolean converged = !first && change < tolerancePu;
            corrects &= waited < 2;
            if (corrects && !first && !converged) {
                slowModes.correct(injections.voltagesPu(), injections.lastChangesPu());
            }
            boolean sound = injections.draw(next);
            if (converged || !sound) {
                return sound;
            }
            if (!first && change < milestone / 2) {
                milestone = change;
                waited = 0;
            } else if (++waited > patience) {
                return change < NOISE_PU;
            }
            circuit.matrix.solve(withFactors, next);
            double[] last = voltage;
            voltage = next;
            next = last;
        }
    }

    /** A state that solutions start from. Nothing changes it. */
    record Start(Positions positions, double[] factors, double[] voltage) { }
}
