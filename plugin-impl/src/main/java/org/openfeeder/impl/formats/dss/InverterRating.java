// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.phase.LoadLaw;

/** The inverter of a PVSystem or a Storage: what it makes of the active power that it is offered. */
final class InverterRating {

    final double kva;
    final double maxKvarOut;
    final double maxKvarIn;
    final boolean activeFirst;
    final boolean varsNeedSun;
    final boolean byFactor;
    private final Element unit;
    private final boolean keepsFactor;
    /** Reactive power for each unit of active power, or else in kvar. */
    private final double reactiveSetting;
    private final double noVarsUnderKw;
    private final double fullVarsFromKw;

    /** {@code ratedKw} is what its thresholds are shares of. */
    InverterRating(Element unit, double kva, double ratedKw, double defaultKvar) {
        this.unit = unit;
        this.kva = kva;
        double byDefault = unit.last("kva").isPresent() ? kva : defaultKvar;
        maxKvarOut = Math.abs(unit.number("kvarmax", byDefault));
        maxKvarIn = Math.abs(unit.number("kvarmaxabs", maxKvarOut));
        activeFirst = unit.flag("wattpriority", false);
        varsNeedSun = unit.flag("varfollowinverter", false);
        keepsFactor = unit.flag("pfpriority", false);
        byFactor = unit.last("pf", "kvar").filter(value -> value.name().equals("kvar")).isEmpty();
        reactiveSetting = byFactor ? unit.last("pf").map(Argument::tangent).orElse(0.0) : unit.number("kvar", 0);
        noVarsUnderKw = unit.number("%pminnovars", 0) * ratedKw / 100;
        fullVarsFromKw = unit.number("%pminkvarmax", 0) * ratedKw / 100;
        unit.last("controlmode").filter(value -> value.choice("gfl", "gfm").equals("gfm")).ifPresent(value -> {
            throw value.unsupported();
        });
    }

    double wantedKvar(double kw) {
        return byFactor ? kw * reactiveSetting : reactiveSetting;
    }

    /** In kW and kvar. Where both do not fit, it gives up active power, unless it is told to keep that or the power factor. */
    Complex output(double offeredKw, boolean on) {
        double wanted = wantedKvar(offeredKw);
        double ramp = Math.abs(offeredKw) < noVarsUnderKw || !on && varsNeedSun ? 0 : Math.abs(offeredKw) < fullVarsFromKw ? Math.abs(offeredKw) / fullVarsFromKw : 1;
        // At a power factor, OpenDSS goes to the limit of its own side once it passes either limit.
        boolean jumps = byFactor && ramp == 1 && Math.abs(wanted) > Math.min(maxKvarIn, maxKvarOut);
        double kvar = Math.clamp(jumps ? Math.copySign(Double.MAX_VALUE, wanted) : wanted, -ramp * maxKvarIn, ramp * maxKvarOut);
        double kw = keepsFactor && ramp == 1 && wanted != 0 ? offeredKw * kvar / wanted : offeredKw;
        if (Math.hypot(kw, kvar) <= kva) {
            return new Complex(kw, kvar);
        }
        if (keepsFactor) {
            return new Complex(offeredKw, wanted).multiply(kva / Math.hypot(offeredKw, wanted));
        }
        double first = Math.clamp(activeFirst ? kw : kvar, -kva, kva);
        double second = Math.copySign(Math.sqrt(kva * kva - first * first), activeFirst ? kvar : kw);
        return activeFirst ? new Complex(first, second) : new Complex(second, first);
    }

    LoadLaw law() {
        double min = unit.number("vminpu", 0.9);
        return switch (unit.whole("model", 1, 3, 1)) {
            case 1 -> unit.flag("limitcurrent", false) ? new LoadLaw(0, 0, 0, 0, min, LoadLaw.NO_MAX_PU, LoadLaw.Variant.CURRENT_LIMITED, null)
                    : new LoadLaw(0, 0, 0, 0, min, unit.positive("vmaxpu", 1.1));
            case 2 -> LoadLaw.IMPEDANCE;
            default -> throw unit.require("model").unsupported();
        };
    }
}
