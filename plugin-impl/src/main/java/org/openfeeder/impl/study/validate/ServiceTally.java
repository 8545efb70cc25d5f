// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.validate;

import org.openfeeder.BusService;
import org.openfeeder.ServiceBands;
import org.openfeeder.ServiceQuality;
import org.openfeeder.impl.flow.steps.Tally;
import org.openfeeder.impl.support.Words;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts the time that each load bus spends in each band of service quality (Gasperin 2008, section 2.1). A bus is as bad as its worst phase. */
public final class ServiceTally {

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
        return summarise(shares.entrySet().stream().map(bus -> {
            double all = Math.max(Double.MIN_NORMAL, Arrays.stream(bus.getValue()).sum());
            return ofBus(bus.getKey(), bus.getValue()[PRECARIOUS] / all, bus.getValue()[CRITICAL] / all);
        }).toList());
    }

    /** Takes shares of the time. */
    public static BusService ofBus(String busId, double precarious, double critical) {
        return new BusService.Builder().busId(busId).adequatePercent(Math.max(0, 100 * (1 - precarious - critical))).drpPercent(100 * precarious).drcPercent(100 * critical).build();
    }

    public static ServiceQuality summarise(List<BusService> buses) {
        return new ServiceQuality.Builder().buses(buses).iccPercent(100.0 * buses.stream().filter(bus -> bus.drcPercent() > 0).count() / Math.max(1, buses.size())).build();
    }

    private static boolean isWithin(double pu, double low, double high) {
        return pu >= low - Tally.TOLERANCE && pu <= high + Tally.TOLERANCE;
    }
}
