// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

/**
 * The size of a study's costs.
 *
 * @param penalty the price of one step of overload: more than any plan within the limits can cost
 * @param resolution costs are whole multiples of this power of two, so that their sums do not depend on the order
 */
public record CostScale(double penalty, double resolution) {

    public static CostScale of(double typicalCost, double dearestPlan) {
        return new CostScale(1000 * (typicalCost + dearestPlan + 1), Math.scalb(1.0, Math.getExponent(typicalCost + 1) - 34));
    }

    double round(double cost) {
        return Math.rint(cost / resolution) * resolution;
    }

    /** By more than the load flow's tolerance and all rounding come to. */
    double justOver(double cost) {
        return cost + 1e-7 * Math.abs(cost) + 100 * resolution;
    }
}
