// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.grid;

/** A load flow for one part and one thread. An answer depends on its question alone, never on the questions before it. */
public interface StateSolver extends Solution {

    /** Returns false where there is no solution; the state is then meaningless. */
    boolean solve(int level, Devices devices);
}
