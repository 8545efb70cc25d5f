// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.hosting;

import org.jspecify.annotations.Nullable;
import org.openfeeder.LimitType;
import org.openfeeder.hosting.LimitKind;

/**
 * The power up to which a limit holds.
 *
 * @param cause null where the load flow's solution ends first
 * @param byControl whether it is a control's move that breaks the limit
 */
public record Stop(double mw, @Nullable Cause cause, String level, boolean byControl, boolean estimated) {

    /** Rounded down to the watt. */
    public double kw() {
        return Math.floor(1e6 * mw + 1e-6) / 1000;
    }

    public Stop at(double lowerMw) {
        return new Stop(lowerMw, cause, level, byControl, estimated);
    }

    /** One limit of one element. */
    public record Cause(Group group, String elementId, LimitType type) { }

    /** Limits of which only the first matters. */
    public record Group(LimitKind kind, boolean brokenBefore) { }
}
