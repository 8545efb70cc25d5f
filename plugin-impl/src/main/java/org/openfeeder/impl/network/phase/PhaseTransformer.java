// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.phase;

import java.util.List;
import java.util.stream.IntStream;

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

    /** The id of a tapped winding in states and plans: the transformer's name, and for a second one that name with {@code _leg_N}. */
    public String tapId(int winding) {
        return winding == controls.getFirst().tapWinding() ? name : name + "_leg_" + (winding + 1);
    }

    public PhaseTransformer with(List<Winding> newWindings, List<TapControl> newControls) {
        return new PhaseTransformer(name, va, newWindings, reactances, noLoadLoss, magnetising, antiFloat, newControls);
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

        /** The tap that stepping to a position gives. A stated tap may lie between two positions, and a regulator steps from where it is. */
        public double steppedTo(int position) {
            int steps = position - positionOf(tap);
            if (steps != 0 && (position == positionOf(minTap) || position == positionOf(maxTap))) {
                return steps < 0 ? minTap : maxTap;
            }
            return tap + steps * increment();
        }

        public Winding withTap(double newTap) {
            return new Winding(side, from, to, volts, resistance, newTap, minTap, maxTap, steps, neutralOhms);
        }

        /** The voltage between lines of the three-phase system that it is rated for. */
        public double ratedKv() {
            return volts / 1000 * (isBetweenPhases() ? 1 : Math.sqrt(3));
        }

        /** The kV between lines that one volt across a coil stands for. */
        public double kvPerVolt() {
            return ratedKv() / volts;
        }

        private boolean isBetweenPhases() {
            return IntStream.range(0, from.length).anyMatch(k -> IntStream.of(from[k], to[k]).allMatch(node -> node >= 1 && node <= 3));
        }
    }
}
