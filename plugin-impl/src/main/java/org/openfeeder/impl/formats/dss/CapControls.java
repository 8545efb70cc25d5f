// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.openfeeder.impl.network.phase.BankControl;

import java.util.Map;
import java.util.Set;

/** Reads a CapControl. */
final class CapControls {

    private final DssCircuit circuit;
    private final Map<Element, Unit> units;
    private final Set<Element> reversed;

    /** {@code units} are the lines and transformers, each the way round that its branch has it. */
    CapControls(DssCircuit circuit, Map<Element, Unit> units, Set<Element> reversed) {
        this.circuit = circuit;
        this.units = units;
        this.reversed = reversed;
    }

    static BankControl.Quantity quantity(Element control) {
        return switch (control.choice("type", "current", "voltage", "kvar", "time", "pf", "powerfactor", "follow")) {
            case "current" -> BankControl.Quantity.CURRENT;
            case "voltage" -> BankControl.Quantity.VOLTAGE;
            case "kvar" -> BankControl.Quantity.REACTIVE_POWER;
            case "time" -> BankControl.Quantity.TIME;
            case "follow" -> throw control.require("type").unsupported();
            default -> BankControl.Quantity.POWER_FACTOR;
        };
    }

    BankControl read(Element control, DssInjection bank) {
        BankControl.Quantity quantity = quantity(control);
        Element measured = control.last("element").map(circuit::find).orElse(quantity == BankControl.Quantity.TIME ? bank.element() : null);
        if (measured == null) {
            throw control.error("has no element");
        }
        Unit unit = units.get(measured);
        if (unit == null && quantity != BankControl.Quantity.VOLTAGE && quantity != BankControl.Quantity.TIME) {
            throw control.require("element").error("is not supported here: a CapControl measures the flow of a line or a transformer");
        }
        int terminal = quantity == BankControl.Quantity.TIME ? 1 : control.whole("terminal", 1, 3, 1);
        int phases = unit != null ? Math.max(1, unit.phases()) : measured.whole("phases", 1, 3, 3);
        Connection at = unit != null ? Connection.of(measured.ownBus(1), phases, phases) : Connection.of(measured.bus("bus1", 1), phases, phases);
        double pt = control.positive("ptratio", 60);
        boolean override = control.flag("voltoverride", false) && quantity != BankControl.Quantity.VOLTAGE;
        int voltagePhase = Controls.phase(control, "ptphase");
        String voltageBus = control.last("vbus").filter(bus -> override).map(Argument::word).orElse(unit == null && !at.bus().equals(bank.bus()) ? at.bus() : null);
        BankControl.Features features = new BankControl.Features(bank.element().isDelta() && voltagePhase >= 0 && phases > 1, voltageBus, control.number("pctminkvar", 50) / 100);
        return new BankControl(quantity, unit == null ? "" : measured.id(), reversed.contains(measured) ? 3 - terminal : terminal, at.nodes(), voltagePhase,
                Controls.phase(control, "ctphase"), threshold(control, "onsetting"), threshold(control, "offsetting"), override ? pt * control.number("vmin", 115) : 0,
                override ? pt * control.number("vmax", 126) : 0, control.number("delay", 15), control.number("delayoff", 15), control.number("deadtime", 300), pt,
                features.equals(BankControl.Features.NONE) ? null : features, control.id());
    }

    /** Where a control by time leaves its bank at the script's hour. */
    static int sectionsAt(double hour, BankControl control, int sections, int maxSections) {
        return control.quantity() != BankControl.Quantity.TIME ? sections : control.isOffAt(hour % 24) ? 0 : control.isOnAt(hour % 24) ? maxSections : sections;
    }

    private static double threshold(Element control, String property) {
        boolean on = "onsetting".equals(property);
        double setting = control.number(property, on ? 300 : 200);
        return switch (quantity(control)) {
            case CURRENT -> setting * control.positive("ctratio", 60);
            case VOLTAGE -> setting * control.positive("ptratio", 60);
            case REACTIVE_POWER -> setting * 1000;
            case TIME -> setting;
            // Naming the type undoes the settings before it.
            case POWER_FACTOR -> control.last(property, "type").orElseThrow().name().equals("type") ? on ? 0.95 : 1.05 : setting < 0 ? 2 + setting : setting;
        };
    }
}
