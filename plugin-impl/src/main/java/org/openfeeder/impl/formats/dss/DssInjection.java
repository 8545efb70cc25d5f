// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.LoadShapes;
import org.openfeeder.impl.network.phase.LoadLaw;
import org.openfeeder.impl.network.phase.PhaseInjection;

import java.util.Optional;

/**
 * A load, generator or shunt at its bus. The power is what all its legs take, or for a generator give, at their rated voltage.
 *
 * @param course what that power does over time
 */
record DssInjection(Element element, String bus, PhaseInjection legs, double kw, double kvar, Course course) {

    /** {@code rating} holds the phases, the connection and the kV. */
    static DssInjection of(Element element, Element rating, Complex kva, LoadLaw law, Course course) {
        int phases = rating.whole("phases", 1, 3, 3);
        Connection connection = Connection.ofLegs(element.bus("bus1", 1), phases, rating.isDelta());
        PhaseInjection legs = new PhaseInjection(connection.from(phases), connection.to(phases, rating.isDelta()),
                legVolts(rating, phases), law);
        return new DssInjection(element, connection.bus(), legs, kva.getReal(), kva.getImaginary(), course);
    }

    /** A Generator and a Storage work out their voltage when they are given kv or conn, with the phases that they have then. */
    private static double legVolts(Element rating, int phases) {
        if (rating.kind != ElementClass.GENERATOR && rating.kind != ElementClass.STORAGE) {
            return Connection.legVolts(rating.positive("kv", 12.47), phases, rating.isDelta());
        }
        Optional<Argument> last = rating.last("kv", "conn");
        int then = rating.values().stream().takeWhile(value -> !value.equals(last.orElse(null))).filter(value -> value.name().equals("phases")).mapToInt(value -> value.whole(1, 3))
                .reduce(3, (earlier, later) -> later);
        return (last.isEmpty() ? 7200 : Connection.legVolts(rating.positive("kv", 12.47), then, false)) * (rating.isDelta() && phases > 1 ? Math.sqrt(3) : 1);
    }

    /** Whether that voltage is not what its kv says. */
    boolean misreadsKv() {
        return element.last("kv").filter(kv -> Math.abs(Connection.legVolts(kv.number(), legs.from().length, element.isDelta()) / legs.volts() - 1) > 0.01).isPresent();
    }

    boolean isConnected() {
        return element.isConnected(1, legs.from().length);
    }

    /** Says how a power follows shapes in daily or yearly mode. */
    interface Course {

        Course CONSTANT = (mode, table) -> { };

        void describe(LoadShapes mode, ShapeTableBuilder.Entry entry);
    }
}
