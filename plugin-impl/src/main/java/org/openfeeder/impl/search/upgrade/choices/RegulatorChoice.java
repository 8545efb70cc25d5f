// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.upgrade.LineRegulator;
import org.openfeeder.upgrade.MeasureKind;

/** A new regulator at side 1 or 2 of a line. */
public record RegulatorChoice(int branch, int side, LineRegulator regulator) implements Choice {

    /** Of the bus between the two. */
    public String busId() {
        return regulator.id() + "_OUT";
    }

    @Override
    public Slot slot() {
        return new Slot(MeasureKind.REGULATORS, branch);
    }

    @Override
    public double investment() {
        return regulator.type().cost();
    }

    @Override
    public double yearlyCost() {
        return regulator.type().yearlyMaintenanceCost();
    }

    @Override
    public boolean isOnAGrid() {
        return true;
    }

    @Override
    public void applyTo(Draft draft) {
        FeederBranch line = draft.branches.get(branch);
        int oldNode = line.end(side).node();
        int newNode = draft.nodes.size();
        FeederNode old = draft.nodes.get(oldNode);
        draft.nodes.add(new FeederNode(busId(), FeederNode.Kind.BUS, old.nominalKv(), old.lowPu(), old.highPu(), 2));
        draft.branches.set(branch, side == 1 ? line.withEnds(line.from().at(newNode), line.to()) : line.withEnds(line.from(), line.to().at(newNode)));
        draft.branches.add(regulator.between(oldNode, newNode));
        regulator.phaseData().ifPresent(data -> draft.phases.put(regulator.id(), data));
    }
}
