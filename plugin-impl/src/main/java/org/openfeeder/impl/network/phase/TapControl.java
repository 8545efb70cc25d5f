// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.phase;

import org.jspecify.annotations.Nullable;

/**
 * A regulator with line-drop compensation. Voltages are across a coil of the watched winding. Windings count from 0.
 *
 * @param phase from 0, or {@link #HIGHEST} or {@link #LOWEST}
 * @param limitVolts what the coil itself may not exceed; 0 for no limit
 * @param maxSteps in one move; 0 for a regulator that is blocked
 * @param delay of those that want to move, the quickest go first
 * @param ptRatio of its voltage transformer; 0 where the data does not say
 * @param features null if it has none of them
 * @param name in its script; null where the data does not say
 */
public record TapControl(int watchedWinding, int tapWinding, int phase, double targetVolts, double bandVolts, double limitVolts, double dropR, double dropX,
                         int maxSteps, double delay, double ptRatio, @Nullable Features features, @Nullable String name) {
    public static final int HIGHEST = -1;
    public static final int LOWEST = -2;
    public static final int MEAN = -3;

    public TapControl withTarget(double volts, double band) {
        return new TapControl(watchedWinding, tapWinding, phase, volts, band, limitVolts, dropR, dropX, maxSteps, delay, ptRatio, features, name);
    }

    public TapControl blocked() {
        return new TapControl(watchedWinding, tapWinding, phase, targetVolts, bandVolts, limitVolts, dropR, dropX, 0, delay, ptRatio, features, name);
    }

    /**
     * What few regulators have.
     *
     * @param dropZ ohms by which the current's size lowers the voltage's, in place of the drop over R and X; 0 for none
     * @param inverseTime whether a larger error shortens the delay
     */
    public record Features(double dropZ, boolean inverseTime, @Nullable Remote remote, @Nullable Reverse reverse) { }

    /**
     * The voltage between two nodes of a bus, watched in place of the coil's.
     *
     * @param scale the volts across the coil that one of its volts stands for
     */
    public record Remote(String bus, int from, int to, double scale) { }

    /**
     * The settings that hold once more than {@code watts} flow back, until as much flows forward.
     *
     * @param delay of the change of direction
     * @param neutralDelay of the run to the neutral tap
     */
    public record Reverse(Mode mode, double watts, double delay, double neutralDelay, double targetVolts, double bandVolts, double dropR, double dropX, double dropZ) {

        public enum Mode { REGULATE_SOURCE_SIDE, KEEP_REGULATING_LOAD_SIDE, GO_TO_NEUTRAL }
    }
}
