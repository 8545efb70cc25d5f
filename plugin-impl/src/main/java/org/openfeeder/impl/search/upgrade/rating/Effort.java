// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.rating;

import org.openfeeder.impl.search.SearchControl;

import java.util.concurrent.atomic.LongAdder;

/** The work that a search may do, in estimated microseconds of one core. It is counted, not timed, so that results repeat. */
public final class Effort {

    private final SearchControl control;
    private final double limit;
    private final LongAdder spent = new LongAdder();

    public Effort(SearchControl control, double limit) {
        this.control = control;
        this.limit = limit;
    }

    public SearchControl control() {
        return control;
    }

    public void spend(double microseconds) {
        spent.add((long) microseconds);
    }

    public double spent() {
        return spent.doubleValue();
    }

    public double left() {
        return Math.max(0, limit - spent());
    }

    /** Ask only with work left to do, and not while other threads spend. */
    public boolean remains() {
        return spent() < limit && !control.shouldStop();
    }
}
