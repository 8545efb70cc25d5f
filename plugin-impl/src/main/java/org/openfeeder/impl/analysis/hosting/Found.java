// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.hosting;

import org.jspecify.annotations.Nullable;
import org.openfeeder.hosting.BusCapacity;
import org.openfeeder.impl.search.hosting.Capacity;
import org.openfeeder.impl.search.hosting.Stop;

import java.util.List;

/**
 * What some buses can take.
 *
 * @param holdsAtEveryStep null without a profile
 */
record Found(BusGroup buses, Capacity capacity, @Nullable Boolean holdsAtEveryStep) {

    double kw() {
        return capacity.first().kw();
    }

    Found with(Capacity other) {
        return new Found(buses, other, holdsAtEveryStep);
    }

    List<BusCapacity> describe(boolean higherFiguresEstimated, boolean validated) {
        Stop first = capacity.first();
        Stop.Cause cause = first.cause();
        BusCapacity.Builder each = new BusCapacity.Builder().capacityKw(kw()).level(first.level()).limit(cause == null ? null : cause.type()).capacityByLimitKw(capacity.kwByKind())
                .capacityBeyondBrokenLimitsKw(cause != null && cause.group().brokenBefore() ? capacity.beyondBrokenLimits().map(Stop::kw).orElse(null) : null)
                .higherFiguresEstimated(higherFiguresEstimated).holdsAtEveryStep(holdsAtEveryStep).validated(validated);
        return buses.busIds().stream().<BusCapacity>map(id -> each.busId(id).limitedBy(cause == null ? id : cause.elementId()).build()).toList();
    }
}
