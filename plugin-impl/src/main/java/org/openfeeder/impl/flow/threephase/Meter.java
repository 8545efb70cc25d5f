// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.LimitType;

import java.util.function.IntUnaryOperator;

/**
 * Where a limit is measured: on the conductor at {@code node}, or on a transformer's coil.
 *
 * @param unit the index of the equipment's ports
 * @param port the coil, or -1 for a conductor
 */
record Meter(int unit, int side, int node, int port) {

    Meter renumbered(IntUnaryOperator number) {
        return new Meter(unit, side, number.applyAsInt(node), port);
    }

    /** In the unit of the type. */
    double read(LimitType type, Ports ports, double[] voltage, double[] taps) {
        Complex current = port < 0 ? ports.current(side, node, voltage, taps) : ports.portCurrent(port, voltage, taps);
        if (type == LimitType.CURRENT) {
            return length(current);
        }
        Complex volts = port < 0 ? Phasors.at(voltage, node) : Phasors.across(voltage, ports.from()[port], ports.to()[port]);
        return (type == LimitType.ACTIVE_POWER ? Math.abs(volts.multiply(current.conjugate()).getReal()) : length(volts) * length(current)) / 1000;
    }

    private static double length(Complex value) {
        return Math.sqrt(value.getReal() * value.getReal() + value.getImaginary() * value.getImaginary());
    }
}
