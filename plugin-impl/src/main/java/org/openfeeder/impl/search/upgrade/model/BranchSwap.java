// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.model;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.model.FeederBranch;

/** Another impedance and rating for a branch. Those in parallel with it share the flow anew. */
final class BranchSwap implements Effect {

    private final Model model;
    private final int branch;
    private final int bus;
    private final FeederBranch old;
    private final FeederBranch next;
    /** Of all the branches that feed the bus. */
    private final Complex change;
    private final double ownFlowFactor;
    private final double siblingFlowFactor;
    private final double ratingFactor;

    BranchSwap(Model model, int branch, FeederBranch next) {
        this.model = model;
        this.branch = branch;
        this.next = next;
        old = model.feeder.branches().get(branch);
        bus = model.busOf(branch);
        Complex before = isInTree() ? model.impedance[bus] : Model.seriesOf(old);
        Complex after = before.reciprocal().subtract(Model.seriesOf(old).reciprocal()).add(Model.seriesOf(next).reciprocal()).reciprocal();
        change = after.subtract(before);
        siblingFlowFactor = after.abs() / before.abs();
        ownFlowFactor = siblingFlowFactor * Model.seriesOf(old).abs() / Model.seriesOf(next).abs();
        ratingFactor = model.feeder.ratingMva(old) / model.feeder.ratingMva(next);
    }

    /** The highest that the new branch would have. */
    double loading() {
        return ownFlowFactor * model.flows.stream().mapToDouble(flows -> flows.peakMva(old)).max().orElse(0) / model.feeder.ratingMva(next);
    }

    @Override
    public int bus() {
        return bus;
    }

    @Override
    public double on(LimitRow row) {
        if (row.branch() == branch) {
            return row.value() * (ownFlowFactor * ratingFactor - 1);
        }
        if (!isInTree()) {
            return 0;
        }
        if (!row.isVoltage()) {
            return model.tree.fedBy(row.branch()) == bus ? row.value() * (siblingFlowFactor - 1) : 0;
        }
        if (model.heldDepth(row) >= model.tree.depth(bus)) {
            return 0;
        }
        Flows flows = model.flows.get(row.level());
        Complex power = model.lateral[bus] >= 0 ? flows.power[bus] : flows.phasePower[bus][row.phase()];
        return -(change.getReal() * power.getReal() + change.getImaginary() * power.getImaginary()) / flows.voltagePu[bus];
    }

    @Override
    public double lossCost() {
        return model.priced(level -> {
            Flows flows = model.flows.get(level);
            return change.getReal() * (isInTree() ? flows.currentSquared[bus] : flows.currentSquaredOf(old)) + (next.pi().g1() - old.pi().g1()) * Math.pow(flows.voltagePu[bus], 2);
        });
    }

    private boolean isInTree() {
        return model.tree.fedBy(branch) >= 0;
    }
}
