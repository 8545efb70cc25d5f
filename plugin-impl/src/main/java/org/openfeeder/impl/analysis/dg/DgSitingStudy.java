// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.dg;

import com.google.auto.service.AutoService;
import org.openfeeder.LimitType;
import org.openfeeder.State;
import org.openfeeder.dg.DgPlan;
import org.openfeeder.dg.DgSiting;
import org.openfeeder.dg.DgSitingParameters;
import org.openfeeder.dg.DgSitingResult;
import org.openfeeder.dg.DgUnit;
import org.openfeeder.dg.RankedBus;
import org.openfeeder.impl.network.apply.NewEquipment;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.search.generators.SiteSearch;
import org.openfeeder.impl.search.generators.SitingProblem;
import org.openfeeder.impl.search.generators.Sizer;
import org.openfeeder.impl.search.generators.Sizing;
import org.openfeeder.impl.search.generators.UnitRules;
import org.openfeeder.impl.search.survey.Survey;
import org.openfeeder.impl.study.run.AbstractStudyProvider;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.validate.Scenario;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;

import java.util.Comparator;
import java.util.List;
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
        Survey survey = study.survey(parameters.candidateBuses());
        survey.requireGeneration();
        UnitRules rules = UnitRules.of(parameters);
        SitingProblem problem = new SitingProblem(survey, study.levels(), parameters, study.control());
        Sizer sizer = new Sizer(problem, rules);
        List<Sizing> alone = survey.ask(spot -> sizer.size(List.of(spot))).stream().sorted(Sizing.BEST_FIRST).toList();
        List<String> failed = alone.stream().filter(sizing -> Double.isInfinite(sizing.violation())).map(sizing -> sizing.spots().getFirst().busId()).toList();
        if (!failed.isEmpty()) {
            study.warn("The load flow has no solution with any of sizesKw at " + Words.list(failed) + ", which the ranking leaves out");
        }
        SiteSearch search = new SiteSearch(problem, rules, sizer, alone);
        List<Sizing> found = search.run();
        List<Sizing> best = found.stream().filter(sizing -> sizing.violation() == 0 || found.getFirst().violation() > 0).limit(parameters.solutionCount()).toList();
        List<DgPlan> plans = Workers.map(best.size(), i -> plan(study, problem, best.get(i)));
        return new DgSitingResult.Builder().from(study.conclude(plans.getFirst().state().violations().isEmpty(), search.isExhaustive(), null)).solutions(plans)
            .initialObjective(problem.objectiveKw(study.initial()))
            .ranking(alone.stream().filter(sizing -> Double.isFinite(sizing.violation())).map(sizing -> new RankedBus.Builder().busId(sizing.spots().getFirst().busId())
                .objective(sizing.objectiveKw()).pKw(1000 * sizing.mw(0)).qKvar(1000 * sizing.mvar(0)).withinLimits(sizing.violation() == 0).build()).toList()).build();
    }

    private static DgPlan plan(Study study, SitingProblem problem, Sizing sizing) {
        List<DgUnit> units = IntStream.range(0, sizing.spots().size()).mapToObj(unit -> new DgUnit.Builder().busId(sizing.spots().get(unit).busId())
                .id(study.freeId("DG_" + sizing.spots().get(unit).busId())).pKw(1000 * sizing.mw(unit)).qKvar(1000 * sizing.mvar(unit)).build())
            .sorted(Comparator.comparing(DgUnit::busId, Words.ID_ORDER)).toList();
        State state = units.isEmpty() ? study.initial() : study.validate(Scenario.of(NewEquipment.generators(units), study.loadLevels()));
        double objective = problem.objectiveKw(state);
        study.compare("the objective", sizing.objectiveKw(), objective, 1e-3);
        return new DgPlan.Builder().objective(objective).state(state).units(units).build();
    }
}
