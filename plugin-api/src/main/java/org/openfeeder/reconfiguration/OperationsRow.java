// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.reconfiguration;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.openfeeder.Status;

import java.util.List;

/** The best topology found within a number of switching operations. Its losses come from the plugin's own AC load flow. */
@Value.Immutable
@JsonDeserialize(builder = OperationsRow.Builder.class)
public interface OperationsRow {

    int operations();

    double lossesKw();

    /** Of this topology, among those of no more operations. */
    Status status();

    /** What it closes. */
    List<String> close();

    /** What it opens. */
    List<String> open();

    final class Builder extends ImmutableOperationsRow.Builder { }
}
