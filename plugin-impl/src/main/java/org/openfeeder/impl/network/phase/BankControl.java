// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.phase;

/**
 * Switches a bank by what it measures at one end of a line or transformer.
 *
 * @param unit the name of that line or transformer; empty to measure the voltage at the bank itself
 * @param side the end of the branch that holds it, from 1
 * @param nodes those of the phases there
 * @param voltagePhase an index into {@code nodes}, or one of the choices of {@link TapControl}
 * @param on in volts, amperes or var; or a power factor, from 0 lagging through 1 to 2 leading
 * @param minVolts under which the bank goes on whatever else is measured; 0 without such an override
 * @param ptRatio of its voltage transformer; 0 where the data does not say
 */
public record BankControl(Quantity quantity, String unit, int side, int[] nodes, int voltagePhase, int currentPhase, double on, double off, double minVolts, double maxVolts,
                          double onDelay, double offDelay, double deadTime, double ptRatio) {

    /** The kV between lines that one measured volt stands for. */
    public static final double KV_PER_VOLT = Math.sqrt(3) / 1000;

    public BankControl withThresholds(double newOn, double newOff) {
        return new BankControl(quantity, unit, side, nodes, voltagePhase, currentPhase, newOn, newOff, minVolts, maxVolts, onDelay, offDelay, deadTime, ptRatio);
    }

    public enum Quantity { VOLTAGE, CURRENT, REACTIVE_POWER, POWER_FACTOR }
}
