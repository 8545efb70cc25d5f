// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.phase;

/**
 * A regulator with line-drop compensation. Voltages are across a coil of the watched winding. Windings count from 0.
 *
 * @param phase from 0, or {@link #HIGHEST} or {@link #LOWEST}
 * @param limitVolts what the coil itself may not exceed; 0 for no limit
 * @param maxSteps in one move; 0 for a regulator that is blocked
 * @param delay of those that want to move, the quickest go first
 * @param ptRatio of its voltage transformer; 0 where the data does not say
 */
public record TapControl(int watchedWinding, int tapWinding, int phase, double targetVolts, double bandVolts, double limitVolts, double dropR, double dropX,
                         int maxSteps, double delay, double ptRatio) {
    public static final int HIGHEST = -1;
    public static final int LOWEST = -2;
    public static final int MEAN = -3;

    public TapControl withTarget(double volts, double band) {
        return new TapControl(watchedWinding, tapWinding, phase, volts, band, limitVolts, dropR, dropX, maxSteps, delay, ptRatio);
    }

    public TapControl blocked() {
        return new TapControl(watchedWinding, tapWinding, phase, targetVolts, bandVolts, limitVolts, dropR, dropX, 0, delay, ptRatio);
    }
}
