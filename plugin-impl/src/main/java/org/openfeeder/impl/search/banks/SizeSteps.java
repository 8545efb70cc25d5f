// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import com.google.common.primitives.Doubles;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts a part's sizes of bank in whole steps. Sizes that are no multiples of a step cost the bound some strength, but not its truth.
 *
 * @param byKind at least 1, and different for different sizes
 */
record SizeSteps(int[] byKind, double[] mvarByStep) {
    private static final int FINEST_DIVISION = 4;
    private static final double TOLERANCE = 0.1;
    private static final int MAX_STEPS = 24;

    static SizeSteps of(PartProblem problem) {
        List<int[]> sizes = problem.kindsBySize();
        double[] mvars = sizes.stream().mapToDouble(kinds -> problem.kinds.get(kinds[0]).mvar()).toArray();
        double unit = Math.max(Doubles.max(mvars) / MAX_STEPS, IntStream.rangeClosed(1, FINEST_DIVISION).mapToDouble(parts -> mvars[0] / parts)
            .filter(step -> Arrays.stream(mvars).allMatch(mvar -> Math.abs(mvar / step - Math.rint(mvar / step)) < TOLERANCE)).findFirst().orElse(mvars[0] / 2));
        int[] byKind = new int[problem.kinds.size()];
        double[] mvarByStep = new double[MAX_STEPS + mvars.length + 1];
        int step = 0;
        for (int size = 0; size < mvars.length; size++) {
            step = Math.max(step + 1, (int) Math.round(mvars[size] / unit));
            mvarByStep[step] = mvars[size];
            for (int kind : sizes.get(size)) {
                byKind[kind] = step;
            }
        }
        return new SizeSteps(byKind, mvarByStep);
    }
}
