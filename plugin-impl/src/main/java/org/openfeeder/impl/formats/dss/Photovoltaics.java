// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LoadShapes;
import org.openfeeder.impl.network.phase.Curve;
import org.openfeeder.impl.network.phase.Inverter;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads a PVSystem. Its inverter goes off under {@code %cutout}, and on again from {@code %cutin}. */
final class Photovoltaics {

    private static final Curve FLAT = new Curve(new double[1], new double[] {1});

    private final Element pv;
    private final Library library;
    private final double peakKw;
    private final double limitKw;
    private final double irradiance;
    private final double cutInKw;
    private final double cutOutKw;
    private final InverterRating rating;
    private final Curve efficiency;
    private final Curve byTemperature;
    private final @Nullable Inverter inverter;

    private Photovoltaics(Element pv, @Nullable Element control, Library library) {
        this.pv = pv;
        this.library = library;
        peakKw = pv.number("pmpp", 500);
        limitKw = peakKw * pv.number("%pmpp", 100) / 100;
        irradiance = pv.number("irradiance", 1);
        rating = new InverterRating(pv, pv.positive("kva", 500), peakKw, 500);
        cutInKw = rating.kva * pv.number("%cutin", 20) / 100;
        cutOutKw = rating.kva * pv.number("%cutout", 20) / 100;
        efficiency = pv.referred("effcurve").map(library::curve).orElse(FLAT);
        byTemperature = pv.referred("p-tcurve").map(library::curve).orElse(FLAT);
        inverter = control == null ? null : InvControls.read(control, pv, rating, peakKw, limitKw, library);
    }

    static Plant read(Element pv, @Nullable Element control, Library library) {
        Photovoltaics own = new Photovoltaics(pv, control, library);
        double panelKw = own.panelKw(1, pv.number("temperature", 25));
        DssInjection injection = DssInjection.of(pv, pv, own.output(panelKw, own.isOn(panelKw, true)), own.rating.law(), own::describe);
        return new Plant(injection, Math.min(own.rating.kva, own.limitKw), null, own.inverter);
    }

    private void describe(LoadShapes mode, ShapeTableBuilder.Entry entry) {
        Shape sun = shape(mode, "yearly", "daily");
        Shape temperature = shape(mode, "tyearly", "tdaily");
        if (sun == null && temperature == null) {
            return;
        }
        double offset = mode == LoadShapes.YEARLY && pv.referred("yearly").isPresent() ? pv.number("dutystart", 0) : 0;
        double ownTemperature = pv.number("temperature", 25);
        entry.both(Stream.of(sun, temperature).filter(Objects::nonNull).toList(), hours -> {
            List<Complex> outputs = new ArrayList<>();
            boolean on = isOn(panelKw(1, ownTemperature), true);
            for (double hour : hours) {
                double panelKw = panelKw(sun == null ? 1 : sun.at(hour + offset, false), temperature == null ? ownTemperature : temperature.at(hour, false));
                on = isOn(panelKw, on);
                outputs.add(output(panelKw, on));
            }
            return outputs;
        }, rating.kva);
    }

    private @Nullable Shape shape(LoadShapes mode, String yearly, String daily) {
        return pv.referred(yearly).filter(any -> mode == LoadShapes.YEARLY).or(() -> pv.referred(daily)).map(library::shape).orElse(null);
    }

    private double panelKw(double sun, double temperature) {
        return peakKw * irradiance * sun * byTemperature.at(temperature);
    }

    private boolean isOn(double panelKw, boolean wasOn) {
        return panelKw >= (wasOn ? cutOutKw : cutInKw);
    }

    /** Under an InvControl, the rating is shared out in the load flow. */
    private Complex output(double panelKw, boolean on) {
        double offeredKw = on ? Math.min(panelKw * efficiency.at(panelKw / rating.kva), limitKw) : 0;
        return inverter != null ? new Complex(offeredKw, rating.wantedKvar(offeredKw)) : rating.output(offeredKw, on);
    }
}
