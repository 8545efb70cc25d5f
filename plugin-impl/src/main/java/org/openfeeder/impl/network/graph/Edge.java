// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.PiModel;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A switch, a branch, or fixed branches in parallel.
 *
 * @param elementId what is operated to open or close it; empty if nothing is
 * @param branches all from {@code from} to {@code to}; empty for a switch
 */
public record Edge(int from, int to, Role role, String elementId, boolean closedAtStart, List<FeederBranch> branches) {

    static final PiModel IDEAL = new PiModel(0, 0, 0, 0, 0, 0, 1, 0);

    int other(int vertex) {
        return vertex == from ? to : from;
    }

    public boolean isSwitch() {
        return branches.isEmpty();
    }

    Edge withRole(Role newRole) {
        return new Edge(from, to, newRole, elementId, closedAtStart, branches);
    }

    /** Parallel branches have one ratio, so their admittances add up. */
    public PiModel pi() {
        if (branches.size() <= 1) {
            return isSwitch() ? IDEAL : branches.getFirst().pi();
        }
        Complex impedance = branches.stream().map(branch -> new Complex(branch.pi().r(), branch.pi().x()).reciprocal()).reduce(Complex.ZERO, Complex::add).reciprocal();
        return new PiModel(impedance.getReal(), impedance.getImaginary(), sum(PiModel::g1), sum(PiModel::b1), sum(PiModel::g2), sum(PiModel::b2),
            branches.getFirst().pi().ratio(), branches.getFirst().pi().angle());
    }

    public boolean regulates() {
        return branches.stream().anyMatch(branch -> branch.taps() != null && branch.taps().regulation() != null && branch.taps().regulation().enabled());
    }

    private double sum(ToDoubleFunction<PiModel> value) {
        return branches.stream().map(FeederBranch::pi).mapToDouble(value).sum();
    }

    public enum Role {
        /** May be in a tree or out of it. */
        FREE,
        /** In every tree. */
        FIXED,
        /** Closed, and part of a loop that nothing can open. It is in no tree. */
        CHORD
    }
}
