// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import org.openfeeder.impl.network.phase.TapControl;

import java.util.Locale;

/** What RegControls and CapControls have in common. */
final class Controls {
    private Controls() {
    }

    static int phase(Element control, String property) {
        return control.last(property).map(value -> switch (value.word().length() < 3 ? "" : value.word().substring(0, 3)) {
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
}
