// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.network.limits.VoltagePoint;

import java.util.List;

/**
 * The voltages that no plan may take a part beyond.
 *
 * @param points by level, and by the part's points; at least as wide as the bands that are priced
 * @param price of one pu beyond them; 0 where the band is only priced
 */
public record HardBand(List<List<VoltagePoint>> points, double price) {

    public static final HardBand NONE = new HardBand(List.of(), 0);

    /** Takes each level's leeway. Beyond the band, a step of voltage costs what a step of overload does. */
    public static HardBand of(Part part, List<Leeway> leeways, CostScale scale) {
        return new HardBand(leeways.stream().map(leeway -> widen(part, leeway)).toList(), scale.penalty() / OperatingCost.OVERLOAD_STEP);
    }

    double cost(int level, int point, double voltagePu, double bandFactor) {
        return price == 0 ? 0 : price * points.get(level).get(point).violation(voltagePu, bandFactor);
    }

    private static List<VoltagePoint> widen(Part part, Leeway leeway) {
        return part.points().stream().map(point -> {
            String id = part.sites().get(point.site()).id();
            return new VoltagePoint(point.site(), point.phase(), point.share(), leeway.lowPu().getOrDefault(id, point.lowPu()), leeway.highPu().getOrDefault(id, point.highPu()));
        }).toList();
    }
}
