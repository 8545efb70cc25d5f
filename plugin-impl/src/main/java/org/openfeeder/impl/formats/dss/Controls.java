// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import org.openfeeder.impl.network.phase.BankControl;
import org.openfeeder.impl.network.phase.TapControl;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Reads a CapControl, and what it has in common with a RegControl. */
final class Controls {
    private Controls() {
    }

    static int phase(Element control, String property) {
        return control.last(property).map(value -> switch (value.word()) {
            case "max" -> TapControl.HIGHEST;
            case "min" -> TapControl.LOWEST;
            case "avg" -> TapControl.MEAN;
            default -> value.whole(1, 3) - 1;
        }).orElse(0);
    }

    /** The controls of a class, by the element that each acts on. */
    static ListMultimap<Element, Element> byControlled(DssCircuit circuit, ElementClass kind, ElementClass controlled) {
        return Multimaps.index(circuit.all(kind), control -> {
            Argument name = control.require(controlled.title().toLowerCase(Locale.ROOT));
            return circuit.find(controlled, name.word(), name.place());
        });
    }

    /** {@code units} are the lines and transformers by their ids in lower case, each the way round that its branch has it. */
    static BankControl ofBank(Element control, DssInjection bank, Map<String, Unit> units, Set<Element> reversed) {
        Argument type = control.last("type").orElse(new Argument("type", "current", control.place));
        BankControl.Quantity quantity = switch (type.word().isEmpty() ? ' ' : type.word().charAt(0)) {
            case 'c' -> BankControl.Quantity.CURRENT;
            case 'v' -> BankControl.Quantity.VOLTAGE;
            case 'k' -> BankControl.Quantity.REACTIVE_POWER;
            case 'p' -> BankControl.Quantity.POWER_FACTOR;
            default -> throw type.unsupported();
        };
        Argument measured = control.require("element");
        Unit unit = units.get(measured.word());
        if (bank.element().isDelta() && (quantity == BankControl.Quantity.VOLTAGE || control.flag("voltoverride", false))
            || unit == null && (quantity != BankControl.Quantity.VOLTAGE || !measured.text().equalsIgnoreCase(bank.element().id()))) {
            throw measured.error("is not supported here: a CapControl measures a line or a transformer, and the voltage of a wye bank only");
        }
        int terminal = control.whole("terminal", 1, 2, 1);
        double pt = control.positive("ptratio", 60);
        double ct = control.positive("ctratio", 60);
        DoubleUnaryOperator primary = setting -> switch (quantity) {
            case CURRENT -> setting * ct;
            case VOLTAGE -> setting * pt;
            case REACTIVE_POWER -> setting * 1000;
            case POWER_FACTOR -> setting < 0 ? 2 + setting : setting;
        };
        boolean byFactor = quantity == BankControl.Quantity.POWER_FACTOR;
        boolean override = control.flag("voltoverride", false) && quantity != BankControl.Quantity.VOLTAGE;
        return new BankControl(quantity, unit == null ? "" : unit.element().id(), unit != null && reversed.contains(unit.element()) ? 3 - terminal : terminal,
            unit == null ? bank.legs().from() : IntStream.rangeClosed(1, Math.max(1, unit.phases())).toArray(), phase(control, "ptphase"), phase(control, "ctphase"),
            primary.applyAsDouble(control.number("onsetting", byFactor ? 0.95 : 300)), primary.applyAsDouble(control.number("offsetting", byFactor ? -0.95 : 200)),
            override ? pt * control.number("vmin", 115) : 0, override ? pt * control.number("vmax", 126) : 0, control.number("delay", 15), control.number("delayoff", 15),
            control.number("deadtime", 300), pt);
    }
}
