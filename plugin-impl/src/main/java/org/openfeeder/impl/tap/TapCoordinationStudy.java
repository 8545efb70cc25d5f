// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.tap;

import com.google.auto.service.AutoService;
import org.openfeeder.State;
import org.openfeeder.StudyException;
import org.openfeeder.StudyResult;
import org.openfeeder.impl.combine.Combination;
import org.openfeeder.impl.flow.Circuit;
import org.openfeeder.impl.flow.Circuits;
import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.grid.GridRules;
import org.openfeeder.impl.model.Words;
import org.openfeeder.impl.study.AbstractStudyProvider;
import org.openfeeder.impl.study.Study;
import org.openfeeder.impl.study.Workers;
import org.openfeeder.tap.Setpoint;
import org.openfeeder.tap.TapCoordination;
import org.openfeeder.tap.TapCoordinationParameters;
import org.openfeeder.tap.TapCoordinationResult;
import org.openfeeder.tap.TapPlan;

import java.util.List;
import java.util.Map;

/** Runs a tap coordination. */
@AutoService(TapCoordination.Provider.class)
public final class TapCoordinationStudy extends AbstractStudyProvider<TapCoordinationParameters, TapCoordinationResult> implements TapCoordination.Provider {

    public TapCoordinationStudy() {
        super(TapCoordination.ANALYSIS);
    }

    /** The study sets the devices itself. */
    @Override
    protected GridRules rules(TapCoordinationParameters parameters) {
        return super.rules(parameters).withRegulators(false);
    }

    /** A week of quarter hours. Steps that are grouped lose their order. */
    @Override
    protected int maxSteps() {
        return 700;
    }

    @Override
    protected TapCoordinationResult solve(Study study, TapCoordinationParameters parameters) {
        List<Circuit> circuits = Circuits.of(study.feeder(), study.levels(), study.rules(), parameters.objective() == TapCoordinationParameters.Objective.REACTIVE_FLOW);
        Actuators.check(circuits, parameters);
        double initialObjective = TapPlanWriter.objective(study.initial(), parameters);
        double size = initialObjective + (parameters.objective() == TapCoordinationParameters.Objective.VOLTAGE_DEVIATION ? 0.01
            : 1 + 0.01 * study.initial().levels().stream().mapToDouble(level -> Math.abs(level.sourceKw())).max().orElse(0));
        List<ControlProblem> problems = circuits.stream()
            .map(circuit -> new ControlProblem(circuit, Actuators.of(circuit, parameters, study::warn), study.levels(), parameters, study.control(), size)).toList();
        long controlled = problems.stream().filter(problem -> !problem.actuators.isEmpty()).count();
        if (controlled == 0) {
            throw nothingToControl(circuits);
        }
        List<ScheduleSearch> searches = problems.stream().map(ScheduleSearch::new).toList();
        List<List<Schedule>> found = Workers.map(searches.size(), i -> searches.get(i).run(1.0 / controlled));
        if (found.stream().anyMatch(List::isEmpty)) {
            throw new StudyException("No setting was found at which the load flow has a solution at every level");
        }
        List<List<Schedule>> best = new Combination<>(found.stream().map(own -> own.stream().map(one -> new Combination.Offer<>(one, one.cost() - own.getFirst().cost(), new double[0], 0))
            .toList()).toList(), new double[0], parameters.solutionCount()).best().stream().map(Combination.Pick::choices).toList();
        TapPlanWriter writer = new TapPlanWriter(study, problems, parameters);
        List<TapPlan> plans = study.inValidatedOrder(Workers.map(best.size(), i -> writer.write(best.get(i))));
        boolean withinLimits = plans.getFirst().state().violations().isEmpty();
        boolean regulated = circuits.stream().flatMap(circuit -> circuit.controls().stream()).anyMatch(Control::regulates);
        State local = regulated ? study.underLocalControl() : study.initial();
        warnOfNarrowDeadbands(study, circuits, plans.getFirst());
        double objective = plans.getFirst().objective();
        if (TapPlanWriter.objective(local, parameters) < 0.999 * objective && local.violations().size() <= plans.getFirst().state().violations().size()) {
            study.warn("Local control does better than this plan, so think twice before applying it"
                + (study.feeder().isUnbalanced() ? ". It sets each phase's regulator on its own, and the plan moves them together" : ""));
        }
        double bound = problems.getFirst().costUnit * searches.stream().mapToDouble(ScheduleSearch::lowerBound).sum();
        StudyResult conclusion = study.conclude(withinLimits, searches.stream().allMatch(ScheduleSearch::isProven),
            Double.isNaN(bound) || objective <= 0 ? null : Math.clamp(100 * (1 - bound / objective), 0, 100));
        return new TapCoordinationResult.Builder().from(conclusion).solutions(plans.stream().filter(plan -> plan.state().violations().isEmpty() || !withinLimits).toList())
            .objective(parameters.objective()).initialObjective(initialObjective).localControl(local).localControlObjective(TapPlanWriter.objective(local, parameters)).build();
    }

    private static StudyException nothingToControl(List<Circuit> circuits) {
        List<String> offLoad = circuits.stream().flatMap(circuit -> circuit.controls().stream()).filter(Actuators::isOffLoad).map(Control::id).toList();
        return new StudyException("There is nothing to control: no energised on-load tap changer and no switchable bank or reactor may move"
            + (offLoad.isEmpty() ? "" : ". With moveOffLoadTaps=true, the off-load tap changers " + Words.list(offLoad) + " could"));
    }

    private static void warnOfNarrowDeadbands(Study study, List<Circuit> circuits, TapPlan plan) {
        Map<String, Setpoint> setpoints = plan.schedule().getFirst().setpoints();
        List<String> narrow = circuits.stream().flatMap(circuit -> circuit.controls().stream().filter(control -> control.regulation() != null && setpoints.containsKey(control.id())
            && control.regulation().deadbandPu() * circuit.nominalKv(control.watchedBus()) < Setpoints.stepKv(setpoints.get(control.id())))).map(Control::id).toList();
        if (!narrow.isEmpty()) {
            study.warn("The deadband of " + Words.list(narrow) + " is narrower than one step, so local control may hunt. The plan's setpoints are wider");
        }
    }
}
