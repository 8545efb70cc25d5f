// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;

/** A limit that is broken at one level. */
@Value.Immutable
@JsonDeserialize(builder = Violation.Builder.class)
public interface Violation {

    /** The bus, branch or source. */
    String elementId();

    LimitType type();

    String level();

    /** In the unit of {@link #type()}. */
    double value();

    /** In the unit of {@link #type()}. */
    double limit();

    final class Builder extends ImmutableViolation.Builder { }
}
