// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.steps;

import org.openfeeder.impl.flow.NewPlant;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.steps.Holds;
import org.openfeeder.impl.flow.steps.Series;
import org.openfeeder.impl.flow.steps.SeriesRun;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Steps;
import org.openfeeder.impl.study.validate.LoadFlows;

import java.util.List;
import java.util.Map;

/** Solves feeders at the steps of a study's profile. */
public record StepSolver(GridRules rules, Runnable checkpoint) {

    public Series solve(Feeder feeder, Steps steps) {
        return run(steps, Holds.NONE, Map.of()).of(parts(feeder));
    }

    /** One part with new plants, on the caller's thread. */
    public Series solve(Part part, Steps steps, List<NewPlant> plants) {
        return run(steps, Holds.NONE, Map.of()).of(part, plants);
    }

    List<Part> parts(Feeder feeder) {
        return LoadFlows.gridOf(feeder, Levels.own(feeder), rules).parts();
    }

    SeriesRun run(Steps steps, Holds holds, Map<String, Double> bandFactors) {
        return new SeriesRun(steps, rules.serviceBands(), holds, bandFactors, checkpoint);
    }
}
