// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.NewPlant;
import org.openfeeder.impl.flow.StepModel;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.model.Drive;
import org.openfeeder.impl.network.model.Steps;
import org.openfeeder.impl.network.phase.LoadLaw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A three-phase circuit, for solving many steps at once. Its units are volts, amperes and watts. */
final class PhaseSteps implements StepModel {

    private final PhaseCircuit circuit;
    private final PhaseSolver solver;
    private final Steps steps;
    private final List<NewPlant> plants;
    private final PhaseGauges gauges;
    private final List<String> branchIds;
    /** The circuit's legs in their order, and then the new plants'. */
    private final List<Draw> draws = new ArrayList<>();
    private final int[] shuntLegs;
    private Trial held = new Trial();
    private ControlRound controls;
    private double[] factorisedTaps = new double[0];
    private @Nullable Factors factors;

    PhaseSteps(PhaseCircuit circuit, Steps steps, List<NewPlant> plants) {
        this.circuit = circuit;
        this.steps = steps;
        this.plants = plants;
        solver = circuit.newSolver();
        gauges = new PhaseGauges(circuit);
        branchIds = List.copyOf(circuit.unitsByBranch.keySet());
        controls = new ControlRound(circuit, held, true);
        shuntLegs = IntStream.range(0, circuit.legs.length).filter(leg -> circuit.legs[leg].kind() == Leg.Kind.SHUNT).toArray();
        Arrays.stream(circuit.legs).map(this::drawOf).forEach(draws::add);
        for (NewPlant plant : plants) {
            Drive drive = plant.drive(steps.drives());
            circuit.buses.get(plant.site()).legs(LoadLaw.CONSTANT_POWER).forEach(leg -> draws.add(drawOf(leg, drive.times(-plant.mw()), drive.times(-plant.mvar()))));
        }
    }

    @Override
    public void reset(int[] positions) {
        Trial all = new Trial();
        IntStream.range(0, positions.length).forEach(control -> all.hold(control, positions[control]));
        solver.positions = circuit.stored.copy();
        circuit.controls.hold(all, solver.positions);
        solver.unload();
        followShunts();
    }

    @Override
    public void hold(Trial trial) {
        held = trial;
        controls = new ControlRound(circuit, trial, true);
        circuit.controls.hold(trial, solver.positions);
        followShunts();
    }

    @Override
    public int position(int control) {
        return solver.position(control);
    }

    @Override
    public boolean settle(int step) {
        Positions before = solver.positions.copy();
        boolean solved = solver.regulate(steps.at(step), NewPlant.trial(plants, steps.generationFactor(step), new Trial()), new ControlRound(circuit, held, true));
        if (!solved) {
            solver.positions = before;
            solver.unload();
        }
        followShunts();
        return solved;
    }

    @Override
    public boolean hunts() {
        return !solver.isSettled();
    }

    @Override
    public double[] voltage() {
        return solver.voltage();
    }

    @Override
    public boolean solvesInBlocks() {
        return circuit.followers.isEmpty();
    }

    @Override
    public Factors factors() {
        if (factors == null || !Arrays.equals(factorisedTaps, solver.positions.taps())) {
            factorisedTaps = solver.positions.taps().clone();
            factors = circuit.matrix.split(solver.factors(), solver.iteration.supplied);
        }
        return factors;
    }

    @Override
    public int drawCount() {
        return draws.size();
    }

    @Override
    public Draw draw(int index) {
        return draws.get(index);
    }

    @Override
    public int[] switchedDraws() {
        return shuntLegs;
    }

    @Override
    public Sum voltageOf(int point) {
        return PhaseGauges.voltageOf(circuit, point);
    }

    @Override
    public List<String> branchIds() {
        return branchIds;
    }

    @Override
    public List<Gauge> gauges(int branch) {
        return gauges.of(branch, solver.positions.taps());
    }

    @Override
    public int[] watchedNodes() {
        return circuit.controls.watchedNodes();
    }

    @Override
    public boolean wantsToMove(double[] voltage, int step) {
        return !controls.isIdle() && controls.wantsToMove(voltage, solver.positions, steps.hourOfDay(step));
    }

    @Override
    public Complex sourcePower(int source, double[] voltage, int step) {
        return solver.sourcePower(source, voltage);
    }

    private void followShunts() {
        Arrays.stream(shuntLegs).forEach(leg -> draws.set(leg, drawOf(circuit.legs[leg])));
    }

    private Draw drawOf(Leg leg) {
        Steps.Drives drives = steps.drives();
        int i = leg.index();
        return switch (leg.kind()) {
            case LOAD -> drawOf(leg, drives.loadMw().get(i), drives.loadMvar().get(i));
            case GENERATOR -> drawOf(leg, drives.generationMw().get(i).times(-1), drives.generationMvar().get(i).times(-1));
            case SHUNT -> drawOf(leg, Drive.constant(circuit.feeder.shunts().get(i).g()[solver.positions.sections()[i]]),
                Drive.constant(-circuit.feeder.shunts().get(i).b()[solver.positions.sections()[i]]));
        };
    }

    /** A leg is the same either way round, so the ground is put at its end. */
    private static Draw drawOf(Leg leg, Drive mw, Drive mvar) {
        int lower = Math.min(leg.from(), leg.to());
        return new Draw(Math.max(leg.from(), leg.to()), lower == Conductors.GROUND ? GROUND : lower, leg.volts(), leg.law(), List.of(mw.times(1e6 * leg.share())),
            List.of(mvar.times(1e6 * leg.share())), leg.held());
    }
}
