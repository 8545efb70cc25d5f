// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.dg;

import com.google.auto.service.AutoService;
import org.openfeeder.LimitType;
import org.openfeeder.State;
import org.openfeeder.Violation;
import org.openfeeder.dg.DgPlan;
import org.openfeeder.dg.DgSiting;
import org.openfeeder.dg.DgSitingParameters;
import org.openfeeder.dg.DgSitingResult;
import org.openfeeder.dg.DgUnit;
import org.openfeeder.dg.RankedBus;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.network.apply.NewEquipment;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.search.generators.Ranking;
import org.openfeeder.impl.search.generators.Screening;
import org.openfeeder.impl.search.generators.SiteSearch;
import org.openfeeder.impl.search.generators.SitingProblem;
import org.openfeeder.impl.search.generators.Sizer;
import org.openfeeder.impl.search.generators.Sizing;
import org.openfeeder.impl.search.generators.UnitRules;
import org.openfeeder.impl.search.survey.Spot;
import org.openfeeder.impl.search.survey.Survey;
import org.openfeeder.impl.study.run.AbstractStudyProvider;
import org.openfeeder.impl.study.run.BrokenLimits;
import org.openfeeder.impl.study.run.Means;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.validate.Scenario;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs a DG siting study. */
@AutoService(DgSiting.Provider.class)
public final class DgSitingStudy extends AbstractStudyProvider<DgSitingParameters, DgSitingResult> implements DgSiting.Provider {

    public DgSitingStudy() {
        super(DgSiting.ANALYSIS);
    }

    @Override
    protected List<FlowLimit> sourceLimits(DgSitingParameters parameters) {
        return parameters.allowReverseFlow() ? List.of() : List.of(FlowLimit.noReverse(LimitType.ACTIVE_POWER), FlowLimit.noReverse(LimitType.REACTIVE_POWER));
    }

    @Override
    protected DgSitingResult solve(Study study, DgSitingParameters parameters) {
        Set<String> sources = study.feeder().sources().stream().map(Source::id).collect(Collectors.toSet());
        // More generation can lessen a reverse flow only by burning it in the lines.
        Predicate<Violation> isExport = violation -> violation.type() == LimitType.ACTIVE_POWER && sources.contains(violation.elementId());
        study.initial().violations().stream().filter(isExport).forEach(export -> study.warn("Existing generation breaks the limit on reverse flow: it sends "
            + Words.number(-export.value()) + " kW back to '" + export.elementId() + "' at level '" + export.level() + "', and no new unit can mend that, so its buses take none"));
        Set<String> exporting = study.initial().violations().stream().filter(isExport).map(Violation::elementId).collect(Collectors.toSet());
        Found found = new BrokenLimits(study, Means.PURCHASES, List.of(study.initial()), violation -> true)
            .search(isExport, grid -> search(study, grid, exporting, parameters), own -> own.plans().getFirst().state());
        if (!found.unsolved().isEmpty()) {
            study.warn("The load flow has no solution with any of sizesKw at " + Words.list(found.unsolved()) + ", which the ranking leaves out");
        }
        if (found.undecided() > 0) {
            study.warn("The network is too large to size a unit at every bus, and screening could not rule out " + Words.count(found.undecided(), "bus")
                    + " of the others, so a better plan may exist. Raise timeLimitSeconds, or choose fewer candidates");
        }
        return new DgSitingResult.Builder().from(study.conclude(found.plans().getFirst().state().violations().isEmpty(), found.exhaustive(), null)).solutions(found.plans())
            .initialObjective(found.initialObjective()).ranking(found.ranking()).build();
    }

    private static Found search(Study study, Grid grid, Set<String> exporting, DgSitingParameters parameters) {
        Survey survey = study.survey(grid, parameters.candidateBuses());
        Level.requireGeneration(study.levels());
        UnitRules rules = UnitRules.of(parameters);
        SitingProblem problem = new SitingProblem(survey, study.levels(), parameters, study.control());
        Sizer sizer = new Sizer(problem, rules);
        Predicate<Spot> hasRoom = spot -> spot.owner().part().sources().stream().noneMatch(source -> exporting.contains(source.id()));
        Ranking ranked = new Screening(problem, sizer).rank(hasRoom);
        List<Sizing> alone = ranked.sizings();
        SiteSearch search = new SiteSearch(problem, rules, sizer, ranked.only(hasRoom));
        List<Sizing> found = search.run();
        List<Sizing> best = found.stream().filter(sizing -> sizing.violation() == 0 || found.getFirst().violation() > 0).limit(parameters.solutionCount()).toList();
        boolean strict = grid.rules().leeway().equals(Leeway.NONE);
        List<RankedBus> ranking = alone.stream().filter(sizing -> Double.isFinite(sizing.violation()))
            .map(sizing -> new RankedBus.Builder().busId(sizing.spots().getFirst().busId()).objective(sizing.objectiveKw()).pKw(1000 * sizing.mw(0)).qKvar(1000 * sizing.mvar(0))
                .withinLimits(strict && sizing.violation() == 0).estimated(ranked.isEstimate(sizing)).build()).toList();
        List<String> unsolved = alone.stream().filter(sizing -> Double.isInfinite(sizing.violation())).map(sizing -> sizing.spots().getFirst().busId()).toList();
        return new Found(Workers.map(best.size(), i -> plan(study, problem, best.get(i))), ranking, unsolved, ranked.undecided(), problem.objectiveKw(study.initial()), search.isExhaustive());
    }

    private static DgPlan plan(Study study, SitingProblem problem, Sizing sizing) {
        List<DgUnit> units = IntStream.range(0, sizing.spots().size()).mapToObj(unit -> unit(study, sizing, unit))
            .sorted(Comparator.comparing(DgUnit::busId, Words.ID_ORDER)).toList();
        State state = units.isEmpty() ? study.initial() : study.validate(Scenario.of(NewEquipment.generators(units), study.loadLevels()));
        double objective = problem.objectiveKw(state);
        study.compare("the objective", sizing.objectiveKw(), objective, 1e-3);
        return new DgPlan.Builder().objective(objective).state(state).isolation(study.restrictions().isolation()).units(units).build();
    }

    private static DgUnit unit(Study study, Sizing sizing, int unit) {
        Spot spot = sizing.spots().get(unit);
        String busId = spot.busId();
        boolean compensator = sizing.mw(unit) < Sizing.LEAST_ACTIVE_SHARE * Math.abs(sizing.mvar(unit));
        return new DgUnit.Builder().from(spot.owner().part().hookup(spot.site())).busId(busId).id(study.freeId((compensator ? "VAR_" : "DG_") + busId))
            .pKw(compensator ? 0 : 1000 * sizing.mw(unit)).qKvar(1000 * sizing.mvar(unit)).build();
    }

    private record Found(List<DgPlan> plans, List<RankedBus> ranking, List<String> unsolved, int undecided, double initialObjective, boolean exhaustive) {
    }
}
