// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import org.jspecify.annotations.Nullable;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a column of a profile holds.
 *
 * @param equipmentId empty for a factor
 * @param unit what a cell is multiplied by to give kW, kvar or a plain factor
 * @param isEnergy whether a cell is the energy of its step, and so is yet to be divided by the step's hours
 */
record Column(Quantity quantity, String equipmentId, double unit, boolean isEnergy) {

    private static final Pattern FACTOR = Pattern.compile("(?i)(load|generation)[ _-]?factor *(?:[(\\[] *(%|pu|p\\.u\\.|-) *[)\\]]|(%))?");
    private static final Pattern POWER = Pattern.compile("(?is)(.*[^\\s\\h])(?:[\\s\\h_]+|[\\s\\h]*[(\\[] *)([kM]?)(W|var)(h?) *[)\\]]?");
    private static final int MAX_HEADER_LENGTH = 1000;

    Column(Quantity quantity, String equipmentId, double unit) {
        this(quantity, equipmentId, unit, false);
    }

    static @Nullable Column parse(String header) {
        if (header.length() > MAX_HEADER_LENGTH) {
            return null;
        }
        Matcher factor = FACTOR.matcher(header);
        if (factor.matches()) {
            return new Column("load".equalsIgnoreCase(factor.group(1)) ? Quantity.LOAD_FACTOR : Quantity.GENERATION_FACTOR, "", header.contains("%") ? 0.01 : 1);
        }
        Matcher power = POWER.matcher(header);
        if (!power.matches()) {
            return null;
        }
        double unit = power.group(2).isEmpty() ? 0.001 : "k".equalsIgnoreCase(power.group(2)) ? 1 : 1000;
        return new Column("W".equalsIgnoreCase(power.group(3)) ? Quantity.KW : Quantity.KVAR, power.group(1), unit, !power.group(4).isEmpty());
    }

    String name() {
        return switch (quantity) {
            case LOAD_FACTOR -> "loadFactor";
            case GENERATION_FACTOR -> "generationFactor";
            case HOUR_OF_DAY -> "hour of the day";
            case KW -> equipmentId + (isEnergy ? " kWh" : " kW");
            case KVAR -> equipmentId + (isEnergy ? " kvarh" : " kvar");
        };
    }

    boolean isFactor() {
        return equipmentId.isEmpty();
    }

    enum Quantity { LOAD_FACTOR, GENERATION_FACTOR, HOUR_OF_DAY, KW, KVAR }
}
