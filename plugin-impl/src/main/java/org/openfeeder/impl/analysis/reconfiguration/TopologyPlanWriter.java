// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.reconfiguration;

import org.openfeeder.State;
import org.openfeeder.Status;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.network.apply.SwitchingChanges;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Reenergised;
import org.openfeeder.impl.search.topology.NetworkSearch;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.search.topology.rating.Configuration;
import org.openfeeder.impl.search.topology.sequence.Sequencer;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.validate.Scenario;
import org.openfeeder.impl.support.Words;
import org.openfeeder.reconfiguration.OperationsRow;
import org.openfeeder.reconfiguration.ReconfigurationPlan;
import org.openfeeder.reconfiguration.SwitchingStep;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Turns the areas' topologies into validated plans with their sequences, and into the rows of the table. */
final class TopologyPlanWriter {

    private final Study study;
    private final Grid grid;
    private final SwitchingScope scope;
    private final List<AreaProblem> areas;

    TopologyPlanWriter(Study study, Grid grid, SwitchingScope scope, List<AreaProblem> areas) {
        this.study = study;
        this.grid = grid;
        this.scope = scope;
        this.areas = areas;
    }

    static Outcome outcome(List<Configuration> plan) {
        return plan.stream().map(Configuration::outcome).reduce(Outcome.NOTHING, Outcome::plus);
    }

    ReconfigurationPlan plan(List<Configuration> plan) {
        List<SwitchingStep> sequence = new Sequencer(grid, areas).order(plan).stream().map(this::strictly).toList();
        State state = sequence.isEmpty() ? study.initial() : study.validate(Scenario.of(SwitchingChanges.of(sequence), study.loadLevels()));
        study.compare("the losses in kW", 1000 * outcome(plan).lossesMw(), state.lossesKw(), 1e-3);
        Feeder switched = Sequencer.switching(sequence).applyTo(study.feeder());
        return new ReconfigurationPlan.Builder().objective(state.lossesKw()).state(state).isolation(study.restrictions().isolation()).open(scope.open(switched))
            .operations(NetworkSearch.operations(plan)).sequence(sequence).reenergised(Reenergised.between(study.feeder(), switched)).build();
    }

    OperationsRow row(NetworkSearch.Row row) {
        Outcome outcome = outcome(row.plan());
        return new OperationsRow.Builder().operations(NetworkSearch.operations(row.plan())).lossesKw(1000 * outcome.lossesMw())
            .status(!outcome.isWithinLimits() || hasLeeway() ? Status.LIMITS_VIOLATED : row.proven() ? Status.OPTIMAL : Status.FEASIBLE)
            .close(operated(row.plan(), false)).open(operated(row.plan(), true)).build();
    }

    /** A state within the search's leeway may still break the limits themselves. */
    private SwitchingStep strictly(SwitchingStep step) {
        return hasLeeway() ? new SwitchingStep.Builder().from(step).withinLimits(false).build() : step;
    }

    private boolean hasLeeway() {
        return !grid.rules().leeway().equals(Leeway.NONE);
    }

    private List<String> operated(List<Configuration> plan, boolean opened) {
        return IntStream.range(0, areas.size()).boxed().flatMap(i -> {
            Area area = areas.get(i).area;
            return area.elementIds(Arrays.stream(plan.get(i).operated()).filter(e -> area.closedAtStart[e] == opened)).stream();
        }).sorted(Words.ID_ORDER).toList();
    }
}
