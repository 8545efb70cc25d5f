// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.model.FeederBranch;

import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;

/** A solver whose controls and load flow can be driven apart, so that a {@link Ramp} can give each solution a start. */
public interface StagedSolver extends StateSolver, Solution {

    /** Puts the controls where they stand before anything new comes on at this level. */
    void begin(int level);

    /**
     * Lets the controls act, and tells whether they end at a solution.
     *
     * @param resolve makes the voltages right for the present positions, to the pu that it is given
     */
    boolean act(DoublePredicate resolve);

    /** Solves at the present positions, from the present voltages. */
    boolean flow(Trial devices, double tolerancePu);

    /** By node, in pairs and in the load flow's own units. A new array may take its place at each solution. */
    double[] voltage();

    /** The only nodes whose voltages the controls read. */
    int[] watchedNodes();

    /** By {@link FeederBranch#windingId()}: the MW and Mvar that enter its side 1, by phase from 0. A balanced branch has one phase, and a phase that a branch lacks is null. */
    Map<String, @Nullable Complex[]> branchPowers();

    /** Equal where the controls are in the same state. */
    List<Double> controlState();
}
