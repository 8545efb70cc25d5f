// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import org.jspecify.annotations.Nullable;

/** The load flow of one part, for one thread. An answer depends on its question alone, never on the questions before it. */
public interface StateSolver {

    /** The state at a level with a trial, or null where there is no solution. It can be read until the next call. */
    @Nullable Solution solve(int level, Trial trial);
}
