// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import org.openfeeder.impl.present.tables.Pictures;

/** How a mark is drawn, as an SVG path around 0, 0. Marks differ in shape, never in colour alone. */
record Glyph(String path, boolean solid, String meaning) {

    static final Glyph SOURCE = new Glyph("M-9-8l16 8l-16 8z", true, "source");
    private static final String RING = "M-8 0a8 8 0 1 0 16 0a8 8 0 1 0-16 0";

    static Glyph of(Pictures.Symbol symbol) {
        return switch (symbol) {
            case BANK -> new Glyph("M-8-8h16v16h-16zM-2-5v10M2-5v10M-6 0h4M2 0h4", false, "bank");
            case GENERATOR -> new Glyph(RING + "M-5 0q2.5 7 5 0M0 0q2.5-7 5 0", false, "new generator");
            case LOAD -> new Glyph("M-8-7h16l-8 15z", false, "new load");
            case OPENED -> new Glyph(RING + "M-4-4l8 8M4-4l-8 8", false, "to open");
            case CLOSED -> new Glyph("M0-8l8 8l-8 8l-8-8z", true, "to close");
            case SETTING -> new Glyph(RING + "M-4 4l8-8M0-4h4M4-4v4", false, "set or regulated");
            case REPLACED -> new Glyph("M0-9l9 9l-9 9l-9-9zM-4 0h8M0-4v8", false, "replaced");
        };
    }

    Markup svg() {
        return new Markup().add("<path class=\"$\" d=\"$\"/>", solid ? "solid" : "hollow", path);
    }

    /** Its entry in a legend. */
    Markup key() {
        return FeederPicture.key(new Markup().add("<g class=\"mark\">$</g>", svg()), meaning);
    }
}
