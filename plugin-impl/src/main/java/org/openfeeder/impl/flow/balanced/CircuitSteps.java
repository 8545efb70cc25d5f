// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Streams;
import com.google.common.primitives.Ints;
import org.apache.commons.math3.complex.Complex;
import org.openfeeder.LimitType;
import org.openfeeder.impl.flow.NewPlant;
import org.openfeeder.impl.flow.StepModel;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.Steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A balanced circuit, for solving many steps at once. Its nodes are its buses, and its units are pu on 1 MVA. */
final class CircuitSteps implements StepModel {

    private final Circuit circuit;
    private final CircuitSolver solver;
    private final Admittance admittance;
    private final Steps steps;
    private final List<NewPlant> plants;
    private final List<Draw> draws;
    /** By source: the draws on its own bus. */
    private final List<List<Draw>> sourceDraws;
    private final List<String> branchIds;
    /** By branch id: the circuit's branches, which are several for a transformer of three windings. */
    private final List<List<Integer>> windings;
    private final ListMultimap<Integer, Integer> limitsByEnd = ArrayListMultimap.create();
    /** By branch id; empty where a tap changer makes them change. */
    private final List<List<Gauge>> fixedGauges;
    private final double[] supplied;
    private final double[] voltage;
    private final double[] power = new double[2];
    private Trial held = new Trial();
    private boolean hasSolution;

    CircuitSteps(Circuit circuit, Steps steps, List<NewPlant> plants) {
        this.circuit = circuit;
        this.steps = steps;
        this.plants = plants;
        solver = circuit.newSolver();
        admittance = solver.admittance;
        voltage = solver.unloaded.clone();
        supplied = new double[voltage.length];
        draws = circuit.connections.draws(steps.drives(), plants, circuit.siteBus);
        sourceDraws = Arrays.stream(circuit.sourceBus).mapToObj(bus -> draws.stream().filter(draw -> draw.from() == bus).toList()).toList();
        List<FeederBranch> branches = circuit.branches();
        Map<String, List<Integer>> byId = IntStream.range(0, branches.size()).filter(b -> branches.get(b).kind() != FeederBranch.Kind.SOURCE_TIE).boxed()
            .collect(Collectors.groupingBy(b -> branches.get(b).id(), LinkedHashMap::new, Collectors.toList()));
        branchIds = List.copyOf(byId.keySet());
        windings = List.copyOf(byId.values());
        IntStream.range(0, circuit.limits().size()).forEach(limit -> limitsByEnd.put(circuit.limits().get(limit).end(), limit));
        fixedGauges = windings.stream().map(own -> own.stream().anyMatch(b -> branches.get(b).taps() != null) ? List.<Gauge>of() : gaugesOf(own)).toList();
    }

    @Override
    public void reset(int[] positions) {
        moveTo(positions);
        System.arraycopy(solver.unloaded, 0, voltage, 0, voltage.length);
        hasSolution = false;
    }

    @Override
    public void hold(Trial trial) {
        held = trial;
        IntStream.range(0, circuit.controls().size()).forEach(control -> solver.setPosition(control, trial.positionOr(control, position(control))));
    }

    @Override
    public int position(int control) {
        return solver.position(control);
    }

    @Override
    public boolean settle(int step) {
        int[] before = IntStream.range(0, circuit.controls().size()).map(this::position).toArray();
        hasSolution = solver.solveOnward(circuit.connections.demand(steps.at(step)), NewPlant.trial(plants, steps.generationFactor(step), held.holdsAlone()), hasSolution);
        if (hasSolution) {
            System.arraycopy(solver.voltage, 0, voltage, 0, voltage.length);
        } else {
            moveTo(before);
        }
        return hasSolution;
    }

    @Override
    public double[] voltage() {
        return voltage;
    }

    @Override
    public boolean solvesInBlocks() {
        return circuit.holders().isEmpty();
    }

