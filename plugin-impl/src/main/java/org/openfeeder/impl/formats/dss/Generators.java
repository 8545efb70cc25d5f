// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.LoadShapes;
import org.openfeeder.impl.network.model.PowerFactor;
import org.openfeeder.impl.network.phase.LoadLaw;

/** Reads a Generator. Each of kW, pf and kvar updates the others at once, and resets the reactive limits. */
final class Generators implements Replay {

    private final Element generator;
    private final Library library;
    private double kw = 1000;
    private double kvar = 60;
    /** NaN where a power factor of 0 leaves the reactive power alone. */
    private double tangent = PowerFactor.reactiveShare(0.88);
    private double maxKvar = 120;
    private double minKvar = -120;

    private Generators(Element generator, Library library) {
        this.generator = generator;
        this.library = library;
    }

    static Plant read(Element generator, Library library) {
        return generator.replay(new Generators(generator, library)).toPlant();
    }

    @Override
    public void set(Argument value) {
        switch (value.name()) {
            case "kw", "pf" -> {
                kw = value.name().equals("kw") ? value.number() : kw;
                tangent = value.name().equals("pf") ? value.tangent() : tangent;
                if (!Double.isNaN(tangent)) {
                    kvar = kw * tangent;
                    setLimits(kw * Math.abs(tangent));
                }
            }
            case "kvar" -> setPower(kw, value.number());
            case "maxkvar" -> maxKvar = value.number();
            case "minkvar" -> minKvar = value.number();
            case "yearly", "daily", "duty" -> {
                if (!value.word().equals("none") && Shape.isActual(generator.referredBy(value).getFirst())) {
                    Complex peak = library.shape(generator.referredBy(value).getFirst()).peak();
                    setPower(peak.getReal(), peak.getImaginary());
                }
            }
            default -> { }
        }
    }

    private void setPower(double newKw, double newKvar) {
        kw = newKw;
        kvar = newKvar;
        tangent = kvar == 0 ? 0 : kw == 0 ? Double.NaN : kvar / kw;
        setLimits(kvar);
    }

    private void setLimits(double halfKvar) {
        maxKvar = 2 * halfKvar;
        minKvar = -maxKvar;
    }

    private Plant toPlant() {
        int model = generator.whole("model", 1, 7, 1);
        boolean fixed = generator.choice("status", "variable", "fixed").equals("fixed");
        boolean fixedKvar = model >= 3 && model <= 5;
        double multiplier = fixed ? 1 : library.options().generationMultiplier;
        DssInjection.Course course = (mode, entry) -> {
            Shape shape = generator.referred(mode == LoadShapes.DAILY ? "daily" : "yearly").map(library::shape).orElse(null);
            boolean actual = shape != null && shape.isActual();
            entry.active(shape, actual ? 1 : kw * multiplier);
            entry.reactive(fixedKvar ? null : shape, fixedKvar ? kvar : actual ? 1 : kvar * multiplier);
        };
        DssInjection injection = DssInjection.of(generator, generator, new Complex(kw * multiplier, kvar * (fixedKvar ? 1 : multiplier)), law(model), fixed ? DssInjection.Course.CONSTANT : course);
        return new Plant(injection, kw, model == 3 ? new Plant.Regulation(generator.positive("vpu", 1), Math.min(minKvar, maxKvar), Math.max(minKvar, maxKvar)) : null, null);
    }

    private LoadLaw law(int model) {
        double min = generator.number("vminpu", 0.9);
        double max = generator.positive("vmaxpu", 1.1);
        return switch (model) {
            case 1 -> new LoadLaw(0, 0, 0, 0, min, max);
            case 2 -> LoadLaw.IMPEDANCE;
            case 3 -> LoadLaw.CONSTANT_POWER;
            case 4, 5 -> new LoadLaw(0, model == 4 ? 0 : 2, 0, 0, min, max, LoadLaw.Variant.FIXED_REACTIVE, null);
            case 7 -> new LoadLaw(0, 0, 0, 0, min, LoadLaw.NO_MAX_PU, LoadLaw.Variant.CURRENT_LIMITED, null);
            default -> throw generator.require("model").unsupported();
        };
    }
}
