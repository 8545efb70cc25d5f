// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.LoadShapes;
import org.openfeeder.impl.network.phase.LoadLaw;
import org.openfeeder.impl.network.phase.PhaseInjection;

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
                Connection.legVolts(rating.positive("kv", 12.47), phases, rating.isDelta()), law);
        return new DssInjection(element, connection.bus(), legs, kva.getReal(), kva.getImaginary(), course);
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
