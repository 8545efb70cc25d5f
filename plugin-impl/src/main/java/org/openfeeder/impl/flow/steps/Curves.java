// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A few figures for each of a range of steps, over one part or several. */
public final class Curves {

    public final double[] minVoltagePu;
    public final double[] maxVoltagePu;
    /** As a share of the limit; 0 where no branch has one. */
    public final double[] maxLoading;
    public final double[] lossesMw;
    public final double[] sourceMw;
    /** The steps at which a limit is broken, and those at which some part has no solution. */
    public final BitSet outside = new BitSet();
    public final BitSet unsolved = new BitSet();
    /** The steps at which controls find no rest. */
    public final BitSet hunting = new BitSet();
    /** The step at index 0. */
    final int first;

    Curves(int first, int count) {
        this.first = first;
        minVoltagePu = new double[count];
        maxVoltagePu = new double[count];
        maxLoading = new double[count];
        lossesMw = new double[count];
        sourceMw = new double[count];
        Arrays.fill(minVoltagePu, Double.POSITIVE_INFINITY);
    }

    public IntStream solvedSteps() {
        return IntStream.range(0, lossesMw.length).filter(step -> !unsolved.get(step));
    }

    void markUnsolved(int step) {
        unsolved.set(step - first);
    }

    void add(Curves other) {
        int offset = other.first - first;
        for (int i = 0; i < other.lossesMw.length; i++) {
            minVoltagePu[offset + i] = Math.min(minVoltagePu[offset + i], other.minVoltagePu[i]);
            maxVoltagePu[offset + i] = Math.max(maxVoltagePu[offset + i], other.maxVoltagePu[i]);
            maxLoading[offset + i] = Math.max(maxLoading[offset + i], other.maxLoading[i]);
            lossesMw[offset + i] += other.lossesMw[i];
            sourceMw[offset + i] += other.sourceMw[i];
        }
        other.outside.stream().forEach(i -> outside.set(offset + i));
        other.hunting.stream().forEach(i -> hunting.set(offset + i));
        other.unsolved.stream().forEach(i -> unsolved.set(offset + i));
    }
}
