// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LoadShapes;
import org.openfeeder.impl.network.phase.LoadLaw;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads a Load. The last of kW, kvar, kVA, xfkVA and kWh decides how its power is given. */
final class Loads implements Replay {

    private static final Set<String> NOT_BY_LIKE = Set.of("kwh", "kwhdays", "cfactor");

    private final Element load;
    private final Library library;
    /** Its values, and those that {@code like} has brought. */
    private final Element plain;
    private Basis basis = Basis.KW;
    private double kw = 10;
    private double kvar;
    private double kva;
    /** Its sign is that of the reactive power. */
    private double powerFactor = 0.88;
    private boolean factorGiven;
    private boolean factorChanged;
    /** Whether it has a fourth conductor, which {@code like} does not take away when it brings a delta of three phases. */
    private boolean keepsNeutral = true;
    private @Nullable Element daily;
    private @Nullable Element yearly;

    private Loads(Element load, Library library) {
        this.load = load;
        this.library = library;
        plain = new Element(load.kind, load.name, load.place);
        endEdit();
    }

    static DssInjection read(Element load, Library library) {
        return load.replay(new Loads(load, library)).toInjection();
    }

    @Override
    public void set(Argument value) {
        plain.add(value, List.of());
        switch (value.name()) {
            case "kw", "kvar", "kva" -> setPower(value);
            case "pf" -> {
                powerFactor = Math.copySign(1 / Math.hypot(1, value.tangent()), value.number());
                factorGiven = true;
                factorChanged = true;
            }
            case "xfkva", "allocationfactor" -> allocate(plain.number("xfkva", 0) > 0, plain.number("xfkva", 0) * plain.number("allocationfactor", 0.5) * Math.abs(powerFactor));
            case "kwh", "kwhdays", "cfactor" -> allocate(true, plain.number("kwh", 0) / (24 * plain.positive("kwhdays", 30)) * plain.number("cfactor", 4));
            case "yearly", "daily", "duty" -> follow(value);
            case "conn", "phases" -> keepsNeutral = !plain.isDelta();
            case "like" -> copy(load.referredBy(value).getFirst());
            default -> { }
        }
    }

    @Override
    public void endEdit() {
        kw = basis == Basis.KVA ? kva * Math.abs(powerFactor) : kw;
        if (basis == Basis.KVAR) {
            powerFactor = kw == 0 && kvar == 0 ? powerFactor : kw / Math.hypot(kw, kvar) * (kvar == 0 ? 1 : Math.signum(kw * kvar));
        } else if (basis != Basis.ALLOCATED || factorChanged) {
            kvar = kw * tangent();
        }
        kva = basis == Basis.KW || basis == Basis.KVAR ? Math.hypot(kw, kvar) : kva;
        factorChanged = false;
    }

    private void setPower(Argument value) {
        basis = Basis.valueOf(value.name().toUpperCase(Locale.ROOT));
        kw = basis == Basis.KW ? value.number() : kw;
        kvar = basis == Basis.KVAR ? value.number() : kvar;
        kva = basis == Basis.KVA ? value.number() : kva;
        factorGiven &= basis != Basis.KVAR;
    }

    private void allocate(boolean known, double allocatedKw) {
        basis = Basis.ALLOCATED;
        if (known) {
            kw = allocatedKw;
            kvar = kw * tangent();
        }
    }

    /** A shape in kW sets the load to its peak. A daily shape is also the yearly one, until that is given. */
    private void follow(Argument value) {
        List<Element> thenAndNow = value.word().equals("none") ? List.of() : load.referredBy(value);
        Element shape = thenAndNow.isEmpty() ? null : thenAndNow.getLast();
        daily = value.name().equals("daily") ? shape : daily;
        yearly = value.name().equals("yearly") || value.name().equals("daily") && yearly == null ? shape : yearly;
        if (shape != null && Shape.isActual(thenAndNow.getFirst())) {
            Complex peak = library.shape(thenAndNow.getFirst()).peak();
            kw = peak.getReal();
            kvar = peak.getImaginary();
            basis = factorGiven ? Basis.KW : Basis.KVAR;
        }
    }