    @Override
    public Factors factors() {
        return admittance.factors(supplied);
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
        return new int[0];
    }

    @Override
    public Sum voltageOf(int point) {
        return Sum.of(circuit.siteBus[point], 1);
    }

    @Override
    public List<String> branchIds() {
        return branchIds;
    }

    @Override
    public List<Gauge> gauges(int branch) {
        return fixedGauges.get(branch).isEmpty() ? gaugesOf(windings.get(branch)) : fixedGauges.get(branch);
    }

    @Override
    public int[] watchedNodes() {
        IntStream atSources = Arrays.stream(solver.sourceEnds).flatMapToInt(Arrays::stream).flatMap(end -> IntStream.of(circuit.from[end / 2], circuit.to[end / 2]));
        IntStream regulated = Arrays.stream(solver.watchedNodes());
        return Streams.concat(Arrays.stream(circuit.sourceBus), atSources, regulated).distinct().toArray();
    }

    @Override
    public boolean wantsToMove(double[] at, int step) {
        return solver.regulators != null && solver.regulators.wantsToMove(at, held);
    }

    @Override
    public Complex sourcePower(int source, double[] at, int step) {
        int bus = circuit.sourceBus[source];
        double squared = CircuitSolver.squared(at, bus);
        power[0] = squared * admittance.shunt(2 * bus);
        power[1] = -squared * admittance.shunt(2 * bus + 1);
        for (Draw draw : sourceDraws.get(source)) {
            double factor = squared * draw.law().admittance(squared, false);
            draw.active().forEach(term -> power[0] += factor * term.at(steps.rows().get(step)));
            draw.reactive().forEach(term -> power[1] += factor * term.at(steps.rows().get(step)));
        }
        for (int end : solver.sourceEnds[source]) {
            admittance.addEndPower(end, at, power, 0);
        }
        return new Complex(power[0], power[1]);
    }

    private void moveTo(int[] positions) {
        IntStream.range(0, positions.length).forEach(control -> solver.setPosition(control, positions[control]));
    }

    private List<Gauge> gaugesOf(List<Integer> branches) {
        List<Gauge> gauges = new ArrayList<>();
        for (int b : branches) {
            FeederBranch branch = circuit.branches().get(b);
            if (carriesOneCurrent(b)) {
                gauges.add(seriesGauge(b));
                continue;
            }
            gauges.add(gauge(2 * b, branch.countsInLosses()));
            // What one leg sends into a star point, the others take out of it.
            if (branch.leg() == 0) {
                gauges.add(gauge(2 * b + 1, branch.countsInLosses()));
            }
        }
        return gauges;
    }

    private boolean carriesOneCurrent(int b) {
        FeederBranch branch = circuit.branches().get(b);
        return branch.kind() == FeederBranch.Kind.LINE && branch.isClosed() && !branch.pi().hasShunt() && branch.pi().ratio() == 1 && branch.pi().angle() == 0
                && circuit.busKv[circuit.from[b]] == circuit.busKv[circuit.to[b]] && limitsAtBothEnds(b).allMatch(limit -> circuit.limits().get(limit).type() == LimitType.CURRENT);
    }

    /** It measures the voltage along the branch. */
    private Gauge seriesGauge(int b) {
        Gauge first = gauge(2 * b, true);
        double scale = first.voltage().coefficients()[0];
        return new Gauge(new Sum(new int[] {circuit.from[b], circuit.to[b]}, new double[] {scale, 0, -scale, 0}), first.current(), true, limitsAtBothEnds(b).toArray());
    }

    private IntStream limitsAtBothEnds(int b) {
        return IntStream.of(2 * b, 2 * b + 1).flatMap(end -> limitsByEnd.get(end).stream().mapToInt(limit -> limit));
    }

    private Gauge gauge(int end, boolean countsInLosses) {
        return admittance.gauge(end, countsInLosses, Ints.toArray(limitsByEnd.get(end)));
    }
}
