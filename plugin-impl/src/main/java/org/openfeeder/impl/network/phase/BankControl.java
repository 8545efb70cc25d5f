// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.phase;

import org.jspecify.annotations.Nullable;

/**
 * Switches a bank by what it measures at one end of a line or transformer.
 *
 * @param unit the name of that line or transformer; empty to measure the voltage at the bank itself
 * @param side the end of the branch that holds it, from 1
 * @param nodes those of the phases there
 * @param voltagePhase an index into {@code nodes}, or one of the choices of {@link TapControl}
 * @param on in volts, amperes or var; an hour of the day; or a power factor, from 0 lagging through 1 to 2 leading
 * @param minVolts under which the bank goes on whatever else is measured; 0 without such an override
 * @param ptRatio of its voltage transformer; 0 where the data does not say
 * @param features null if it has none of them
 * @param name in its script; null where the data does not say
 */
public record BankControl(Quantity quantity, String unit, int side, int[] nodes, int voltagePhase, int currentPhase, double on, double off, double minVolts, double maxVolts,
                          double onDelay, double offDelay, double deadTime, double ptRatio, @Nullable Features features, @Nullable String name) {

    /** The kV between lines that one measured volt stands for. */
    public double kvPerVolt() {
        return (features != null && features.betweenPhases() ? 1 : Math.sqrt(3)) / 1000;
    }

    /** Of a control by time. A span over midnight is begun only before it. */
    public boolean isOnAt(double hour) {
        return hour >= on && hour < (off > on ? off : 24);
    }

    public boolean isOffAt(double hour) {
        return off > on ? hour >= off || hour < on : hour >= off && hour < on;
    }

    public BankControl withThresholds(double newOn, double newOff) {
        return new BankControl(quantity, unit, side, nodes, voltagePhase, currentPhase, newOn, newOff, minVolts, maxVolts, onDelay, offDelay, deadTime, ptRatio, features, name);
    }

    public enum Quantity { VOLTAGE, CURRENT, REACTIVE_POWER, POWER_FACTOR, TIME }

    /**
     * What few controls have.
     *
     * @param betweenPhases whether a chosen phase's voltage is taken to the next phase, as for a delta bank
     * @param voltageBus where the voltage is measured, if not at the unit or the bank
     * @param leastShare of the bank, that must be needed before a control by power factor switches it on
     */
    public record Features(boolean betweenPhases, @Nullable String voltageBus, double leastShare) {

        public static final Features NONE = new Features(false, null, 0.5);
    }
}
