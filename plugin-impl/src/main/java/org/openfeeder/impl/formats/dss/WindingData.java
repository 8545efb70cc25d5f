// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

/** One winding of a {@link TransformerData}, with OpenDSS's defaults. */
final class WindingData {

    boolean delta;
    double kv = 12.47;
    double kva = 1000;
    double tap = 1;
    double resistancePercent = 0.2;
    /** Negative where the neutral has no impedance of its own to the ground. */
    double neutralR = -1;
    double neutralX;
    double minTap = 0.9;
    double maxTap = 1.1;
    int steps = 32;

    void set(Argument value) {
        switch (value.name()) {
            case "conn" -> delta = value.isDelta();
            case "kv" -> kv = value.positive();
            case "kva" -> kva = value.positive();
            case "tap" -> tap = value.positive();
            case "%r" -> resistancePercent = value.number();
            case "rneut" -> neutralR = value.number();
            case "xneut" -> neutralX = value.number();
            case "mintap" -> minTap = value.number();
            case "maxtap" -> maxTap = value.number();
            case "numtaps" -> steps = value.whole(0, 1000);
            default -> { }
        }
    }

    void moveTo(double position) {
        tap = Math.max(minTap, Math.min(maxTap, (minTap + maxTap) / 2 + position * (maxTap - minTap) / steps));
    }

    boolean hasTapRange() {
        return minTap > 0 && minTap < maxTap && steps > 0;
    }
}
