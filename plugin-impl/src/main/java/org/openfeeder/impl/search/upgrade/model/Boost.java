// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.model;

import java.util.Arrays;

/**
 * A step in the voltage at a bus, by a tap or a regulator. The currents beyond it fall as the voltage rises.
 *
 * @param pu by level and phase
 */
record Boost(Model model, int bus, double[][] pu, double lossCost) implements Effect {

    /** By level and bus: the losses at it and beyond, up to the next regulator, that fall as its voltage rises, less those that rise. */
    static double[][] lossesAtStake(Model model) {
        double[][] mw = new double[model.levels.size()][model.impedance.length];
        int[] order = model.tree.order();
        for (int level = 0; level < mw.length; level++) {
            Flows flows = model.flows.get(level);
            for (int i = order.length - 1; i >= 0; i--) {
                int bus = order[i];
                if (model.tree.parent(bus) >= 0 && flows.heldDepth[0][bus] < model.tree.depth(bus)) {
                    double iron = model.feeder.branches().get(model.tree.feeding(bus).getFirst()).pi().g1();
                    mw[level][model.tree.parent(bus)] += mw[level][bus] + model.impedance[bus].getReal() * flows.currentSquared[bus] - iron;
                }
            }
        }
        return mw;
    }

    static Boost of(Model model, int bus, double[][] pu, double[][] lossesAtStake) {
        int phases = model.feeder.isUnbalanced() && model.lateral[bus] < 0 ? Flows.PHASES : 1;
        return new Boost(model, bus, pu, model.priced(level -> -2 * Arrays.stream(pu[level]).sum() / phases * lossesAtStake[level][bus]));
    }

    @Override
    public double on(LimitRow row) {
        if (model.heldDepth(row) > model.tree.depth(bus)) {
            return 0;
        }
        double step = pu[row.level()][row.phase()];
        return row.isVoltage() ? step : row.bus() == bus ? 0 : -row.value() * step;
    }
}
