// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.settings;

import java.util.List;
import java.util.TreeSet;

/** The few cheapest settings of one level. For one thread. */
final class BestSettings {

    private final int size;
    private final TreeSet<Schedule> best = new TreeSet<>(Schedule.BEST_FIRST);

    BestSettings(int size) {
        this.size = size;
    }

    void offer(int[] setting, double cost) {
        if (Double.isFinite(cost) && (best.size() < size || cost <= best.last().cost())) {
            best.add(new Schedule(new int[][] {setting.clone()}, cost));
            if (best.size() > size) {
                best.removeLast();
            }
        }
    }

    /** Best first, each as a schedule of that one level. */
    List<Schedule> all() {
        return List.copyOf(best);
    }
}
