// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.settings;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One thing that the study sets: a bank, a tap changer, or tap changers that move together.
 *
 * @param controls the circuit's controls that it moves
 * @param present their present positions
 * @param options for each setting, their positions; next to each other in the order of the steps
 * @param cap on the steps over the schedule; {@link Integer#MAX_VALUE} for none
 * @param offLoad whether it takes one setting for the whole schedule
 */
public record Actuator(int[] controls, int[] present, List<int[]> options, int cap, boolean offLoad) {

    /** Stands for the present positions, which need not be one of the options. */
    static final int PRESENT = -1;

    int count() {
        return options.size();
    }

    /** The steps of the control that moves most. */
    int moves(int from, int to) {
        return moves(from == PRESENT ? present : options.get(from), to);
    }

    private int moves(int[] before, int to) {
        int[] after = options.get(to);
        int most = 0;
        for (int i = 0; i < after.length; i++) {
            most = Math.max(most, Math.abs(after[i] - before[i]));
        }
        return most;
    }

    /** The options within so many steps of one. */
    int[] around(int option, int reach) {
        return IntStream.rangeClosed(Math.max(0, option - reach), Math.min(count() - 1, option + reach)).toArray();
    }

    int nearest() {
        return nearest(present);
    }

    int nearest(int[] positions) {
        return IntStream.range(0, count()).boxed().min(Comparator.comparingInt(option -> moves(positions, option))).orElseThrow();
    }

    /** Whether all its controls always move by the same steps, so that {@link #moves} is exact for each. */
    boolean movesAsOne() {
        return options.stream().allMatch(option -> IntStream.range(0, option.length).map(i -> Math.abs(option[i] - present[i])).distinct().count() == 1);
    }
}
