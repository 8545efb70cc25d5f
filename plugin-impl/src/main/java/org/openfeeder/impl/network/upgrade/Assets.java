// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.upgrade;

import java.util.Map;
import java.util.Set;

/**
 * What a network says of its branches, beyond what a load flow needs. Each is by id, and has only those that may be replaced.
 *
 * @param withoutSubstation the lines that end outside any substation, where IIDM allows no regulator
 */
public record Assets(Map<String, Route> lines, Map<String, Nameplate> transformers, Set<String> withoutSubstation) {

    /** The way that a line takes. */
    public record Route(double km, boolean estimated, boolean cable) { }

    /** A transformer's rating, with its impedance and iron losses in pu on that. */
    public record Nameplate(double mva, double r, double x, double g) { }
}
