// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import org.openfeeder.LoadLevel;
import org.openfeeder.State;
import org.openfeeder.Violation;
import org.openfeeder.impl.flow.NewPlant;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.steps.Series;
import org.openfeeder.impl.flow.steps.Tally;
import org.openfeeder.impl.network.apply.Changes;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.study.steps.Binding;
import org.openfeeder.impl.study.steps.ProfileLevels;
import org.openfeeder.impl.study.steps.StepSolver;
import org.openfeeder.impl.study.steps.StepValidator;
import org.openfeeder.impl.study.validate.Scenario;
import org.openfeeder.impl.study.validate.Validator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A study's profile. It holds each plan to every step, and gathers the steps that searches must see as levels in the next round. */
public final class StudySteps {

    /** As {@link Excess#of}: less is no worse. */
    private static final double SAME = 1e-5;

    private final Feeder feeder;
    private final Validator validator;
    private final StepSolver solver;
    private final Series asGiven;
    private final Map<Leeway.Key, Double> givenExcess;
    private final Consumer<String> disagreements;
    private final List<Wanted> wanted = Collections.synchronizedList(new ArrayList<>());
    private ProfileLevels levels;
    private volatile Predicate<Violation> isHard = violation -> true;

    StudySteps(Feeder feeder, Validator validator, StepSolver solver, Series asGiven, ProfileLevels levels, Consumer<String> disagreements) {
        this.feeder = feeder;
        this.validator = validator;
        this.solver = solver;
        this.asGiven = asGiven;
        this.levels = levels;
        this.disagreements = disagreements;
        givenExcess = asGiven.breaches().stream().collect(Collectors.toMap(breach -> Leeway.Key.of(breach.violation()), breach -> Excess.of(breach.violation())));
    }

    public Series asGiven() {
        return asGiven;
    }

    /** One of the study's parts at every step, with new plants. */
    public Series with(Part part, List<NewPlant> plants) {
        return solver.solve(part, asGiven.steps(), plants);
    }

    /**
     * The steps at which a series has no solution, or is worst for a limit that it breaks further than the network as given. The worst come first.
     *
     * @param tolerance by which a limit that is broken as given may grow, as {@link Excess#of}
     */
    public List<Binding> worseThanGiven(Series series, ToDoubleFunction<Violation> tolerance) {
        Predicate<Violation> isWorse = violation -> {
            Double given = givenExcess.get(Leeway.Key.of(violation));
            return Excess.of(violation) > Tally.TOLERANCE + (given == null ? 0 : given + tolerance.applyAsDouble(violation));
        };
        return IntStream.concat(series.curves().unsolved.stream().limit(1),
                        series.breaches().stream().filter(breach -> isWorse.test(breach.violation())).sorted(Binding.WORST_FIRST).mapToInt(Series.Breach::step))
                .distinct().mapToObj(step -> Binding.of(series, step)).toList();
    }

    public LoadLevel level(Binding binding) {
        return ProfileLevels.at(levels.profile(), feeder, binding, 1);
    }

    /** For a search that only prices some limits: those need no level. */
    public void holdOnly(Predicate<Violation> hard) {
        isHard = hard;
    }

    List<LoadLevel> loadLevels() {
        return levels.levels();
    }

    State initial() {
        return stepValidator(validator, solver).validate(Scenario.of(Changes.NONE, loadLevels()), asGiven).state();
    }

    State validate(Scenario scenario) {
        StepValidator.Checked checked = stepValidator(validator, solver).validate(scenario);
        Series series = checked.series();
        Map<Leeway.Key, Double> seen = checked.atLevels().stream().collect(Collectors.toMap(Leeway.Key::of, Excess::of));
        series.curves().unsolved.stream().limit(1).forEach(step -> wanted.add(new Wanted(Binding.of(series, step), Double.POSITIVE_INFINITY)));
        series.breaches().stream().filter(breach -> isHard.test(breach.violation()) && isUnseen(breach.violation(), seen))
            .forEach(breach -> wanted.add(new Wanted(Binding.of(series, breach.step()), breach.excess())));
        return checked.state();
    }

    /** Takes the positions at which local control leaves each level. Where steps are grouped, it acts at every step. */
    State underLocalControl(Validator regulating, Scenario scenario) {
        StepSolver own = new StepSolver(solver.rules().withRegulators(true), solver.checkpoint());
        return (levels.grouped() ? stepValidator(regulating, own).validate(scenario, own.solve(feeder, asGiven.steps())) : stepValidator(regulating, own).validate(scenario)).state();
    }

    /** Makes levels of the steps that plans have broken limits at. Returns false if there is none. */
    boolean addBindingSteps() {
        // Plans are validated side by side, so the order of arrival must not count.
        Comparator<Wanted> order = Comparator.comparingDouble((Wanted step) -> -step.excess()).thenComparingInt(step -> step.binding().step());
        ProfileLevels before = levels;
        levels = levels.with(wanted.stream().sorted(order).map(Wanted::binding).toList(), feeder);
        wanted.clear();
        return levels.levels().size() > before.levels().size();
    }

    private StepValidator stepValidator(Validator own, StepSolver ownSolver) {
        return new StepValidator(own, ownSolver, levels, disagreements);
    }

    /** Whether the levels hide this from a search: it is new or has grown, or they show it mended. Voltages that are broken as given count as one. */
    private boolean isUnseen(Violation violation, Map<Leeway.Key, Double> atLevels) {
        Leeway.Key key = Leeway.Key.of(violation);
        double excess = Excess.of(violation);
        if (excess > givenExcess.getOrDefault(key, 0.0) + SAME || !givenExcess.containsKey(key)) {
            return !atLevels.containsKey(key) || excess > atLevels.get(key) + SAME;
        }
        return Excess.isVoltage(violation) ? atLevels.keySet().stream().noneMatch(other -> other.type() == key.type()) : !atLevels.containsKey(key);
    }

    private record Wanted(Binding binding, double excess) { }
}
