// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * Demand at nominal voltage.
 *
 * @param node -1 if it is disconnected
 * @param customer true for a load, which follows the load factor; false for an exchange or a compensator, which does not
 * @param activeTerms how the active power follows the voltage
 */
public record FeederLoad(String id, int node, double mw, double mvar, boolean customer, List<Term> activeTerms, List<Term> reactiveTerms) {

    public static final List<Term> CONSTANT_POWER = List.of(new Term(1, 0));

    public boolean isConstantPower() {
        return Stream.concat(activeTerms.stream(), reactiveTerms.stream()).allMatch(term -> term.exponent() == 0);
    }

    /** A share of the demand that goes with a power of the voltage. */
    public record Term(double share, double exponent) { }
}
