// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

import java.util.List;

/** Reads a Storage in the state that the script gives it. */
final class Stores implements Replay {

    private double ratedKw = 25;
    private double ratedKwh = 50;
    private double storedKwh = 50;
    private double reservePercent = 20;
    /** OpenDSS has none until the rating or the reserve is given. */
    private double reserveKwh;
    private double dischargePercent = 100;
    private double chargePercent = 100;
    /** 1 discharging, -1 charging, 0 idling. */
    private int state;

    private Stores() {
    }

    static Plant read(Element store, @Nullable Element control, Library library) {
        if (store.choice("dispmode", "default", "external", "follow", "loadlevel", "price").matches("loadlevel|price")) {
            throw store.require("dispmode").unsupported();
        }
        Stores own = store.replay(new Stores());
        InverterRating rating = new InverterRating(store, store.positive("kva", own.ratedKw), own.ratedKw, 25);
        double limitKw = own.ratedKw * store.number("%kwrated", 100) / 100;
        double idleKw = own.ratedKw * store.number("%idlingkw", 1) / 100;
        double idleLossKw = idleKw / store.referred("effcurve").map(curve -> library.curve(curve).at(idleKw / rating.kva)).orElse(1.0);
        double wantedKw = own.state * Math.min(limitKw, own.ratedKw * (own.state > 0 ? own.dischargePercent : own.chargePercent) / 100);
        boolean on = own.state != 0 && Math.abs(wantedKw) >= rating.kva * store.number("%cutout", 0) / 100;
        boolean dispatched = own.state != 0 || store.last("daily", "yearly").isPresent();
        DssInjection.Course course = (mode, entry) -> {
            if (dispatched) {
                entry.note("Storage is not dispatched, and keeps its given state at every step");
            }
        };
        Complex output = rating.output(on ? wantedKw : -idleLossKw, on || own.state == 0 && store.number("%cutout", 0) == 0);
        return new Plant(DssInjection.of(store, store, output, rating.law(), course), Math.max(0, output.getReal()), null,
                control == null ? null : InvControls.read(control, store, rating, own.ratedKw, limitKw, library));
    }

    @Override
    public void set(Argument value) {
        switch (value.name()) {
            case "kwrated" -> ratedKw = value.positive();
            case "kwhrated" -> {
                ratedKwh = value.number();
                storedKwh = ratedKwh;
                reserveKwh = ratedKwh * reservePercent / 100;
            }
            case "%reserve" -> {
                reservePercent = value.number();
                reserveKwh = ratedKwh * reservePercent / 100;
            }
            case "kwhstored" -> storedKwh = value.number();
            case "%stored" -> storedKwh = ratedKwh * value.number() / 100;
            case "%discharge" -> dischargePercent = value.number();
            case "%charge" -> chargePercent = value.number();
            case "state" -> state = List.of("charging", "idling", "discharging").indexOf(value.choice("charging", "idling", "discharging")) - 1;
            case "kw" -> {
                state = (int) Math.signum(value.number());
                dischargePercent = state > 0 ? 100 * value.number() / ratedKw : dischargePercent;
                chargePercent = state < 0 ? -100 * value.number() / ratedKw : chargePercent;
            }
            default -> { }
        }
    }

    /** A full store does not charge, nor an empty one discharge. */
    @Override
    public void endEdit() {
        state = state < 0 && storedKwh >= ratedKwh || state > 0 && storedKwh <= reserveKwh ? 0 : state;
    }
}
