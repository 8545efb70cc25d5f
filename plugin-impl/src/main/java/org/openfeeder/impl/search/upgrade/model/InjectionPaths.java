// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.model;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.graph.SupplyTree;

import java.util.Arrays;

/** What power that is fed in at a bus does on its way to the source. */
final class InjectionPaths {

    private final Model model;
    private final SupplyTree tree;
    /** By bus: the impedance of its way from the source, as power that is spread over the phases meets it. */
    private final Complex[] spreadPath;
    /** The same for power in one phase. */
    private final Complex[] lonePath;
    /** By level and bus: the losses that one MW, and one Mvar, would save. */
    private final Complex[][] marginal;
    /** By level and bus: the resistance of its way, over the squared voltage. */
    private final double[][] curvature;
    /** By level, phase and bus: the last bus on its way whose voltage is held. */
    private final int[][][] holder;
    private final int[] root;
    private final double[] ratingMva;

    InjectionPaths(Model model) {
        this.model = model;
        tree = model.tree;
        int size = model.impedance.length;
        spreadPath = new Complex[size];
        lonePath = new Complex[size];
        marginal = new Complex[model.levels.size()][size];
        curvature = new double[model.levels.size()][size];
        holder = new int[model.levels.size()][Flows.PHASES][size];
        root = new int[size];
        ratingMva = model.feeder.branches().stream().mapToDouble(model.feeder::ratingMva).toArray();
        Arrays.stream(tree.order()).forEach(this::follow);
    }

    /** Takes the MW and Mvar by level. */
    Injection at(int bus, Complex[] power) {
        return new Injection(bus, power);
    }

    private void follow(int bus) {
        int parent = tree.parent(bus);
        Complex z = model.impedance[bus];
        root[bus] = parent < 0 ? bus : root[parent];
        spreadPath[bus] = parent < 0 ? z : spreadPath[parent].add(z);
        lonePath[bus] = parent < 0 ? z : lonePath[parent].add(z.multiply(model.lateral[bus] < 0 ? Flows.PHASES : 1));
        for (int level = 0; level < marginal.length; level++) {
            Flows flows = model.flows.get(level);
            double resistance = z.getReal() / Math.pow(flows.voltagePu[bus], 2);
            marginal[level][bus] = parent < 0 ? Complex.ZERO : marginal[level][parent].add(flows.power[bus].multiply(2 * resistance));
            curvature[level][bus] = parent < 0 ? 0 : curvature[level][parent] + resistance;
            for (int phase = 0; phase < Flows.PHASES; phase++) {
                holder[level][phase][bus] = flows.heldDepth[phase][bus] == tree.depth(bus) ? bus : holder[level][phase][parent];
            }
        }
    }

    private static double dot(Complex one, Complex other) {
        return one.getReal() * other.getReal() + one.getImaginary() * other.getImaginary();
    }

    /** Power at one bus. */
    final class Injection implements Effect {

        private final int site;
        private final Complex[] power;

        private Injection(int site, Complex[] power) {
            this.site = site;
            this.power = power;
        }

        @Override
        public int bus() {
            return root[site];
        }

        @Override
        public double on(LimitRow row) {
            return row.isVoltage() ? onVoltage(row) : onLoading(row);
        }

        @Override
        public double lossCost() {
            return slope() + crossCost(this) / 2;
        }

        /** The part of its cost that grows in proportion to it. */
        double slope() {
            return model.priced(level -> -dot(marginal[level][site], power[level]));
        }

        /** What the two cost together, beyond what each does. */
        double crossCost(Injection other) {
            int fork = tree.fork(site, other.site);
            return fork < 0 ? 0 : model.priced(level -> 2 * curvature[level][fork] * dot(power[level], other.power[level]));
        }

        private double onVoltage(LimitRow row) {
            int fork = tree.fork(site, row.bus());
            boolean lone = model.lateral[site] >= 0;
            if (tree.depth(fork) <= model.heldDepth(row) || lone && row.phase() != model.lateral[site]) {
                return 0;
            }
            Complex[] path = lone ? lonePath : spreadPath;
            Complex own = power[row.level()];
            return (dot(path[fork], own) - dot(path[holder[row.level()][row.phase()][row.bus()]], own)) / model.flows.get(row.level()).voltagePu[fork];
        }

        private double onLoading(LimitRow row) {
            if (tree.fedBy(row.branch()) < 0 || !tree.feeds(row.bus(), site)) {
                return 0;
            }
            Complex before = model.flows.get(row.level()).power[row.bus()];
            return (before.subtract(power[row.level()]).abs() - before.abs()) / ratingMva[row.branch()] / tree.feeding(row.bus()).size();
        }
    }
}
