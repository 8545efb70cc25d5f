// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

import org.openfeeder.impl.flow.RadialModel;

import java.util.Arrays;

/** One state of a radial model, by the branch-flow equations. A bound holds whatever this is, so it need not be exact. */
final class TreeFlow {
    private static final int SWEEPS = 6;

    /** By bus: its squared voltage, what arrives over its link's impedance, and that link. */
    final double[] voltage;
    final double[] mw;
    final double[] mvar;
    final RadialModel.Link[] links;
    private final Added added;

    TreeFlow(RadialModel model, int level, RadialModel.Link[] links, Added added) {
        this.links = links;
        this.added = added;
        voltage = new double[model.root() + 1];
        mw = new double[voltage.length];
        mvar = new double[voltage.length];
        Arrays.fill(voltage, model.sourceSquared());
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            addUpFlows(model, level);
            for (int bus = model.root() - 1; bus >= 0; bus--) {
                RadialModel.Link link = links[bus];
                double drop = 2 * (link.r() * mw[bus] + link.x() * mvar[bus]) + link.squaredImpedance() * current(bus);
                voltage[bus] = Math.clamp((link.near().scale() * voltage[model.buses().get(bus).parent()] - drop) / link.far().scale(), 0.2, 2.5);
            }
        }
    }

    /** Squared. */
    double current(int bus) {
        return (mw[bus] * mw[bus] + mvar[bus] * mvar[bus]) / (links[bus].far().scale() * voltage[bus]);
    }

    private void addUpFlows(RadialModel model, int level) {
        System.arraycopy(added.mw(), 0, mw, 0, mw.length);
        System.arraycopy(added.mvar(), 0, mvar, 0, mvar.length);
        for (int bus = 0; bus < model.root(); bus++) {
            RadialModel.Link link = links[bus];
            for (RadialModel.Draw draw : model.buses().get(bus).draws().get(level)) {
                double factor = draw.exponent() == 0 ? 1 : Math.pow(voltage[bus], draw.exponent());
                mw[bus] += factor * (draw.leastMw() + draw.mostMw()) / 2;
                mvar[bus] += factor * (draw.leastMvar() + draw.mostMvar()) / 2;
            }
            mw[bus] += link.far().g() * voltage[bus];
            mvar[bus] -= (link.far().b() + added.bankMvar()[bus]) * voltage[bus];
            int parent = model.buses().get(bus).parent();
            mw[parent] += mw[bus] + link.r() * current(bus) + link.near().g() * voltage[parent];
            mvar[parent] += mvar[bus] + link.x() * current(bus) - link.near().b() * voltage[parent];
        }
    }

    /** By bus: further demands of constant power, and banks. */
    record Added(double[] mw, double[] mvar, double[] bankMvar) {
        Added(RadialModel model) {
            this(new double[model.root() + 1], new double[model.root() + 1], new double[model.root() + 1]);
        }
    }
}
