// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.model.PowerFactor;
import org.openfeeder.impl.network.phase.LoadLaw;

import java.util.stream.IntStream;

/** Reads Loads, Generators and PVSystems. */
final class Loads {
    private Loads() {
    }

    static DssInjection load(Element load, Options options) {
        int model = load.whole("model", 1, 8, 1);
        double[] exponents = switch (model) {
            case 1 -> new double[] {0, 0, 0};
            case 2 -> new double[] {2, 2, 2};
            case 3 -> new double[] {0, 2, 0};
            case 4 -> new double[] {load.number("cvrwatts", 1), load.number("cvrvars", 2), 0};
            case 5 -> new double[] {1, 1, 1};
            default -> throw load.require("model").unsupported();
        };
        double minPu = load.number("vminpu", 0.95);
        boolean fixed = load.last("status").filter(value -> value.word().matches("[fe].*")).isPresent();
        Complex power = power(load, 10).multiply(fixed ? 1 : options.loadMultiplier);
        DssInjection injection = DssInjection.of(load, power.getReal(), power.getImaginary(),
            new LoadLaw(exponents[0], exponents[1], exponents[2], load.number("vlowpu", 0.5), Math.max(minPu, load.number("vlowpu", 0.5)), load.positive("vmaxpu", 1.05)));
        if (load.number("rneut", -1) >= 0 && !load.isDelta() && injection.legs().to()[0] != 0) {
            throw load.require("rneut").unsupported();
        }
        return injection;
    }

    static DssInjection generator(Element generator, Options options) {
        boolean fixed = generator.last("status").filter(value -> value.word().startsWith("f")).isPresent();
        Complex power = power(generator, 1000).multiply(fixed ? 1 : options.generationMultiplier);
        return DssInjection.of(generator, power.getReal(), power.getImaginary(), generation(generator));
    }

    /** The panels' output, through an inverter that holds its rating by giving up active power unless {@code WattPriority} is set. */
    static DssInjection photovoltaic(Element pv) {
        double kva = pv.positive("kva", 500);
        double peak = pv.number("pmpp", 500);
        double panels = peak * pv.number("irradiance", 1) * curve(pv, "p-tcurve", pv.number("temperature", 25));
        boolean on = panels >= kva * pv.number("%cutin", 20) / 100;
        double kw = on ? Math.min(panels * curve(pv, "effcurve", panels / kva), peak * pv.number("%pmpp", 100) / 100) : 0;
        double wanted = pv.last("pf", "kvar").map(value -> value.name().equals("kvar") ? value.number() : kw * tangent(value)).orElse(0.0);
        double kvar = !on && pv.flag("varfollowinverter", false) ? 0
            : Math.max(-Math.min(kva, pv.number("kvarmaxabs", pv.number("kvarmax", kva))), Math.min(wanted, Math.min(kva, pv.number("kvarmax", kva))));
        double active = Math.min(kw, pv.flag("wattpriority", false) ? kva : Math.sqrt(Math.max(0, kva * kva - kvar * kvar)));
        return DssInjection.of(pv, active, Math.copySign(Math.min(Math.abs(kvar), Math.sqrt(kva * kva - active * active)), kvar), generation(pv));
    }

    /** What a generator or a PV system gives in full sun and with no multiplier. */
    static double ratedKw(Element unit) {
        return unit.kind == ElementClass.PVSYSTEM ? Math.min(unit.positive("kva", 500), unit.number("pmpp", 500) * unit.number("%pmpp", 100) / 100) : power(unit, 1000).getReal();
    }

    private static LoadLaw generation(Element unit) {
        int model = unit.whole("model", 1, 7, 1);
        if (model > 2) {
            throw unit.require("model").unsupported();
        }
        return model == 2 ? LoadLaw.IMPEDANCE : new LoadLaw(0, 0, 0, 0, unit.number("vminpu", 0.9), unit.positive("vmaxpu", 1.1));
    }

    /** The last of kW, kvar, kVA, xfkVA and kWh decides how the power is given. After kvar, the power factor that a command leaves holds for the next. */
    private static Complex power(Element element, double defaultKw) {
        boolean isLoad = element.kind == ElementClass.LOAD;
        double kw = defaultKw;
        double kvar = 0;
        double tangent = tangent(new Argument("pf", "0.88", element.place));
        String by = "kw";
        int command = 0;
        for (Argument value : element.values) {
            if ("kvar".equals(by) && kw != 0 && (value.place().command() != command || !isLoad)) {
                tangent = kvar / kw;
            }
            command = value.place().command();
            switch (value.name()) {
                case "kw" -> kw = value.number();
                case "kvar" -> kvar = value.number();
                case "pf" -> tangent = tangent(value);
                default -> { }
            }
            by = switch (value.name()) {
                case "kw", "kvar" -> value.name();
                case "pf" -> isLoad ? by : "kw";
                case "kva" -> isLoad ? "kva" : by;
                case "xfkva", "allocationfactor" -> "xfkva";
                case "kwh", "kwhdays", "cfactor" -> "kwh";
                default -> by;
            };
        }
        double active = switch (by) {
            case "kva" -> element.number("kva", 0) / Math.hypot(1, tangent);
            case "xfkva" -> element.number("xfkva", 0) > 0 ? element.number("xfkva", 0) * element.number("allocationfactor", 0.5) / Math.hypot(1, tangent) : kw;
            case "kwh" -> element.number("kwh", 0) / (24 * element.positive("kwhdays", 30)) * element.number("cfactor", 4);
            default -> kw;
        };
        return new Complex(active, "kvar".equals(by) ? kvar : active * tangent);
    }

    private static double tangent(Argument powerFactor) {
        double factor = powerFactor.number();
        if (factor == 0 || Math.abs(factor) > 1) {
            throw powerFactor.error("is not a power factor");
        }
        return PowerFactor.reactiveShare(factor);
    }

    /** Straight lines between the points, carried on past the ends; 1 without a curve. */
    private static double curve(Element pv, String property, double at) {
        return pv.last(property).map(value -> pv.referredBy(value).getFirst()).map(curve -> {
            int count = curve.require("npts").whole(2, 10_000);
            double[] pairs = curve.last("points").map(points -> points.numbers(2 * count)).orElse(null);
            double[] x = pairs == null ? curve.require("xarray").numbers(count) : IntStream.range(0, count).mapToDouble(i -> pairs[2 * i]).toArray();
            double[] y = pairs == null ? curve.require("yarray").numbers(count) : IntStream.range(0, count).mapToDouble(i -> pairs[2 * i + 1]).toArray();
            int i = IntStream.range(1, count).filter(k -> x[k] >= at).findFirst().orElse(count - 1);
            if (x[i] <= x[i - 1]) {
                throw curve.error("has x values that do not rise");
            }
            return y[i - 1] + (y[i] - y[i - 1]) * (at - x[i - 1]) / (x[i] - x[i - 1]);
        }).orElse(1.0);
    }
}
