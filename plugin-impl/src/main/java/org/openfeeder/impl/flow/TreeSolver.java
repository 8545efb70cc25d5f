// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

/**
 * Solves the radial states of an area at all levels, for one thread. A state is the edges that it leaves open, ascending.
 * States near the base may be quicker to solve.
 */
public interface TreeSolver {

    Outcome solve(int[] open);

    /** Solves a state, and makes it the base. */
    Outcome moveTo(int[] open);

    /** In the base: the same for vertices whose voltages depend on each other, and under the number of root edges; -1 for one that depends on none. */
    int feederOf(int vertex);

    /** In the base: whether the feeder of this number breaks a limit, or has no solution. */
    boolean breaksLimits(int feeder);

    /** In proportion to the time spent so far: about the buses solved, times the levels. It is the same on every machine. */
    long work();
}
