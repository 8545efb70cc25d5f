// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.locational;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;

import java.util.List;

/** The buses for one size, by their loss relief, best first. */
@Value.Immutable
@JsonDeserialize(builder = SizeRanking.Builder.class)
public interface SizeRanking {

    double size();

    List<BusValue> buses();

    final class Builder extends ImmutableSizeRanking.Builder { }
}
