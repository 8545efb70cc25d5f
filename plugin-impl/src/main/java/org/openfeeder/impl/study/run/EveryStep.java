// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import org.openfeeder.Violation;
import org.openfeeder.hosting.CapacityKind;
import org.openfeeder.impl.flow.steps.Series;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.search.hosting.Capacity;
import org.openfeeder.impl.search.hosting.CapacitySearch;
import org.openfeeder.impl.search.hosting.HostingRules;
import org.openfeeder.impl.search.survey.SurveyedPart;
import org.openfeeder.impl.study.steps.Binding;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Holds capacities to every step of a profile: each is tried at all of them, and searched again at those where it breaks a limit. */
public final class EveryStep {

    /** Voltages solved in all, for one try at each bus: some fifteen seconds of one core. */
    private static final double MAX_VOLTAGES = 6e8;
    private static final int MAX_ROUNDS = 30;
    private static final int STEPS_A_ROUND = 3;

    private final Study study;
    private final StudySteps steps;
    private final HostingRules rules;
    private final int stride;
    private final Map<SurveyedPart, CapacitySearch> atFullOutput = new ConcurrentHashMap<>();

    /** Takes the number of voltages in one try of every capacity at one step. */
    public EveryStep(Study study, StudySteps steps, HostingRules rules, double voltages, double timeLimitSeconds) {
        this.study = study;
        this.steps = steps;
        this.rules = rules;
        stride = (int) Math.max(1, Math.ceil(steps.asGiven().steps().count() * voltages / (MAX_VOLTAGES * Math.max(1, timeLimitSeconds / 60))));
    }

    /** Takes the capacity at the study's levels. Where there is too much to do, only every few are tried, by their {@code index}. */
    public Held hold(int index, SurveyedPart part, int[] sites, Capacity atLevels) {
        Capacity capacity = Double.isFinite(rules.maxVoltageChangePu()) ? atLevels.and(atFullOutput.computeIfAbsent(part, this::searchAtFullOutput).of(sites)) : atLevels;
        for (int round = 0; index % stride == 0 && round < MAX_ROUNDS; round++) {
            double mw = capacity.first().kw() / 1000;
            List<Binding> broken = mw == 0 ? List.of() : steps.worseThanGiven(steps.with(part.part(), rules.plants(sites, mw)), this::tolerance);
            if (broken.isEmpty()) {
                return new Held(capacity, true);
            }
            capacity = capacity.and(search(part, broken.stream().limit(STEPS_A_ROUND).toList()).of(sites));
            // Regulators may take another way at the lower power, so that the step alone shows no limit.
            capacity = capacity.first().kw() / 1000 < mw ? capacity : capacity.loweredTo(0.99 * mw);
        }
        return new Held(capacity, false);
    }

    /** A trip changes the voltages most where the new plant gives most; a new load's, where they are lowest. */
    private CapacitySearch searchAtFullOutput(SurveyedPart part) {
        Series given = steps.asGiven();
        int step = given.stepOfMost(rules.kind() == CapacityKind.LOAD ? own -> -given.curves().minVoltagePu[own] : given.steps()::generationFactor);
        return search(part, List.of(Binding.of(given, step)));
    }

    private CapacitySearch search(SurveyedPart part, List<Binding> at) {
        return new CapacitySearch(part.at(study.grid(), Levels.resolve(study.feeder(), at.stream().map(steps::level).toList())), rules);
    }

    private double tolerance(Violation violation) {
        return rules.tolerance() * (violation.limit() == 0 ? Excess.of(violation) : 1);
    }

    /** A capacity, and whether it is known to hold at every step. */
    public record Held(Capacity capacity, boolean atEveryStep) { }
}
