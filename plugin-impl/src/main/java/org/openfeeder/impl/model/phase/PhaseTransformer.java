// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.model.phase;

import java.util.List;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * A transformer of one or more like phases. Per-unit values are on {@code va}, the rating of all phases together.
 *
 * @param reactances between each pair of windings: 1-2, 1-3, ..., 2-3, ...
 * @param antiFloat a slight admittance to the ground, which gives an unearthed winding a reference
 */
public record PhaseTransformer(String name, double va, List<Winding> windings, double[] reactances, double noLoadLoss, double magnetising, double antiFloat,
                               List<TapControl> controls) {
    public PhaseTransformer {
        int phases = windings.getFirst().from().length;
        checkArgument(va > 0 && reactances.length == windings.size() * (windings.size() - 1) / 2 && controls.stream().allMatch(control -> control.tapWinding() < windings.size())
            && windings.stream().allMatch(winding -> winding.from().length == phases && winding.to().length == phases && winding.volts() > 0), "the windings of %s do not fit", name);
    }

    public int phases() {
        return windings.getFirst().from().length;
    }

    public double reactance(int a, int b) {
        int low = Math.min(a, b);
        return reactances[low * (2 * windings.size() - low - 1) / 2 + Math.max(a, b) - low - 1];
    }

    /**
     * Phase k's coil lies between the nodes {@code from[k]} and {@code to[k]}.
     *
     * @param side the branch's end that it is on, from 1
     * @param volts rated, across one coil
     * @param neutralOhms the resistance and reactance from its neutral to the ground, or empty
     */
    public record Winding(int side, int[] from, int[] to, double volts, double resistance, double tap, double minTap, double maxTap, int steps, double[] neutralOhms) {
        public double increment() {
            return (maxTap - minTap) / steps;
        }

        /** Position 0 is the middle of the range. */
        public double tapAt(int position) {
            return Math.clamp((maxTap + minTap) / 2 + position * increment(), minTap, maxTap);
        }

        public int positionOf(double ratio) {
            return (int) Math.round((ratio - (maxTap + minTap) / 2) / increment());
        }
    }
}
