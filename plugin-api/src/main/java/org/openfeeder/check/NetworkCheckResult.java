// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.check;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.openfeeder.StudyResult;

import java.util.List;

/** Every bus and branch over all steps. Without a load profile, the steps are the load levels. */
@Value.Immutable
@JsonDeserialize(builder = NetworkCheckResult.Builder.class)
@JsonPropertyOrder({"status", "gapPercent", "solveSeconds"})
public interface NetworkCheckResult extends StudyResult {

    /** Those furthest outside their band first, and then those nearest to its edge. */
    List<BusCheck> buses();

    /** The most loaded first. */
    List<BranchCheck> branches();

    /** The steps at which broken limits are at their worst, worst first; then those of the extremes. */
    List<StepCheck> worstSteps();

    /** Every step that has a solution, in order. */
    List<StepCheck> steps();

    final class Builder extends ImmutableNetworkCheckResult.Builder { }
}
