// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.capacitor;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;

import java.util.List;

/** What the banks that the network has, and does not use, would give without any purchase. */
@Value.Immutable
@JsonDeserialize(builder = IdleBanks.Builder.class)
public interface IdleBanks {

    /** Those that are worth switching on, at some level. */
    List<String> ids();

    /** The fall of the mean losses, in a validated state. */
    double lossesSavedKw();

    /** In the cost of losses and violations. */
    double yearlySaving();

    final class Builder extends ImmutableIdleBanks.Builder {
    }
}
