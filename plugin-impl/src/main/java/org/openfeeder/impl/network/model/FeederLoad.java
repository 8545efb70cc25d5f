// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * Demand at nominal voltage.
 *
 * @param node -1 if it is disconnected
 * @param activeTerms how the active power follows the voltage
 */
public record FeederLoad(String id, int node, double mw, double mvar, Role role, List<Term> activeTerms, List<Term> reactiveTerms) {

    public static final List<Term> CONSTANT_POWER = List.of(new Term(1, 0));

    public FeederLoad at(int otherNode) {
        return new FeederLoad(id, otherNode, mw, mvar, role, activeTerms, reactiveTerms);
    }

    public boolean customer() {
        return role == Role.CUSTOMER || role == Role.CONSTANT_CUSTOMER;
    }

    /** Whether it is a load of the network, of either sign. */
    public boolean isLoad() {
        return role != Role.FIXED;
    }

    public boolean isConstantPower() {
        return Stream.concat(activeTerms.stream(), reactiveTerms.stream()).allMatch(term -> term.exponent() == 0);
    }

    /** Which of a level's factors it follows. */
    public enum Role {
        CUSTOMER,
        /** A customer that follows neither. */
        CONSTANT_CUSTOMER,
        /** A plant that is held as a negative load. */
        GENERATION,
        /** An exchange or a compensator, which follows neither. */
        FIXED
    }

    /** A share of the demand that goes with a power of the voltage. */
    public record Term(double share, double exponent) { }
}
