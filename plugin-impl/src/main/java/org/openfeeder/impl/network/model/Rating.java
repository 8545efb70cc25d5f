// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

/**
 * The permanent limits of a branch end; infinite where there is none.
 *
 * @param nameplate whether it is a transformer's rated power, for want of any other limit
 */
public record Rating(double amperes, double mva, double mw, boolean nameplate) {

    public static final Rating NONE = new Rating(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, false);

    public static Rating ofNameplate(double mva) {
        return new Rating(NONE.amperes, mva, NONE.mw, true);
    }

    public static Rating ofAmperes(double amperes) {
        return new Rating(amperes, NONE.mva, NONE.mw, false);
    }

    public boolean exists() {
        return Double.isFinite(amperes) || Double.isFinite(mva) || Double.isFinite(mw);
    }

    /** The tightest of them, as MVA at a voltage. */
    public double leastMva(double kv) {
        return Math.min(amperes * Math.sqrt(3) * kv / 1000, Math.min(mva, mw));
    }
}
