// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.limits;

import org.openfeeder.LimitType;
import org.openfeeder.Violation;

import java.util.Comparator;

/** How far a limit is broken. */
public final class Excess {

    public static final Comparator<Violation> WORST_FIRST = Comparator.comparingDouble(violation -> -severity(violation));

    /** A tenth of a pu outside a band is as bad as a flow of twice its limit. */
    public static final double VOLTAGE_SEVERITY = 10;

    private Excess() {
    }

    public static boolean isVoltage(Violation violation) {
        return violation.type() == LimitType.LOW_VOLTAGE || violation.type() == LimitType.HIGH_VOLTAGE;
    }

    /** In pu for a voltage, and else as a share of the limit. */
    public static double of(Violation violation) {
        return Math.abs(violation.value() - violation.limit()) / (isVoltage(violation) || violation.limit() == 0 ? 1 : Math.abs(violation.limit()));
    }

    public static double severity(Violation violation) {
        return severity(violation, of(violation));
    }

    public static double severity(Violation violation, double excess) {
        return isVoltage(violation) ? VOLTAGE_SEVERITY * excess : excess;
    }
}
