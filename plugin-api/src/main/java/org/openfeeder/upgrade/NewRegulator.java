// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.upgrade;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;

/** A regulator at the end where a line is fed. It holds the voltage of a new bus, where the line then starts, whichever way power flows. */
@Value.Immutable
@JsonDeserialize(builder = NewRegulator.Builder.class)
public interface NewRegulator {

    /** Of its transformer once the plan is applied. */
    String id();

    /** The new bus. */
    String busId();

    /** The line's end: 1 or 2. */
    int side();

    RegulatorType type();

    final class Builder extends ImmutableNewRegulator.Builder { }
}
