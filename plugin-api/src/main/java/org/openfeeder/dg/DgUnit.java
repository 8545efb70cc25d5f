// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.dg;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.openfeeder.Device;

/** A new unit, with its output at a generation factor of 1. One of 0 kW is a reactive compensator. */
@Value.Immutable
@JsonDeserialize(builder = DgUnit.Builder.class)
public interface DgUnit extends Device {

    String busId();

    double pKw();

    /** Positive where it delivers reactive power. */
    double qKvar();

    /** The id of its generator once the plan is applied. */
    String id();

    final class Builder extends ImmutableDgUnit.Builder { }
}
