// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.reconfiguration;

import com.google.auto.service.AutoService;
import org.openfeeder.State;
import org.openfeeder.Status;
import org.openfeeder.StudyException;
import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.network.apply.SwitchingChanges;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaBuilder;
import org.openfeeder.impl.network.graph.Edge;
import org.openfeeder.impl.network.graph.EquivalentOpenings;
import org.openfeeder.impl.network.graph.Switchable;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.PhaseLine;
import org.openfeeder.impl.search.topology.NetworkSearch;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.search.topology.rating.Configuration;
import org.openfeeder.impl.search.topology.sequence.Sequencer;
import org.openfeeder.impl.study.run.AbstractStudyProvider;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.validate.Scenario;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;
import org.openfeeder.reconfiguration.OperationsRow;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationParameters;
import org.openfeeder.reconfiguration.ReconfigurationPlan;
import org.openfeeder.reconfiguration.ReconfigurationResult;
import org.openfeeder.reconfiguration.SwitchingStep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a reconfiguration. */
@AutoService(Reconfiguration.Provider.class)
public final class ReconfigurationStudy extends AbstractStudyProvider<ReconfigurationParameters, ReconfigurationResult> implements Reconfiguration.Provider {

    private static final double TRANSMISSION_KV = 100;

    public ReconfigurationStudy() {
        super(Reconfiguration.ANALYSIS);
    }

    @Override
    protected ReconfigurationResult solve(Study study, ReconfigurationParameters parameters) {
        Set<String> switchable = Switchable.of(study.feeder(), parameters.switchable());
        List<Area> graphs = AreaBuilder.of(study.feeder(), study.levels(), study.rules(), switchable, study.grid().loadFlow().separatesFeeders());
        inspect(study, graphs, parameters);
        List<AreaProblem> areas = Workers.map(graphs.size(),
            i -> new AreaProblem(EquivalentOpenings.merge(graphs.get(i), parameters.solutionCount() == 1), study.grid().loadFlow(), study.control()));
        NetworkSearch search = new NetworkSearch(areas, parameters);
        List<List<Configuration>> found = search.run();
        if (found.isEmpty()) {
            throw new StudyException("No radial topology was found in which the load flow has a solution: the network needs its loops to carry its load");
        }
        boolean withinLimits = outcome(found.getFirst()).isWithinLimits();
        List<List<Configuration>> kept = found.stream().filter(plan -> outcome(plan).isWithinLimits() || !withinLimits).toList();
        List<List<Object>> done = Workers.map(2, job -> job == 0 ? List.copyOf(Workers.map(kept.size(), i -> plan(study, areas, switchable, kept.get(i))))
            : List.copyOf(search.table(kept.getFirst())));
        List<ReconfigurationPlan> plans = done.getFirst().stream().map(ReconfigurationPlan.class::cast).toList();
        warnOfPoles(study, plans.getFirst());
        List<OperationsRow> rows = done.getLast().stream().map(row -> row(areas, (NetworkSearch.Row) row)).toList();
        if (plans.getFirst().sequence().stream().anyMatch(step -> !step.withinLimits()) && withinLimits && study.initial().violations().isEmpty()) {
            study.warn("A state on the way to the best plan is not known to meet the limits: see its sequence");
        }
        double lossesMw = outcome(kept.getFirst()).lossesMw();
        Double gap = Double.isNaN(search.lowerBoundMw()) || lossesMw <= 0 ? null : Math.clamp(100 * (1 - search.lowerBoundMw() / lossesMw), 0, 100);
        return new ReconfigurationResult.Builder().from(study.conclude(plans.getFirst().state().violations().isEmpty(), search.isProven() && withinLimits, gap))
            .solutions(plans).lossesByOperations(rows).build();
    }

