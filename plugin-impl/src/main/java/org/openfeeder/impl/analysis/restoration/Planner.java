// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.restoration;

import org.openfeeder.Status;
import org.openfeeder.Violation;
import org.openfeeder.impl.network.graph.Surroundings;
import org.openfeeder.impl.network.model.Failure;
import org.openfeeder.impl.study.run.Tolerance;
import org.openfeeder.reconfiguration.SwitchingStep;
import org.openfeeder.restoration.ContingencyPlan;

import java.util.Objects;
import java.util.stream.Stream;

/** Finds the plan for a failure. It looks at the neighbouring feeders first, and further only if they do not take all the load. Safe for any thread. */
final class Planner {
    private static final int NEAR_OPERATIONS = 2;
    private static final int FAR_OPERATIONS = 8;

    private final Intact intact;
    private final int maxOperations;
    private final double effort;

    Planner(Intact intact, double effort) {
        this.intact = intact;
        this.effort = effort;
        maxOperations = Objects.requireNonNullElse(intact.parameters.maxSwitchingOperations(), Integer.MAX_VALUE);
    }

    /** Without its id, and what has failed. */
    ContingencyPlan plan(Failure failure) {
        Surroundings.Reach near = intact.surroundings.around(failure, NEAR_OPERATIONS);
        if (!near.complete() && !intact.mendsVoltages) {
            Remedy quick = new Remedy(intact, intact.scene(near), failure, intact.grid.rules());
            if (quick.restoreAll(Math.min(NEAR_OPERATIONS, maxOperations), effort)) {
                return named(quick.plan().status(Status.OPTIMAL));
            }
        }
        Surroundings.Reach far = intact.surroundings.around(failure, intact.mendsVoltages ? Integer.MAX_VALUE : FAR_OPERATIONS);
        Intact.Scene scene = intact.scene(far);
        Remedy remedy = new Remedy(intact, scene, failure, intact.grid.rules());
        remedy.restoreMost(maxOperations, effort);
        if (!remedy.isWithinLimits()) {
            return makingNothingWorse(remedy, scene, failure);
        }
        boolean seesAll = far.complete() || maxOperations <= FAR_OPERATIONS || remedy.isWhole() && remedy.operations() <= FAR_OPERATIONS;
        return named(remedy.plan().status(remedy.isProven() && seesAll ? Status.OPTIMAL : Status.FEASIBLE));
    }

    /** Where the failure itself breaks a limit that no switching mends, that must not keep other load dark. */
    private ContingencyPlan makingNothingWorse(Remedy failed, Intact.Scene scene, Failure failure) {
        Tolerance wider = intact.tolerating(Stream.concat(intact.tolerance.violations().stream(), failed.violationsBeforeSwitching().stream()));
        Remedy remedy = new Remedy(intact, scene, failure, wider.applyTo(scene.grid()).rules());
        remedy.restoreMost(maxOperations, effort);
        ContingencyPlan plan = named(remedy.plan().status(Status.LIMITS_VIOLATED));
        Violation worst = remedy.worstBeyond(intact.grid.rules().leeway()).orElse(null);
        // With more room to move, the search may have come upon a plan that needs none.
        boolean isWithinLimits = worst == null && plan.lossesKw() != null;
        return new ContingencyPlan.Builder().from(plan).status(isWithinLimits ? Status.FEASIBLE : Status.LIMITS_VIOLATED).stoppedBy(worst)
            .sequence(plan.sequence().stream().map(step -> new SwitchingStep.Builder().from(step).withinLimits(false).build()).toList()).build();
    }

    private static ContingencyPlan named(ContingencyPlan.Builder plan) {
        return plan.id("").build();
    }
}
