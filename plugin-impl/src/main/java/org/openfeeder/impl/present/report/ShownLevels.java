// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import org.openfeeder.LevelState;
import org.openfeeder.State;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the levels that a page has room for. */
final class ShownLevels {

    static final int MOST = 24;

    private ShownLevels() {
    }

    /** All if they are few; else those of the lowest and the highest voltage, and an even sample. */
    static int[] of(State state, int room) {
        List<LevelState> levels = state.levels();
        if (levels.size() <= room) {
            return IntStream.range(0, levels.size()).toArray();
        }
        IntStream extremes = Stream.of(Comparator.comparingDouble(LevelState::minVoltagePu), Comparator.comparingDouble(LevelState::maxVoltagePu).reversed())
            .mapToInt(order -> levels.indexOf(Collections.min(levels, order)));
        return IntStream.concat(extremes, IntStream.range(0, room - 2).map(i -> i * levels.size() / (room - 2))).distinct().sorted().toArray();
    }
}
