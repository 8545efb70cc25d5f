// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.rating;

import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.atomic.DoubleAccumulator;

/** The N best topologies seen within a cap on operations. Safe for any thread, and the same whatever order they come in. */
public final class Shortlist {

    private final int size;
    private final int maxOperations;
    private final TreeSet<Configuration> best = new TreeSet<>(Configuration.BEST_FIRST);
    private volatile double lossesToBeatMw = Double.POSITIVE_INFINITY;
    private final DoubleAccumulator leastLossesMw = new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);

    public Shortlist(int size, int maxOperations) {
        this.size = size;
        this.maxOperations = maxOperations;
    }

    public int maxOperations() {
        return maxOperations;
    }

    public void offer(Configuration found) {
        if (found.operations() > maxOperations || !(found.outcome().lossesMw() <= lossesToBeatMw) || Double.isInfinite(found.outcome().violation())) {
            return;
        }
        leastLossesMw.accumulate(found.outcome().lossesMw());
        synchronized (this) {
            best.add(found);
            if (best.size() > size) {
                best.removeLast();
            }
            if (best.size() == size && best.last().outcome().isWithinLimits()) {
                lossesToBeatMw = best.last().outcome().lossesMw();
            }
        }
    }

    /** Higher losses cannot get on the list. Infinite until it is full of topologies within the limits. */
    public double lossesToBeatMw() {
        return lossesToBeatMw;
    }

    /** Whether the best breaks a limit, or some topology that does would lose less. */
    public synchronized boolean limitsBind() {
        return !best.isEmpty() && (!best.first().outcome().isWithinLimits() || leastLossesMw.get() < best.first().outcome().lossesMw());
    }

    /** Best first. */
    public synchronized List<Configuration> all() {
        return List.copyOf(best);
    }
}
