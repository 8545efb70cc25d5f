// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.tables;

import org.jspecify.annotations.Nullable;
import org.openfeeder.Plan;
import org.openfeeder.PlanResult;
import org.openfeeder.Status;
import org.openfeeder.StudyResult;
import org.openfeeder.TimeSeries;
import org.openfeeder.impl.support.Words;

/**
 * What a result stands for.
 *
 * @param plan the one to apply; null for a study that makes none
 * @param verdict the status in plain words
 * @param coverage the levels, and the steps that they stand for
 */
public record Claim(@Nullable Plan plan, String verdict, String coverage) {
    /** A wider gap says more about the bound than about the plan. */
    private static final double TELLING_GAP_PERCENT = 50;

    public static Claim of(StudyResult result) {
        if (result instanceof PlanResult<?> plans) {
            return of(result, plans.best());
        }
        return new Claim(null, result.status() == Status.LIMITS_VIOLATED ? "the network breaks limits as it stands"
            : result.stoppedEarly() ? "stopped before every bus was studied" : "every bus was studied on the AC equations", coverage(result));
    }

    public static Claim of(StudyResult result, @Nullable Plan plan) {
        Double gap = result.gapPercent();
        String meaning = switch (result.status()) {
            case OPTIMAL -> "proven on the AC equations: no better plan exists";
            case FEASIBLE -> "meets the hard limits, but is not proven the best"
                + (gap == null || gap > TELLING_GAP_PERCENT ? "" : "; no plan is more than " + Words.number(Math.ceil(gap * 100) / 100) + "% better");
            case LIMITS_VIOLATED -> "no plan found meets all the hard limits; this one mends what the study can";
        };
        return new Claim(plan, meaning, coverage(result));
    }

    private static String coverage(StudyResult result) {
        TimeSeries time = result.initial().timeSeries();
        long weighted = result.loadLevels().stream().filter(level -> level.hours() > 0).count();
        String levels = Words.count(weighted, "load level");
        return time == null || time.steps() == weighted ? levels : "limits checked at " + Words.count(time.steps(), "step") + ", means taken at " + levels;
    }
}
