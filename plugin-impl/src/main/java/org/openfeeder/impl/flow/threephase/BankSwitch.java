// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.phase.BankControl;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A bank's control, with what it measures.
 *
 * @param shunt the bank's index in the feeder
 * @param unit the index of the measured ports, or -1 where only the voltage is measured
 * @param nodes those of the unit
 * @param voltageNodes those whose voltage is measured
 */
record BankSwitch(int shunt, FeederShunt bank, BankControl control, int unit, int[] nodes, int[] voltageNodes) {
    boolean isByVoltage() {
        return control.quantity() == BankControl.Quantity.VOLTAGE;
    }

    boolean isByTime() {
        return control.quantity() == BankControl.Quantity.TIME;
    }

    BankSwitch renumbered(IntUnaryOperator number) {
        return new BankSwitch(shunt, bank, control, unit, Arrays.stream(nodes).map(number).toArray(), Arrays.stream(voltageNodes).map(number).toArray());
    }

    /** Between lines. */
    double kv(double[] voltage) {
        return volts(voltage) * control.kvPerVolt();
    }

    private double volts(double[] voltage) {
        boolean between = features().betweenPhases();
        return Phasors.measure(control.voltagePhase(), voltageNodes.length,
                k -> Phasors.across(voltage, voltageNodes[k], between ? voltageNodes[(k + 1) % voltageNodes.length] : Conductors.GROUND).abs());
    }

    /** One section more, one fewer, or 0. Where the hour is NaN, a control by time does not move. */
    int nextMove(List<Ports> equipment, double[] voltage, Positions positions, double hourOfDay) {
        int sections = positions.sections()[shunt];
        double volts = volts(voltage);
        if (control.minVolts() > 0 && (sections == 0 ? volts < control.minVolts() : volts > control.maxVolts())) {
            return sections == 0 ? 1 : -1;
        }
        IntFunction<Complex> current = k -> equipment.get(unit).current(control.side(), nodes[k], voltage, positions.taps());
        Supplier<Complex> power = () -> IntStream.range(0, nodes.length).mapToObj(k -> Phasors.at(voltage, nodes[k]).multiply(current.apply(k).conjugate()))
            .reduce(Complex.ZERO, Complex::add);
        return switch (control.quantity()) {
            case VOLTAGE -> move(sections, volts < control.on(), volts > control.off());
            case CURRENT -> rising(sections, Phasors.measure(control.currentPhase(), nodes.length, k -> current.apply(k).abs()));
            case REACTIVE_POWER -> rising(sections, power.get().getImaginary());
            case POWER_FACTOR -> byPowerFactor(sections, power.get());
            case TIME -> move(sections, control.isOnAt(hourOfDay), control.isOffAt(hourOfDay));
        };
    }

    private BankControl.Features features() {
        return Objects.requireNonNullElse(control.features(), BankControl.Features.NONE);
    }

    private int rising(int sections, double measured) {
        return move(sections, measured > control.on(), measured < control.off());
    }

    /** A section goes on only if enough of it is needed. */
    private int byPowerFactor(int sections, Complex power) {
        double plain = power.abs() == 0 ? 1 : Math.abs(power.getReal()) / power.abs();
        double factor = power.getImaginary() < 0 ? 2 - plain : plain;
        return move(sections, factor < control.on() && power.getImaginary() > 1e6 * (sections == 0 ? features().leastShare() * bank.b()[bank.maxSections()] : bank.b()[1] / 2), factor > control.off());
    }

    private int move(int sections, boolean more, boolean fewer) {
        return sections > 0 && fewer ? -1 : sections < bank.maxSections() && more ? 1 : 0;
    }
}
