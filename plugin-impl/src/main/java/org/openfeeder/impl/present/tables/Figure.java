// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.tables;

import org.jspecify.annotations.Nullable;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** A number as people read it, with a fixed count of decimals. Money, which runs to millions, is in groups of three digits. */
public record Figure(double value, int decimals, boolean grouped) {

    public Figure(double value, int decimals) {
        this(value, decimals, false);
    }

    public static Figure kw(double value) {
        return new Figure(value, Math.abs(value) < 10_000 ? 3 : 1);
    }

    /** With the decimals that it has, up to three. */
    public static Figure plain(double value) {
        return new Figure(value, Math.clamp(BigDecimal.valueOf(value).stripTrailingZeros().scale(), 0, 3));
    }

    public static Figure pu(double value) {
        return new Figure(value, 4);
    }

    public static Figure money(double value) {
        return money(value, value);
    }

    /** With the decimals that suit the largest amount beside it, so that a column lines up. */
    public static Figure money(double value, double largest) {
        return new Figure(value, Math.abs(largest) < 1000 ? 2 : 0, true);
    }

    public static @Nullable Figure optional(@Nullable Double value, int decimals) {
        return value == null ? null : new Figure(value, decimals);
    }

    @Override
    public String toString() {
        if (!Double.isFinite(value)) {
            return "";
        }
        BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
        return grouped ? String.format(Locale.ROOT, "%,." + decimals + "f", rounded) : rounded.toPlainString();
    }
}
