// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.limits;

import org.openfeeder.LimitType;
import org.openfeeder.impl.network.model.Rating;

import java.util.List;
import java.util.stream.Stream;

/**
 * A bound on a flow of a branch or of the source, in the unit of its type.
 *
 * @param scale the flow that counts as 100%; negative for a lower bound
 * @param end which branch end, in the load flow's own numbering; -1 for a part's first source, -2 for its second, and so on
 */
public record FlowLimit(String elementId, LimitType type, double limit, double scale, int end) {

    /** A limit for {@link GridRules#sourceLimits()}. */
    public static FlowLimit ofSource(LimitType type, double limit, double scale) {
        return new FlowLimit("", type, limit, scale, -1);
    }

    /** The source must not take this kind of power back. A whole MW or Mvar counts as 100%. */
    public static FlowLimit noReverse(LimitType type) {
        return ofSource(type, 0, -1000);
    }

    /** The limits of a branch end. */
    public static List<FlowLimit> of(String branchId, Rating rating, int end) {
        return !rating.exists() ? List.of() : Stream.of(ofBranch(branchId, LimitType.CURRENT, rating.amperes(), end),
            ofBranch(branchId, LimitType.APPARENT_POWER, 1000 * rating.mva(), end), ofBranch(branchId, LimitType.ACTIVE_POWER, 1000 * rating.mw(), end))
            .filter(own -> Double.isFinite(own.limit)).toList();
    }

    private static FlowLimit ofBranch(String id, LimitType type, double limit, int end) {
        return new FlowLimit(id, type, limit, limit, end);
    }

    /** Over 1 where the flow breaks the limit. */
    public double loading(double flow) {
        return 1 + (flow - limit) / scale;
    }

    public boolean onSource() {
        return end < 0;
    }

    /** Which of its part's sources it bounds. */
    public int source() {
        return -1 - end;
    }

    /** The flow that this limit bounds, from the power and the voltage where it applies. */
    public double flow(double mw, double mvar, double kv) {
        return switch (type) {
            case CURRENT -> Math.sqrt((mw * mw + mvar * mvar) / 3) * 1000 / kv;
            case ACTIVE_POWER -> (onSource() ? mw : Math.abs(mw)) * 1000;
            case REACTIVE_POWER -> mvar * 1000;
            default -> Math.sqrt(mw * mw + mvar * mvar) * 1000;
        };
    }
}
