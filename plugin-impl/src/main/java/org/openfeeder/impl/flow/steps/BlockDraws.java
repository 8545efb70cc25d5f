// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.Ints;
import org.openfeeder.impl.flow.StepModel;
import org.openfeeder.impl.network.model.Drive;
import org.openfeeder.impl.network.model.Steps;
import org.openfeeder.impl.network.phase.LoadLaw;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What a part's loads, plants and banks take over a block of steps. */
final class BlockDraws {

    private final StepModel model;
    private final List<double[]> rows;
    /** By draw: its admittance at rated voltage, as a power. */
    private final Lanes[] powers;
    /** The last two columns that were read: a factor drives many draws in a row. */
    private final double[][] recent = new double[2][Lanes.WIDTH];
    private final int[] recentColumn = new int[2];
    private final double[][] blockRows = new double[Lanes.WIDTH][];
    private final Lanes across = new Lanes();
    private final Lanes before = new Lanes();
    private final Lanes admittance = new Lanes();
    private final Lanes current = new Lanes();
    private final double[] squares = new double[Lanes.WIDTH];
    /** By node: the draws that it is the first to be eliminated of. */
    private final int[][] drawsAt;
    /** By draw: whether it is a constant power in pu, which has a faster way. */
    private final boolean[] plain;
    private int lastRead;

    BlockDraws(StepModel model, Steps steps, int[] order) {
        this.model = model;
        rows = steps.rows();
        powers = Lanes.array(model.drawCount());
        plain = new boolean[powers.length];
        int[] place = new int[model.voltage().length / 2];
        IntStream.range(0, order.length).forEach(i -> place[model.factors().firstNode() + order[i]] = i);
        ListMultimap<Integer, Integer> byNode = ArrayListMultimap.create();
        for (int i = 0; i < powers.length; i++) {
            StepModel.Draw draw = model.draw(i);
            byNode.put(draw.to() != StepModel.GROUND && place[draw.to()] < place[draw.from()] ? draw.to() : draw.from(), i);
            plain[i] = draw.law().equals(LoadLaw.CONSTANT_POWER) && draw.volts() == 1 && draw.to() == StepModel.GROUND;
        }
        drawsAt = IntStream.range(0, place.length).mapToObj(node -> Ints.toArray(byNode.get(node))).toArray(int[][]::new);
    }

    void load(int firstStep, int n) {
        Arrays.fill(recentColumn, -1);
        for (int lane = 0; lane < n; lane++) {
            blockRows[lane] = rows.get(firstStep + lane);
        }
        for (int i = 0; i < powers.length; i++) {
            StepModel.Draw draw = model.draw(i);
            double perSquareVolt = 1 / (draw.volts() * draw.volts());
            sum(draw.active(), perSquareVolt, powers[i].re, n);
            sum(draw.reactive(), perSquareVolt, powers[i].im, n);
        }
    }

    /** Takes the currents of a node's draws, at these voltages. */
    void take(int node, Lanes[] voltage, NodeCurrents currents, int n) {
        for (int i : drawsAt[node]) {
            if (plain[i]) {
                currents.at(node, n).takeConstantPower(powers[i], voltage[node], squares, n);
                continue;
            }
            StepModel.Draw draw = model.draw(i);
            Lanes volts = across(draw, voltage, across, n);
            followLaw(draw, powers[i], volts, n);
            current.setCurrent(admittance, volts, n);
            currents.addProduct(draw.from(), -1, 0, current, n);
            if (draw.to() != StepModel.GROUND) {
                currents.addProduct(draw.to(), 1, 0, current, n);
            }
        }
    }

    /** Adds a node's share of the mean, over all draws, of the squared change of their voltage in pu. Once none changes, no current does. */
    void addChange(int node, Lanes[] voltage, Lanes[] last, double[] sum, int n) {
        for (int i : drawsAt[node]) {
            StepModel.Draw draw = model.draw(i);
            across(draw, voltage, across, n).addSquaredDistance(across(draw, last, before, n), 1 / (draw.volts() * draw.volts() * powers.length), sum, n);
        }
    }

    private static Lanes across(StepModel.Draw draw, Lanes[] voltage, Lanes scratch, int n) {
        if (draw.to() == StepModel.GROUND) {
            return voltage[draw.from()];
        }
        scratch.setProduct(1, 0, voltage[draw.from()], n);
        scratch.addProduct(-1, 0, voltage[draw.to()], n);
        return scratch;
    }

    private void followLaw(StepModel.Draw draw, Lanes power, Lanes volts, int n) {
        LoadLaw law = draw.law();
        volts.squares(1 / (draw.volts() * draw.volts()), squares, n);
        boolean inRange = Lanes.min(squares, n) > law.minPu() * law.minPu() && Lanes.max(squares, n) <= law.maxPu() * law.maxPu();
        follow(law, inRange, law.activeExponent(), power.re, -draw.held().getReal(), admittance.re, n);
        follow(law, inRange, law.reactiveExponent(), power.im, draw.held().getImaginary(), admittance.im, n);
    }

    private void follow(LoadLaw law, boolean inRange, double exponent, double[] rated, double offset, double[] into, int n) {
        double[] square = squares;
        if (inRange && exponent == 0) {
            for (int i = 0; i < n; i++) {
                into[i] = rated[i] / square[i] + offset;
            }
        } else if (inRange && exponent == 1) {
            for (int i = 0; i < n; i++) {
                into[i] = rated[i] / Math.sqrt(square[i]) + offset;
            }
        } else {
            for (int i = 0; i < n; i++) {
                into[i] = rated[i] * law.admittance(square[i], exponent) + offset;
            }
        }
    }

    private void sum(List<Drive> terms, double scale, double[] into, int n) {
        Arrays.fill(into, 0, n, terms.isEmpty() || terms.getFirst().column() >= 0 ? 0 : scale * terms.getFirst().scale());
        for (Drive term : terms) {
            if (term.column() >= 0) {
                Lanes.addMultiple(scale * term.scale(), column(term.column(), n), into, n);
            }
        }
    }

    private double[] column(int column, int n) {
        if (recentColumn[lastRead] != column) {
            lastRead = 1 - lastRead;
        }
        double[] values = recent[lastRead];
        if (recentColumn[lastRead] != column) {
            recentColumn[lastRead] = column;
            for (int lane = 0; lane < n; lane++) {
                values[lane] = blockRows[lane][column];
            }
        }
        return values;
    }
}
