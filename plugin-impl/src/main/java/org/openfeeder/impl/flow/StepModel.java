// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.flow.sparse.SparsePattern;
import org.openfeeder.impl.network.model.Drive;
import org.openfeeder.impl.network.phase.LoadLaw;

import java.util.List;

/**
 * A part as many steps are solved on it at once: a factorised matrix, and what draws current from it. Its regulators keep their
 * positions from one call to the next. Complex values are pairs, and voltages are by node in the load flow's own units. For one thread.
 */
public interface StepModel {

    /** In place of a node. */
    int GROUND = -1;

    /** Puts the controls at these positions, and forgets every earlier solution. */
    void reset(int[] positions);

    /** Moves the controls that the trial holds, and keeps them there until the next call. */
    void hold(Trial held);

    int position(int control);

    /** Solves one step on its own, and lets the regulators act from where they stand. Without a solution they stay there. */
    boolean settle(int step);

    /** Whether the controls were still moving when the last settled step was taken. */
    default boolean hunts() {
        return false;
    }

    /** Of the last step that was settled, or else a start for any. */
    double[] voltage();

    /** False where only {@link #settle} can solve a step, as with generators that hold a voltage. */
    boolean solvesInBlocks();

    /** At the present positions, as are the draws and the gauges. */
    Factors factors();

    int drawCount();

    Draw draw(int index);

    /** Those that change with the controls' positions. */
    int[] switchedDraws();

    /** Its magnitude is the point's voltage in pu. */
    Sum voltageOf(int point);

    /** The ids of the lines and transformers. */
    List<String> branchIds();

    List<Gauge> gauges(int branch);

    /** The only nodes whose voltages {@link #wantsToMove} and {@link #sourcePower} read. */
    int[] watchedNodes();

    /** Whether a regulator might leave its position. */
    boolean wantsToMove(double[] voltage, int step);

    /** In MW and Mvar. */
    Complex sourcePower(int source, double[] voltage, int step);

    /**
     * Triangular factors, with the upper one divided by its pivot. Row k is node {@code firstNode + k}; nodes from row {@code rows} on keep their voltage.
     *
     * @param supplied by node: the constant currents of sources
     */
    record Factors(SparsePattern pattern, int firstNode, int rows, double[] inversePivot, double[] lower, double[] upper, double[] supplied) { }

    /**
     * What takes power between two nodes. Unless one is the ground, the factors have an entry between them.
     *
     * @param volts at which it takes the sums of {@code active} and {@code reactive}
     * @param held the part of its admittance that is in the matrix
     */
    record Draw(int from, int to, double volts, LoadLaw law, List<Drive> active, List<Drive> reactive, Complex held) { }

    /** A sum of node voltages, each with a complex coefficient. */
    record Sum(int[] nodes, double[] coefficients) {

        public static Sum of(int node, double scale) {
            return new Sum(new int[] {node}, new double[] {scale, 0});
        }

        public boolean isScaledNode() {
            return nodes.length == 1 && coefficients[1] == 0;
        }
    }

    /**
     * A conductor at a branch's end, or a coil. The product of its voltage and its current is in MVA.
     *
     * @param current in amperes
     * @param inLosses whether its power counts in the branch's losses
     * @param limits of the part: those that it measures
     */
    record Gauge(Sum voltage, Sum current, boolean inLosses, int[] limits) { }
}
