// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.openfeeder.impl.network.phase.Protection;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** Finds the current from which each line's fuse, recloser or overcurrent relay would open. */
final class ProtectiveDevices {

    /** The multiple of the setting at which OpenDSS's own curves begin; its others begin at 1. */
    private static final Map<String, Double> BUILT_IN = Map.of("tlink", 2.0, "klink", 2.0, "mod_inv", 1.1, "very_inv", 1.1, "ext_inv", 1.1);

    private ProtectiveDevices() {
    }

    /** By the element that is watched: the most sensitive. */
    static Map<Element, Protection> of(DssCircuit circuit) {
        Map<Element, Protection> found = new HashMap<>();
        Stream.of(ElementClass.FUSE, ElementClass.RECLOSER, ElementClass.RELAY).flatMap(kind -> circuit.all(kind).stream())
                .filter(device -> circuit.options.controlsOn && device.isEnabled() && device.last("monitoredobj").isPresent())
                .forEach(device -> curveOf(device).ifPresent(curve -> found.merge(circuit.find(device.require("monitoredobj")),
                        new Protection(device.id(), start(curve, circuit) * device.number(device.kind == ElementClass.FUSE ? "ratedcurrent" : "phasetrip", 1)),
                        BinaryOperator.minBy(Comparator.comparingDouble(Protection::amperes)))));
        return found;
    }

    private static Optional<String> curveOf(Element device) {
        Optional<String> named = device.last("fusecurve", "phasedelayed", "phasecurve").map(Argument::word);
        return switch (device.kind) {
            case FUSE -> Optional.of(named.orElse("tlink"));
            case RECLOSER -> Optional.of(named.orElse("d"));
            default -> named.filter(any -> device.last("type").filter(type -> !type.word().startsWith("c")).isEmpty());
        };
    }

    private static double start(String curve, DssCircuit circuit) {
        return circuit.lookUp(ElementClass.TCC_CURVE, curve).flatMap(own -> own.last("c_array")).map(multiples -> multiples.numbers(1)[0]).orElse(BUILT_IN.getOrDefault(curve, 1.0));
    }
}
