// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.phase.Curve;
import org.openfeeder.impl.network.phase.Inverter;
import org.openfeeder.impl.network.phase.TapControl;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads InvControls. A study takes the point on their curves that they settle at, so their tolerances and step factors have no say. */
final class InvControls {

    private InvControls() {
    }

    /** By PVSystem or Storage. A control without a list has them all. */
    static Map<Element, Element> byControlled(DssCircuit circuit) {
        Map<Element, Element> controls = new HashMap<>();
        for (Element control : circuit.all(ElementClass.INVCONTROL).stream().filter(own -> own.isEnabled() && circuit.options.controlsOn).toList()) {
            List<Element> units = control.last("derlist", "pvsystemlist").map(list -> list.items().stream()
                    .map(item -> list.name().equals("derlist") ? circuit.find(item) : circuit.find(ElementClass.PVSYSTEM, item.word(), item.place())).toList())
                    .orElseGet(() -> Stream.concat(circuit.all(ElementClass.PVSYSTEM).stream(), circuit.all(ElementClass.STORAGE).stream()).toList());
            for (Element unit : units) {
                if (controls.put(unit, control) != null) {
                    throw control.error("is a second control of " + unit.id() + ", which is not supported");
                }
            }
        }
        return controls;
    }

    /** {@code limitKw} is what its {@code %pmpp} or {@code %kwrated} leaves of {@code ratedKw}. */
    static @Nullable Inverter read(Element control, Element unit, InverterRating rating, double ratedKw, double limitKw, Library library) {
        Argument mode = control.last("mode", "combimode").orElse(null);
        if (mode == null) {
            return null;
        }
        String kind = mode.choice("voltvar", "voltwatt", "vv_vw", "vv_drc", "dynamicreaccurr", "wattpf", "wattvar", "avr", "gfm");
        boolean voltVar = kind.matches("voltvar|vv_vw");
        boolean voltWatt = kind.matches("voltwatt|vv_vw");
        Stream.of(Optional.of(mode).filter(any -> !voltVar && !voltWatt), control.last("voltage_curvex_ref").filter(value -> !value.choice("rated", "avg", "ravg").equals("rated")),
                control.last("rateofchangemode").filter(value -> !value.word().startsWith("i")), unit.last("%pminnovars").filter(value -> value.number() > 0),
                unit.last("%pminkvarmax").filter(value -> value.number() > 0), unit.last("%pmpp").filter(value -> voltWatt && value.number() < 100 && isOfAvailable(control)),
                unit.last("pfpriority").filter(Argument::flag), unit.last("conn").filter(any -> unit.isDelta()))
                .flatMap(Optional::stream).findFirst().ifPresent(value -> {
                    throw value.error("is not supported under " + control.id());
                });
        double baseKw = switch (control.choice("voltwattyaxis", "pmpppu", "pavailablepu", "pctpmpppu", "kvaratingpu")) {
            case "pavailablepu" -> 0;
            case "pctpmpppu" -> limitKw;
            case "kvaratingpu" -> rating.kva;
            default -> ratedKw;
        };
        return new Inverter(rating.kva / 1000, rating.maxKvarOut / 1000, rating.maxKvarIn / 1000,
                control.last("monvoltagecalc").isEmpty() ? TapControl.MEAN : Controls.phase(control, "monvoltagecalc"), rating.activeFirst, rating.byFactor,
                voltVar ? curve(control, "vvc_curve1", library) : null, control.choice("refreactivepower", "varaval", "varmax").equals("varaval"),
                voltWatt ? curve(control, "voltwatt_curve", library) : null, baseKw / 1000, rating.varsNeedSun);
    }

    private static boolean isOfAvailable(Element control) {
        return control.last("voltwattyaxis").filter(axis -> axis.word().startsWith("pa")).isPresent();
    }

    private static Curve curve(Element control, String property, Library library) {
        return library.curve(control.referred(property).orElseThrow(() -> control.error("has no " + property)));
    }
}
