// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.capacitor;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;

/** A bank of the network that the study may keep, remove or move. */
@Value.Immutable
@JsonDeserialize(builder = ExistingBank.Builder.class)
public interface ExistingBank {

    /** The shunt compensator's id. */
    String id();

    /** The catalogue entry that gives its costs and says whether it is switched. Its size is its own. */
    String type();

    /** False: it is kept or removed. */
    default boolean movable() {
        return true;
    }

    static Builder builder() {
        return new Builder();
    }

    final class Builder extends ImmutableExistingBank.Builder { }
}
