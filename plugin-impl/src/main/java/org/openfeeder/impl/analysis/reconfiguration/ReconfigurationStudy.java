// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.reconfiguration;

import com.google.auto.service.AutoService;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.EquivalentOpenings;
import org.openfeeder.impl.search.topology.NetworkSearch;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.search.topology.rating.Configuration;
import org.openfeeder.impl.study.run.AbstractStudyProvider;
import org.openfeeder.impl.study.run.BrokenLimits;
import org.openfeeder.impl.study.run.Means;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.run.SwitchingWarnings;
import org.openfeeder.impl.support.Workers;
import org.openfeeder.reconfiguration.OperationsRow;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationParameters;
import org.openfeeder.reconfiguration.ReconfigurationPlan;
import org.openfeeder.reconfiguration.ReconfigurationResult;

import java.util.ArrayList;
import java.util.List;

/** Runs a reconfiguration. */
@AutoService(Reconfiguration.Provider.class)
public final class ReconfigurationStudy extends AbstractStudyProvider<ReconfigurationParameters, ReconfigurationResult> implements Reconfiguration.Provider {

    public ReconfigurationStudy() {
        super(Reconfiguration.ANALYSIS);
    }

    @Override
    protected ReconfigurationResult solve(Study study, ReconfigurationParameters parameters) {
        SwitchingScope scope = SwitchingScope.of(study, parameters);
        Found found = new BrokenLimits(study, Means.SWITCHING, List.of(study.initial()), violation -> true)
            .search(violation -> false, grid -> search(study, grid, scope, parameters), own -> own.plans().getFirst().state());
        ReconfigurationPlan best = found.plans().getFirst();
        warnOfSequence(study, best);
        return new ReconfigurationResult.Builder().from(study.conclude(best.state().violations().isEmpty(), found.proven(), found.gapPercent()))
            .solutions(found.plans()).lossesByOperations(found.rows()).build();
    }

    private static Found search(Study study, Grid grid, SwitchingScope scope, ReconfigurationParameters parameters) {
        List<Area> graphs = scope.areas(grid);
        SwitchingScope.warnOfLoops(study, graphs);
        List<AreaProblem> areas = Workers.map(graphs.size(),
            i -> new AreaProblem(EquivalentOpenings.merge(graphs.get(i), parameters.solutionCount() == 1), grid.loadFlow(), study.control()));
        NetworkSearch search = new NetworkSearch(areas, parameters);
        List<List<Configuration>> found = search.run();
        if (found.isEmpty()) {
            throw new StudyException("No radial topology was found in which the load flow has a solution: the network needs its loops to carry its load");
        }
        Outcome best = TopologyPlanWriter.outcome(found.getFirst());
        List<List<Configuration>> kept = found.stream().filter(plan -> TopologyPlanWriter.outcome(plan).isWithinLimits() || !best.isWithinLimits()).toList();
        TopologyPlanWriter writer = new TopologyPlanWriter(study, grid, scope, areas);
        List<ReconfigurationPlan> plans = new ArrayList<>();
        List<OperationsRow> rows = new ArrayList<>();
        // Validation uses one core, so the table is made meanwhile.
        List<Runnable> jobs = List.of(() -> plans.addAll(Workers.map(kept.size(), i -> writer.plan(kept.get(i)))),
            () -> search.table(kept.getFirst()).forEach(row -> rows.add(writer.row(row))));
        Workers.run(jobs.size(), job -> jobs.get(job).run());
        Double gap = Double.isNaN(search.lowerBoundMw()) || best.lossesMw() <= 0 ? null : Math.clamp(100 * (1 - search.lowerBoundMw() / best.lossesMw()), 0, 100);
        return new Found(plans, rows, search.isProven() && best.isWithinLimits(), gap);
    }

    private static void warnOfSequence(Study study, ReconfigurationPlan plan) {
        if (plan.sequence().stream().anyMatch(step -> !step.withinLimits()) && plan.state().violations().isEmpty() && study.initial().violations().isEmpty()) {
            study.warn("A state on the way to the best plan is not known to meet the limits: see its sequence");
        }
        SwitchingWarnings.give(study, plan.sequence(), plan.reenergised());
    }

    private record Found(List<ReconfigurationPlan> plans, List<OperationsRow> rows, boolean proven, @Nullable Double gapPercent) {
    }
}
