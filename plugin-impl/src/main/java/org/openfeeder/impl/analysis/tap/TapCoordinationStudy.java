// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.tap;

import com.google.auto.service.AutoService;
import org.openfeeder.State;
import org.openfeeder.StudyException;
import org.openfeeder.TimeSeries;
import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.search.settings.Actuator;
import org.openfeeder.impl.search.settings.Actuators;
import org.openfeeder.impl.search.settings.Setpoints;
import org.openfeeder.impl.study.run.AbstractStudyProvider;
import org.openfeeder.impl.study.run.BrokenLimits;
import org.openfeeder.impl.study.run.Means;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.support.Words;
import org.openfeeder.tap.Setpoint;
import org.openfeeder.tap.TapCoordination;
import org.openfeeder.tap.TapCoordinationParameters;
import org.openfeeder.tap.TapCoordinationResult;
import org.openfeeder.tap.TapPlan;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs a tap coordination. */
@AutoService(TapCoordination.Provider.class)
public final class TapCoordinationStudy extends AbstractStudyProvider<TapCoordinationParameters, TapCoordinationResult> implements TapCoordination.Provider {

    /** Between the phases of one bus: what is common on any feeder, and what a plan may add to local control's before it matters. */
    private static final double HARMLESS_SPREAD_PU = 0.03;
    private static final double NOTABLE_SPREAD_PU = 0.01;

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
    protected boolean usesIdleBanks() {
        return true;
    }

    @Override
    protected TapCoordinationResult solve(Study study, TapCoordinationParameters parameters) {
        List<Part> parts = Coordination.parts(study.grid(), parameters);
        Actuators.check(parts, parameters);
        List<List<Actuator>> actuators = parts.stream().map(part -> Actuators.of(part, parameters, study.restrictions().locked(), study::warn)).toList();
        if (actuators.stream().allMatch(List::isEmpty)) {
            throw nothingToControl(parts);
        }
        State local = controls(parts).anyMatch(Control::regulates) ? study.underLocalControl() : study.initial();
        Coordination found = coordinate(study, actuators, local, parameters);
        double spreadPu = widestSpreadPu(found.best().state());
        boolean unbalances = spreadPu > Math.max(HARMLESS_SPREAD_PU, widestSpreadPu(local) + NOTABLE_SPREAD_PU);
        if (unbalances && parameters.objective() == TapCoordinationParameters.Objective.VOLTAGE_DEVIATION) {
            study.warn("The setting that is best for the mean of each bus's phases leaves them up to " + Words.number(spreadPu) + " pu apart. "
                + "So each phase counts on its own here: the objective is PHASE_VOLTAGE_DEVIATION");
            found = coordinate(study, actuators, local,
                TapCoordinationParameters.builder().from(parameters).objective(TapCoordinationParameters.Objective.PHASE_VOLTAGE_DEVIATION).build());
        } else if (unbalances) {
            study.warn("The plan leaves the phases of a bus up to " + Words.number(spreadPu) + " pu apart, against " + Words.number(widestSpreadPu(local)) + " under local control");
        }
        warnOfNarrowDeadbands(study, parts, found.best());
        tellOfBreakers(study, found.best());
        warnOfCaps(study, found.best(), parameters);
        return result(study, found, local);
    }

    /** As given, the regulators are frozen; so a limit that local control breaks counts as broken as given too. */
    private static Coordination coordinate(Study study, List<List<Actuator>> actuators, State local, TapCoordinationParameters parameters) {
        return new BrokenLimits(study, Means.SETTINGS, List.of(study.initial(), local), violation -> true)
            .search(violation -> false, grid -> Coordination.of(study, grid, actuators, local, parameters), found -> found.best().state());
    }

    private static void warnOfCaps(Study study, TapPlan plan, TapCoordinationParameters parameters) {
        TimeSeries time = plan.state().timeSeries();
        if (time != null && !time.levelOfStep().isEmpty() && (parameters.maxTapOperations() != null || parameters.maxShuntOperations() != null)) {
            study.warn("The caps on operations hold for one pass through the levels, not for the profile's " + time.steps() + " steps: timeSeries.operations counts those");
        }
    }

    private static void tellOfBreakers(Study study, TapPlan plan) {
        study.restrictions().bankSwitches().forEach((bank, breaker) -> {
            if (plan.schedule().stream().anyMatch(settings -> settings.sections().getOrDefault(bank, 0) > 0)) {
                study.warn("'" + bank + "' is switched off now, and the plan uses it by closing '" + breaker + "'. If it is out of service, list it in outages");
            }
        });
    }

    private static TapCoordinationResult result(Study study, Coordination found, State local) {
        TapCoordinationParameters parameters = found.parameters();
        double localObjective = TapPlanWriter.objective(local, parameters);
        boolean withinLimits = found.best().state().violations().isEmpty();
        if (localObjective < 0.999 * found.best().objective() && local.violations().isEmpty()) {
            study.warn("Local control does better than this plan, by moves that the parameters do not allow it. Think twice before applying it");
        }
        return new TapCoordinationResult.Builder().from(study.conclude(withinLimits, found.proven(), found.gapPercent()))
            .solutions(found.plans().stream().filter(plan -> plan.state().violations().isEmpty() || !withinLimits).toList()).objective(parameters.objective())
            .initialObjective(TapPlanWriter.objective(study.initial(), parameters)).localControl(local).localControlObjective(localObjective).build();
    }

    private static StudyException nothingToControl(List<Part> parts) {
        List<String> offLoad = controls(parts).filter(Control::isOffLoad).map(Control::id).toList();
        return new StudyException("There is nothing to control: no energised on-load tap changer and no switchable bank or reactor may move"
            + (offLoad.isEmpty() ? "" : ". With moveOffLoadTaps=true, the off-load tap changers " + Words.list(offLoad) + " could"));
    }

    private static void warnOfNarrowDeadbands(Study study, List<Part> parts, TapPlan plan) {
        Map<String, Setpoint> setpoints = plan.schedule().getFirst().setpoints();
        List<String> narrow = controls(parts).filter(control -> control.relay() != null && setpoints.containsKey(control.id())
            && control.relay().deadbandKv() < Setpoints.stepKv(setpoints.get(control.id()))).map(Control::id).toList();
        if (!narrow.isEmpty()) {
            study.warn("The deadband of " + Words.list(narrow) + " is narrower than one step, so local control may hunt. The plan's setpoints are wider");
        }
    }

    private static double widestSpreadPu(State state) {
        return state.levels().stream().flatMap(level -> level.phaseVoltagesPu().values().stream())
            .mapToDouble(phases -> Collections.max(phases.values()) - Collections.min(phases.values())).max().orElse(0);
    }

    private static Stream<Control> controls(List<Part> parts) {
        return parts.stream().flatMap(part -> part.controls().stream());
    }
}
