// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.restoration;

import com.google.common.collect.Maps;
import org.openfeeder.State;
import org.openfeeder.Status;
import org.openfeeder.Violation;
import org.openfeeder.impl.network.apply.IsolationChanges;
import org.openfeeder.impl.network.apply.SwitchingChanges;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.network.model.Failure;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.run.SwitchingWarnings;
import org.openfeeder.impl.study.run.Tolerance;
import org.openfeeder.impl.study.validate.Scenario;
import org.openfeeder.impl.support.Workers;
import org.openfeeder.restoration.ContingencyPlan;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Has the validating load flow confirm plans. A proof that it contradicts is dropped. */
final class PlanChecks {
    private static final int WORST = 3;
    private static final int SAMPLE = 3;

    private final Study study;
    private final Map<String, Failure> failures;
    private final Tolerance asGiven;

    PlanChecks(Intact intact, Map<String, Failure> failures) {
        study = intact.study;
        this.failures = failures;
        asGiven = intact.tolerating(study.initial().violations().stream());
    }

    ContingencyPlan ofOneEvent(ContingencyPlan plan) {
        SwitchingWarnings.give(study, plan.sequence(), plan.reenergised());
        return stateOf(plan, true).map(state -> judged(plan, state).state(state).build()).orElse(plan);
    }

    /** Takes them worst first. The sample is spread over those that have operations. */
    List<ContingencyPlan> ofSweep(List<ContingencyPlan> plans) {
        if (study.steps() != null) {
            study.warn("A sweep holds the limits at the profile's levels and extreme steps. Study a failure alone, by outages, to have every step checked");
        }
        List<ContingencyPlan> switching = plans.stream().skip(WORST).filter(plan -> plan.operations() > 0).toList();
        List<ContingencyPlan> chosen = Stream.concat(plans.stream().limit(WORST),
            IntStream.range(0, switching.isEmpty() ? 0 : SAMPLE).map(i -> i * switching.size() / SAMPLE).distinct().mapToObj(switching::get)).toList();
        Map<String, ContingencyPlan> checked = Maps.uniqueIndex(
            Workers.map(chosen.size(), i -> stateOf(chosen.get(i), false).map(state -> judged(chosen.get(i), state).build()).orElse(chosen.get(i))), ContingencyPlan::id);
        return plans.stream().map(plan -> checked.getOrDefault(plan.id(), plan)).toList();
    }

    /** Empty where nothing is fed, or the load flow has no solution. */
    private Optional<State> stateOf(ContingencyPlan plan, boolean atEveryStep) {
        Failure failure = Objects.requireNonNull(failures.get(plan.id()));
        long lostSources = study.feeder().sources().stream().filter(failure::loses).count();
        if (plan.lossesKw() == null || lostSources == study.feeder().sources().size()) {
            return Optional.empty();
        }
        Scenario scenario = Scenario.of(IsolationChanges.of(plan.isolation()).then(SwitchingChanges.of(plan.sequence())), study.loadLevels());
        return study.tryToValidate(() -> atEveryStep && lostSources == 0 ? study.validate(scenario) : study.validateAtLevels(scenario, failure), "'" + plan.id() + "'");
    }

    private ContingencyPlan.Builder judged(ContingencyPlan plan, State state) {
        boolean agrees = study.compare("the losses in kW after '" + plan.id() + "'", Objects.requireNonNull(plan.lossesKw()), state.lossesKw(), 1e-3);
        ContingencyPlan.Builder judged = new ContingencyPlan.Builder().from(plan).lossesKw(state.lossesKw()).validated(true);
        Optional<Violation> beyond = state.violations().stream().filter(violation -> !asGiven.covers(violation)).min(Excess.WORST_FIRST);
        beyond.ifPresent(violation -> judged.status(Status.LIMITS_VIOLATED).stoppedBy(violation));
        return beyond.isEmpty() && !agrees && plan.status() == Status.OPTIMAL ? judged.status(Status.FEASIBLE) : judged;
    }
}
