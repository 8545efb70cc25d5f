// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.locational;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.openfeeder.StudyResult;

import java.util.List;

/** A ranking of the buses for each size. */
@Value.Immutable
@JsonDeserialize(builder = LocationalValueResult.Builder.class)
@JsonPropertyOrder({"status", "gapPercent", "solveSeconds"})
public interface LocationalValueResult extends StudyResult {

    LocationalValueParameters.Device device();

    List<SizeRanking> sizes();

    final class Builder extends ImmutableLocationalValueResult.Builder { }
}