    private void copy(Element element) {
        Loads model = element.replay(new Loads(element, library));
        keepsNeutral = plain.number("phases", 3) == model.plain.number("phases", 3) ? keepsNeutral : !model.plain.isDelta();
        plain.becomeLike(model.plain, NOT_BY_LIKE);
        basis = model.basis;
        kw = model.kw;
        kvar = model.kvar;
        kva = model.kva;
        powerFactor = model.powerFactor;
        daily = model.daily;
        yearly = model.yearly;
    }

    private DssInjection toInjection() {
        if (!Double.isFinite(kvar)) {
            throw load.error("has a power factor of 0, which an earlier kW of 0 left. Give its kvar after its kW");
        }
        int model = plain.whole("model", 1, 8, 1);
        String status = plain.choice("status", "variable", "fixed", "exempt");
        double multiplier = "variable".equals(status) ? library.options().loadMultiplier : 1;
        DssInjection injection = DssInjection.of(load, plain, new Complex(kw * multiplier, kvar * (hasFixedKvar(model) ? 1 : multiplier)), law(model),
                "fixed".equals(status) ? DssInjection.Course.CONSTANT : (mode, entry) -> describe(mode, entry, model, multiplier));
        if (plain.number("rneut", -1) >= 0 && !plain.isDelta() && injection.legs().to()[0] != 0) {
            library.notes().add("As in OpenDSS's power flow, rneut does not earth the neutral of these loads. A Reactor would", load.id());
        }
        if (keepsNeutral && plain.isDelta() && injection.legs().to().length == 3) {
            library.notes().add("As in OpenDSS, these delta loads that like= made have their third leg to the ground. Give them conn=delta", load.id());
            injection.legs().to()[2] = Connection.of(load.bus("bus1", 1), 3, 4).nodes()[3];
        }
        return injection;
    }

    private void describe(LoadShapes mode, ShapeTableBuilder.Entry entry, int model, double snapshotMultiplier) {
        if (mode == LoadShapes.YEARLY && model == 4 && plain.last("cvrcurve").isPresent()) {
            throw plain.require("cvrcurve").unsupported();
        }
        Element named = mode == LoadShapes.DAILY ? daily : yearly;
        Shape shape = named == null ? null : library.shape(named);
        // An exempt load escapes the multiplier in all modes but the yearly one.
        double multiplier = mode == LoadShapes.YEARLY ? library.options().loadMultiplier : snapshotMultiplier;
        if (shape == null || !shape.isActual()) {
            entry.active(shape, kw * multiplier);
            entry.reactive(hasFixedKvar(model) ? null : shape, kvar * (hasFixedKvar(model) ? 1 : multiplier));
            return;
        }
        double tangent = factorGiven ? tangent() : 0;
        entry.active(shape, 1);
        if (!hasFixedKvar(model)) {
            entry.reactive(List.of(shape, tangent), hour -> shape.at(hour, true) != 0 ? shape.at(hour, true) : tangent * shape.at(hour, false), 1);
        }
    }

    private static boolean hasFixedKvar(int model) {
        return model == 6 || model == 7;
    }

    private LoadLaw law(int model) {
        double low = plain.number("vlowpu", 0.5);
        double min = Math.max(plain.number("vminpu", 0.95), low);
        double max = plain.positive("vmaxpu", 1.05);
        return switch (model) {
            case 1 -> new LoadLaw(0, 0, 0, low, min, max);
            case 2 -> new LoadLaw(2, 2, 2, low, min, max);
            case 3 -> new LoadLaw(0, 2, 0, low, min, max);
            case 4 -> new LoadLaw(plain.number("cvrwatts", 1), plain.number("cvrvars", 2), 0, low, min, max);
            case 5 -> new LoadLaw(1, 1, 1, low, min, max);
            case 6, 7 -> new LoadLaw(0, model == 6 ? 0 : 2, 0, 0, min, max, LoadLaw.Variant.FIXED_REACTIVE, null);
            default -> {
                double[] zipv = plain.require("zipv").numbers(7);
                yield new LoadLaw(0, 0, 0, low, min, max, null, new LoadLaw.Zip(new LoadLaw.Shares(zipv[0], zipv[1], zipv[2]), new LoadLaw.Shares(zipv[3], zipv[4], zipv[5]), zipv[6]));
            }
        };
    }

    private double tangent() {
        return Math.copySign(Math.sqrt(1 / (powerFactor * powerFactor) - 1), powerFactor);
    }

    private enum Basis { KW, KVAR, KVA, ALLOCATED }
}
