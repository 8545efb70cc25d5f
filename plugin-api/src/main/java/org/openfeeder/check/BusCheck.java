// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.check;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;

/** One energised bus over all steps, and over its phases. */
@Value.Immutable
@JsonDeserialize(builder = BusCheck.Builder.class)
public interface BusCheck {

    String busId();

    double minVoltagePu();

    double maxVoltagePu();

    double hoursOutsideBand();

    final class Builder extends ImmutableBusCheck.Builder { }
}
