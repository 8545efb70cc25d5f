// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import java.util.List;

/** Some shades, in the order in which they are drawn. The first is for what has no value. */
record Palette(List<Shade> shades) {

    static final int NONE = 0;
    static final int HEALTHY = 1;
    /** Lightness and width tell the shades apart too, so they read in grey print and with any colour vision. */
    static final Palette VOLTAGE = new Palette(List.of(new Shade("#e3d9c6", "no supply", 0), healthy("well within its band"), new Shade("#56a8e8", "near its lower limit", 1),
        near("near its upper limit"), new Shade("#1a1ab8", "under its band", 3), broken("over its band")));
    static final Palette LOADING = new Palette(List.of(new Shade("#dfe2e6", "no limit", 0), healthy("up to 80%"), near("80 to 100%"), broken("over its limit")));
    /** From dark blue to yellow, after the cividis map. */
    static final List<String> RAMP = List.of("#00204d", "#243c6c", "#4f576c", "#737475", "#989177", "#c0ae5c", "#e8bc00");

    private static Shade healthy(String label) {
        return new Shade("#9aa2ac", label, 0);
    }

    private static Shade near(String label) {
        return new Shade("#eda400", label, 1);
    }

    private static Shade broken(String label) {
        return new Shade("#c4001f", label, 3);
    }

    /** The emphasis is the pixels by which it is drawn wider. */
    record Shade(String colour, String label, int emphasis) { }
}
