// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.model.phase;

/**
 * Switches a bank by what it measures at one end of a line or transformer.
 *
 * @param unit the name of that line or transformer; empty to measure the voltage at the bank itself
 * @param side the end of the branch that holds it, from 1
 * @param nodes those of the phases there
 * @param voltagePhase an index into {@code nodes}, or one of the choices of {@link TapControl}
 * @param on in volts, amperes or var; or a power factor, from 0 lagging through 1 to 2 leading
 * @param minVolts under which the bank goes on whatever else is measured; 0 without such an override
 */
public record BankControl(Quantity quantity, String unit, int side, int[] nodes, int voltagePhase, int currentPhase, double on, double off, double minVolts, double maxVolts,
                          double onDelay, double offDelay, double deadTime) {
    public enum Quantity { VOLTAGE, CURRENT, REACTIVE_POWER, POWER_FACTOR }
}
