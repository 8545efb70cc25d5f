// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.search.bound.Interval;
import org.openfeeder.impl.search.bound.VoltageCost;

import java.util.List;

/**
 * The voltages that no plan may take a part beyond.
 *
 * @param points by level, and by the part's points; at least as wide as the bands that are priced
 * @param price of one pu beyond them; 0 where the band is only priced
 */
public record HardBand(List<List<VoltagePoint>> points, double price) {

    public static final HardBand NONE = new HardBand(List.of(), 0);

    /** How far one level's voltages may leave their band: as far as the leeway says, and by a margin for rounding. */
    public record Allowance(Leeway leeway, double marginPu) { }

    /** Takes each level's allowance. Beyond the band, a step of voltage costs what a step of overload does. */
    public static HardBand of(Part part, List<Allowance> allowances, CostScale scale) {
        return new HardBand(allowances.stream().map(allowance -> widen(part, allowance)).toList(), scale.penalty() / OperatingCost.OVERLOAD_STEP);
    }

    double cost(int level, int point, double voltagePu, double bandFactor) {
        return price == 0 ? 0 : price * points.get(level).get(point).violation(voltagePu, bandFactor);
    }

    /** Beyond this, at any of the band's factors, the penalty alone is over the ceiling. */
    Interval allowedPu(int level, int point, double leastFactor, double mostFactor, double ceiling) {
        if (price == 0) {
            return VoltageCost.CREDIBLE_PU;
        }
        VoltagePoint own = points.get(level).get(point);
        return new Interval(own.lowPu() * leastFactor - ceiling / price, own.highPu() * mostFactor + ceiling / price);
    }

    private static List<VoltagePoint> widen(Part part, Allowance allowance) {
        return part.points().stream().map(point -> {
            String id = part.sites().get(point.site()).id();
            double low = allowance.leeway().lowPu().getOrDefault(id, point.lowPu());
            double high = allowance.leeway().highPu().getOrDefault(id, point.highPu());
            return new VoltagePoint(point.site(), point.phase(), point.share(), low - allowance.marginPu(), high + allowance.marginPu());
        }).toList();
    }
}
