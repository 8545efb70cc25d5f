// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.survey;

import org.openfeeder.impl.flow.Part;

import java.util.List;

/** The largest device that a planner would think of at a bus, for choosing among default sizes. */
public final class UsualSize {

    private static final double LOW_VOLTAGE_AMPERES = 100;
    private static final double MEDIUM_VOLTAGE_AMPERES = 250;
    /** For each phase of a lateral, whose device unbalances the feeder. */
    private static final double LATERAL_KVA = 400;

    private UsualSize() {
    }

    /** Exactly 1 kV stands for a voltage that is unknown. */
    public static double kva(Part part, int site) {
        double kv = part.sites().get(site).nominalKv();
        List<Integer> own = part.hookup(site).phases();
        int phases = own.isEmpty() ? 3 : own.size();
        double byCurrent = kv == 1 ? Double.POSITIVE_INFINITY : phases * kv / Math.sqrt(3) * (kv < 1 ? LOW_VOLTAGE_AMPERES : MEDIUM_VOLTAGE_AMPERES);
        return phases == 3 ? byCurrent : Math.min(byCurrent, phases * LATERAL_KVA);
    }
}
