// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.openfeeder.impl.network.phase.LoadLaw;
import org.openfeeder.impl.network.phase.PhaseInjection;

import java.util.stream.IntStream;

/** A load, generator or shunt at its bus. The power is what all its legs take, or for a generator give, at their rated voltage. */
record DssInjection(Element element, String bus, PhaseInjection legs, double kw, double kvar) {
    static DssInjection of(Element element, double kw, double kvar, LoadLaw law) {
        int phases = element.whole("phases", 1, 3, 3);
        Connection connection = Connection.ofLegs(element.require("bus1"), phases, element.isDelta());
        PhaseInjection legs = new PhaseInjection(connection.from(phases), connection.to(phases, element.isDelta()),
            Connection.legVolts(element.positive("kv", 12.47), phases, element.isDelta()), law);
        if (IntStream.range(0, phases).anyMatch(k -> legs.from()[k] == legs.to()[k])) {
            throw element.error("has a leg with both ends on one node");
        }
        return new DssInjection(element, connection.bus(), legs, kw, kvar);
    }
}
