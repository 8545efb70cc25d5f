// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.validate;

import org.openfeeder.BusService;
import org.openfeeder.ServiceBands;
import org.openfeeder.ServiceQuality;
import org.openfeeder.impl.flow.steps.Tally;
import org.openfeeder.impl.support.Words;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Counts the time that each load bus spends in each band of service quality (Gasperin 2008, section 2.1). A bus is as bad as its worst phase. */
final class ServiceTally {

    private static final int ADEQUATE = 0;
    private static final int PRECARIOUS = 1;
    private static final int CRITICAL = 2;

    private final ServiceBands bands;
    private final Map<String, Integer> atThisLevel = new HashMap<>();
    private final Map<String, double[]> shares = new TreeMap<>(Words.ID_ORDER);

    ServiceTally(ServiceBands bands) {
        this.bands = bands;
    }

    void add(String busId, double pu) {
        int band = isWithin(pu, bands.adequateMinPu(), bands.adequateMaxPu()) ? ADEQUATE : isWithin(pu, bands.precariousMinPu(), bands.precariousMaxPu()) ? PRECARIOUS : CRITICAL;
        atThisLevel.merge(busId, band, Math::max);
    }

    void endLevel(double weight) {
        atThisLevel.forEach((busId, band) -> shares.computeIfAbsent(busId, unseen -> new double[3])[band] += weight);
        atThisLevel.clear();
    }

    ServiceQuality build() {
        ServiceQuality.Builder quality = new ServiceQuality.Builder();
        shares.forEach((busId, time) -> {
            double all = Math.max(Double.MIN_NORMAL, time[ADEQUATE] + time[PRECARIOUS] + time[CRITICAL]);
            quality.addBuses(new BusService.Builder().busId(busId).adequatePercent(time[ADEQUATE] / all * 100).drpPercent(time[PRECARIOUS] / all * 100)
                .drcPercent(time[CRITICAL] / all * 100).build());
        });
        return quality.iccPercent(100.0 * shares.values().stream().filter(time -> time[CRITICAL] > 0).count() / Math.max(1, shares.size())).build();
    }

    private static boolean isWithin(double pu, double low, double high) {
        return pu >= low - Tally.TOLERANCE && pu <= high + Tally.TOLERANCE;
    }
}
