// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.StepModel;
import org.openfeeder.impl.network.model.Drive;
import org.openfeeder.impl.network.model.Steps;
import org.openfeeder.impl.network.phase.LoadLaw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a part's loads, plants and banks take over a block of steps. */
final class BlockDraws {

    private final StepModel model;
    private final BlockColumns columns;
    private final Map<List<Object>, BlockLaw> laws = new HashMap<>();
    private final int count;
    /** By node: the draws whose other end is the ground, or is eliminated later. */
    private final Prepared[][] drawsAt;
    /** By node: what the squared change of its voltage counts in the mean over all draws, in pu. */
    private final double[] weights;
    /** By node: whether any of its draws ends on another node. */
    private final boolean[] hasPairs;
    private final Lanes current = new Lanes();
    private final double[] admittances = new double[Lanes.WIDTH];
    private final double[] scratch = new double[Lanes.WIDTH];

    BlockDraws(StepModel model, Steps steps) {
        this.model = model;
        columns = new BlockColumns(steps.rows());
        count = model.drawCount();
        weights = new double[model.voltage().length / 2];
        hasPairs = new boolean[weights.length];
        ListMultimap<Integer, Prepared> byNode = ArrayListMultimap.create();
        for (int i = 0; i < count; i++) {
            StepModel.Draw draw = model.draw(i);
            byNode.put(nodeOf(draw), prepare(i));
            weights[nodeOf(draw)] += draw.to() == StepModel.GROUND ? weightOf(draw.volts()) : 0;
            hasPairs[nodeOf(draw)] |= draw.to() != StepModel.GROUND;
        }
        drawsAt = IntStream.range(0, weights.length).mapToObj(node -> byNode.get(node).toArray(Prepared[]::new)).toArray(Prepared[][]::new);
    }

    void load(int firstStep, int n) {
        for (int i : model.switchedDraws()) {
            Prepared[] own = drawsAt[nodeOf(model.draw(i))];
            Arrays.setAll(own, k -> own[k].index() == i ? prepare(i) : own[k]);
        }
        columns.load(firstStep, n);
    }

    /** Adds a node's share of the mean squared change over all draws. Once none changes, no current does. */
    void addChange(int node, Lanes[] voltage, Lanes before, double[] change, int n) {
        if (weights[node] > 0) {
            voltage[node].addSquaredDistance(before, weights[node], change, n);
        }
        for (int k = 0; hasPairs[node] && k < drawsAt[node].length; k++) {
            Prepared draw = drawsAt[node][k];
            Lanes last = draw.across();
            if (last != null) {
                current.setDifference(voltage[draw.from()], voltage[draw.to()], n);
                current.addSquaredDistance(last, weightOf(draw.volts()), change, n);
            }
        }
    }

    /** Takes the currents of a node's draws, at these voltages. */
    void take(int node, Lanes[] voltage, NodeCurrents currents, int n) {
        for (Prepared draw : drawsAt[node]) {
            Lanes volts = draw.across();
            if (volts == null) {
                take(draw, voltage[node], currents.at(node, n), n);
            } else {
                volts.setDifference(voltage[draw.from()], voltage[draw.to()], n);
                current.fill(0, 0, n);
                take(draw, volts, current, n);
                currents.addProduct(draw.from(), 1, 0, current, n);
                currents.addProduct(draw.to(), -1, 0, current, n);
            }
        }
    }

    private void take(Prepared prepared, Lanes volts, Lanes from, int n) {
        BlockLaw law = null;
        for (Term term : prepared.terms()) {
            if (!term.law().equals(law)) {
                law = term.law();
                law.admittances(volts, prepared.volts(), admittances, scratch, n);
            }
            from.takeCurrent(term.g(), term.b(), term.column(), admittances, volts, n);
        }
        Complex held = prepared.held();
        if (held != null) {
            from.addProduct(held.getReal(), held.getImaginary(), volts, n);
        }
    }

    private static int nodeOf(StepModel.Draw draw) {
        return draw.to() == StepModel.GROUND ? draw.from() : Math.min(draw.from(), draw.to());
    }

    private double weightOf(double volts) {
        return 1 / (volts * volts * count);
    }

    /** Active and reactive power that follow one column by one law make one term. A column is known by its array, which is not filled yet. */
    @SuppressWarnings("ReferenceEquality")
    private Prepared prepare(int index) {
        StepModel.Draw draw = model.draw(index);
        double perSquareVolt = 1 / (draw.volts() * draw.volts());
        List<Term> terms = new ArrayList<>();
        draw.active().forEach(drive -> terms.add(new Term(lawOf(draw.law(), false), columns.of(drive.column()), perSquareVolt * drive.scale(), 0)));
        BlockLaw law = lawOf(draw.law(), !draw.law().treatsBothPowersAlike());
        for (Drive drive : draw.reactive()) {
            double[] column = columns.of(drive.column());
            int alike = Iterables.indexOf(terms, term -> term.law().equals(law) && term.column() == column && term.b() == 0);
            terms.add(new Term(law, column, alike < 0 ? 0 : terms.remove(alike).g(), perSquareVolt * drive.scale()));
        }
        return new Prepared(index, draw.from(), draw.to(), draw.volts(), draw.to() == StepModel.GROUND ? null : new Lanes(), draw.held().abs() == 0 ? null : draw.held(),
                terms.stream().filter(term -> term.g() != 0 || term.b() != 0).toArray(Term[]::new));
    }

    private BlockLaw lawOf(LoadLaw law, boolean reactive) {
        return laws.computeIfAbsent(List.of(law, reactive), unseen -> new BlockLaw(law, reactive));
    }

    /**
     * A draw in few objects, since each costs a wait for memory.
     *
     * @param across between two nodes: the voltage at which its current was last taken
     */
    private record Prepared(int index, int from, int to, double volts, @Nullable Lanes across, @Nullable Complex held, Term[] terms) { }

    /** A power at rated voltage, as an admittance, for a value of 1 in its column. */
    private record Term(BlockLaw law, double[] column, double g, double b) { }
}
