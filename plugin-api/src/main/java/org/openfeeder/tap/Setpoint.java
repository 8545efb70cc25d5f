// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.tap;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** What to send to a regulator so that it holds its position, for the bus that it watches. */
@Value.Immutable
@JsonDeserialize(builder = Setpoint.Builder.class)
public interface Setpoint {

    double targetKv();

    /** The whole width of the band. It holds this position, and neither of the two next to it. */
    double deadbandKv();

    /** The target behind the voltage transformer, with the line-drop compensation as it is set: OpenDSS's {@code vreg}. Null where the ratio is unknown. */
    default @Nullable Double relayTargetVolts() {
        return null;
    }

    /** The whole band likewise: OpenDSS's {@code band}. */
    default @Nullable Double relayBandVolts() {
        return null;
    }

    final class Builder extends ImmutableSetpoint.Builder { }
}
