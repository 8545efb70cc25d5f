// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.phase.Inverter;

/**
 * A generator, a PV system or a store.
 *
 * @param ratedKw what it gives in full sun and with no multiplier
 * @param regulation of a generator that holds its voltage
 */
record Plant(DssInjection injection, double ratedKw, @Nullable Regulation regulation, @Nullable Inverter inverter) {

    /** Its target is in pu of its own rated voltage. */
    record Regulation(double pu, double minKvar, double maxKvar) { }
}