    private static void inspect(Study study, List<Area> areas, ReconfigurationParameters parameters) {
        List<String> looped = new ArrayList<>();
        boolean highVoltage = false;
        for (Area area : areas) {
            for (int e : Arrays.stream(area.nearestTree()).filter(open -> area.closedAtStart[open] && area.isFirm(open)).toArray()) {
                looped.add(area.edges.get(e).elementId());
                highVoltage |= area.vertices.get(area.from[e]).node().nominalKv() >= TRANSMISSION_KV;
            }
        }
        long plants = study.feeder().generators().stream().filter(generator -> generator.control() != null).count() - study.feeder().sources().size();
        if (parameters.switchable() == null && looped.size() >= 3 && plants >= (highVoltage ? 1 : 4)) {
            throw new StudyException("This looks like a transmission network: it is run with " + looped.size() + " loops and " + plants + " power plants that regulate voltage, "
                + "and reconfiguration would make it radial. If that is meant, list what may be opened in switchable");
        }
        if (!looped.isEmpty()) {
            study.warn("The network is run with " + Words.count(looped.size(), "loop") + ", as through " + Words.list(looped) + ". Every plan is radial, and so may lose more");
        }
        List<String> chords = areas.stream().flatMap(area -> area.edges.stream()).filter(edge -> edge.role() == Edge.Role.CHORD).map(edge -> edge.branches().getFirst().id()).toList();
        if (!chords.isEmpty()) {
            study.warn("Nothing switchable opens the loop through " + Words.list(chords) + ", so it stays closed");
        }
        if (areas.stream().allMatch(area -> area.nearestTree().length == 0)) {
            study.warn("No switchable element makes or opens a loop, so there is no other topology. Are the ties in the network, and in switchable?");
        }
    }

    /** A crew must operate every pole, and a plan names only the branch. */
    private static void warnOfPoles(Study study, ReconfigurationPlan plan) {
        for (String id : plan.sequence().stream().flatMap(step -> Stream.concat(step.close().stream(), step.open().stream())).toList()) {
            PhaseData data = study.feeder().phases().get(id);
            if (data != null && data.lines().size() > 1) {
                study.warn("'" + id + "' stands for " + Words.list(data.lines().stream().map(PhaseLine::name).toList()) + ", which lie side by side and are operated together");
            }
        }
    }

    private static Set<String> openNow(Study study, Set<String> switchable) {
        Set<String> open = new TreeSet<>(Words.ID_ORDER);
        study.feeder().switches().stream().filter(link -> !link.closed()).forEach(link -> open.add(link.id()));
        study.feeder().branches().stream().filter(branch -> !branch.isClosed()).forEach(branch -> open.add(branch.id()));
        open.retainAll(switchable);
        return open;
    }

    private static ReconfigurationPlan plan(Study study, List<AreaProblem> areas, Set<String> switchable, List<Configuration> plan) {
        List<SwitchingStep> sequence = new Sequencer(study.grid(), study.control(), areas).order(plan);
        State state = sequence.isEmpty() ? study.initial() : study.validate(Scenario.of(SwitchingChanges.of(sequence), study.loadLevels()));
        study.compare("the losses in kW", 1000 * outcome(plan).lossesMw(), state.lossesKw(), 1e-3);
        Set<String> open = openNow(study, switchable);
        operated(areas, plan, false).forEach(open::remove);
        open.addAll(operated(areas, plan, true));
        return new ReconfigurationPlan.Builder().objective(state.lossesKw()).state(state).open(open).operations(NetworkSearch.operations(plan)).sequence(sequence).build();
    }

    private static OperationsRow row(List<AreaProblem> areas, NetworkSearch.Row row) {
        Outcome outcome = outcome(row.plan());
        return new OperationsRow.Builder().operations(NetworkSearch.operations(row.plan())).lossesKw(1000 * outcome.lossesMw())
            .status(!outcome.isWithinLimits() ? Status.LIMITS_VIOLATED : row.proven() ? Status.OPTIMAL : Status.FEASIBLE)
            .close(operated(areas, row.plan(), false)).open(operated(areas, row.plan(), true)).build();
    }

    private static List<String> operated(List<AreaProblem> areas, List<Configuration> plan, boolean opened) {
        return IntStream.range(0, areas.size()).boxed().flatMap(i -> Sequencer.ids(areas.get(i).area,
            Arrays.stream(plan.get(i).operated()).filter(e -> areas.get(i).area.closedAtStart[e] == opened)).stream()).sorted(Words.ID_ORDER).toList();
    }

    private static Outcome outcome(List<Configuration> plan) {
        return plan.stream().map(Configuration::outcome).reduce(Outcome.NOTHING, Outcome::plus);
    }
}
