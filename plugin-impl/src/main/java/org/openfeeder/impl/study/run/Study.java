// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import com.google.common.collect.Range;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LoadLevel;
import org.openfeeder.RunParameters;
import org.openfeeder.State;
import org.openfeeder.Status;
import org.openfeeder.StudyException;
import org.openfeeder.StudyParameters;
import org.openfeeder.StudyResult;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.steps.Series;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.apply.Changes;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Failure;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.network.model.Steps;
import org.openfeeder.impl.network.read.AssetReader;
import org.openfeeder.impl.network.read.Isolation;
import org.openfeeder.impl.network.read.NetworkSnapshot;
import org.openfeeder.impl.network.upgrade.Assets;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.search.survey.Survey;
import org.openfeeder.impl.study.steps.StepSolver;
import org.openfeeder.impl.study.validate.LoadFlows;
import org.openfeeder.impl.study.validate.Scenario;
import org.openfeeder.impl.study.validate.Validator;
import org.openfeeder.impl.support.Words;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A network read, its levels chosen and its present state validated: what an analysis starts from, and reports through. */
public final class Study {

    private static final double AGREEMENT = 1e-5;
    /** Of searching again with the steps at which the last plans broke a limit. */
    private static final int MAX_ROUNDS = 20;

    private final LinkedHashSet<String> warnings = new LinkedHashSet<>();
    private final Set<String> takenIds;
    private final Restrictions restrictions;
    private final Feeder feeder;
    private final StepSolver stepSolver;
    private final @Nullable StudySteps steps;
    /** Those that hold for every round of the search. */
    private final List<String> intakeWarnings;
    private final GridRules rules;
    private final Range<Double> candidateKv;
    private final Validator validator;
    private final SearchControl control;
    private final List<String> skippedBuses;
    private final boolean disagreedAsGiven;
    /** Of solving the network as given over its profile. */
    private final double stepSeconds;
    private List<LoadLevel> loadLevels;
    private List<Level> levels;
    private State initial;
    private boolean disagreed;
    private int rounds = 1;
    private volatile int unstudiedBusCount;
    private volatile boolean leavesStepsUnsolved;

    public Study(NetworkSnapshot snapshot, RunParameters<?> run, StudyKind kind, BooleanSupplier cancelled) {
        long startNanos = System.nanoTime();
        StudyParameters parameters = run.parameters();
        rules = kind.rules();
        candidateKv = Range.closed(Objects.requireNonNullElse(parameters.minCandidateKv(), 0.0), Objects.requireNonNullElse(parameters.maxCandidateKv(), Double.POSITIVE_INFINITY));
        stepSolver = new StepSolver(rules, () -> SearchControl.throwIf(cancelled));
        Intake intake = new Intake(snapshot, run, kind, stepSolver, warnings::add);
        restrictions = intake.restrictions();
        takenIds = intake.takenIds();
        feeder = intake.feeder();
        loadLevels = intake.loadLevels();
        levels = Levels.resolve(feeder, loadLevels);
        skippedBuses = intake.skippedBuses();
        validator = new Validator(intake.snapshot(), feeder.sources(), rules, this::disagree);
        Intake.Profiled profiled = intake.profiled();
        steps = profiled == null ? null : new StudySteps(feeder, validator, stepSolver, profiled.asGiven(), profiled.levels(), this::disagree);
        initial = steps == null ? validator.validateAsGiven(intake.takeCopy(), feeder, loadLevels) : steps.initial();
        Plausibility.check(feeder, initial, warnings::add);
        Plausibility.checkProtection(feeder, this::series, warnings::add);
        intake.compareWithStoredVoltages(initial);
        stepSeconds = steps == null ? 0 : (System.nanoTime() - startNanos) / 1e9;
        intakeWarnings = List.copyOf(warnings);
        disagreedAsGiven = disagreed;
        control = new SearchControl(parameters.timeLimitSeconds(), run.stopRequested(), cancelled, run.progressListener());
    }

    public Feeder feeder() {
        return feeder;
    }

    public List<LoadLevel> loadLevels() {
        return loadLevels;
    }

    public List<Level> levels() {
        return levels;
    }

    public GridRules rules() {
        return rules;
    }

    public State initial() {
        return initial;
    }

    public SearchControl control() {
        return control;
    }

    public Restrictions restrictions() {
        return restrictions;
    }

    /** What searches ask. */
    public Grid grid() {
        return LoadFlows.gridOf(feeder, levels, rules);
    }

    /** The nominal voltages of the buses that may take new equipment. */
    Range<Double> candidateKv() {
        return candidateKv;
    }

    /** The candidate buses, to be asked one by one. Null ids stand for every bus but the sources'. */
    public Survey survey(Grid grid, @Nullable List<String> candidateBuses) {
        List<Part> parts = grid.parts();
        Survey survey = new Survey(parts, Candidates.of(this, parts, candidateBuses), levels, control, count -> unstudiedBusCount = count);
        if (survey.spots().isEmpty()) {
            throw new StudyException(candidateBuses == null ? "The network has no energised bus but its sources'" : "candidateBuses is empty");
        }
        return survey;
    }

    /** The level whose load is nearest the network's own: a plan that differs by level is applied as at this one. */
    public int nearestLevel() {
        double ownMw = feeder.loads().stream().mapToDouble(FeederLoad::mw).sum();
        return IntStream.range(0, levels.size()).filter(level -> levels.get(level).weight() > 0).boxed()
            .min(Comparator.comparingDouble(level -> Math.abs(levels.get(level).totalLoadMw() - ownMw))).orElseThrow();
    }

    /** An id that the network does not have. */
    public String freeId(String wanted) {
        return Stream.iterate(1, n -> n + 1).map(n -> n == 1 ? wanted : wanted + "_" + n).filter(id -> !takenIds.contains(id)).findFirst().orElseThrow();
    }

    /** Null without a profile. */
    public @Nullable StudySteps steps() {
        return steps;
    }

    /** The network as given at every step; without a profile, at its levels. */
    public Series series() {
        return steps != null ? steps.asGiven() : stepSolver.solve(feeder, Steps.of(levels));
    }

    /** A plan at the study's levels, and at every step of its profile. */
    public State validate(Scenario scenario) {
        if (steps == null) {
            return validateAtLevels(scenario);
        }
        State state = steps.validate(scenario);
        List<String> unsolved = Objects.requireNonNull(state.timeSeries()).unsolvedSteps();
        if (!unsolved.isEmpty()) {
            leavesStepsUnsolved = true;
            warn("With a plan, the load flow has no solution at step " + Words.list(unsolved));
        }
        return state;
    }

    /** At the scenario's own levels alone. */
    public State validateAtLevels(Scenario scenario) {
        control.throwIfCancelled();
        return validator.validate(scenario);
    }

    /** The same, for a plan that comes after a failure. */
    public State validateAtLevels(Scenario scenario, Failure failure) {
        control.throwIfCancelled();
        return validator.fedBy(feeder.sources().stream().filter(source -> !failure.loses(source)).toList()).validate(scenario);
    }

    /** Isolates any failed equipment, given by ids. The key names those in an error. For one thread. */
    public Function<List<String>, Failure> isolator(String key) {
        return Isolation.ofEvents(validator.apply(Changes.NONE).network(), feeder, restrictions.locked(), key);
    }

    /** The feeder with some changes made, and what may be replaced in it. */
    public Groundwork groundwork(Changes changes, Map<String, Double> lineLengthsKm) {
        Validator.Planned planned = validator.apply(changes);
        return new Groundwork(planned.feeder(), AssetReader.read(planned.network(), lineLengthsKm));
    }

    /** What searches ask of such a feeder. */
    public Grid gridOf(Feeder changed, List<LoadLevel> at) {
        return LoadFlows.gridOf(changed, Levels.resolve(changed, at), rules);
    }

    /** Starts the study anew if its plans broke limits at steps that were no levels, with those as levels of no weight. */
    public synchronized boolean beginsAnotherRound() {
        if (steps == null || rounds == MAX_ROUNDS || control.wasCutShort() || !steps.addBindingSteps()) {
            return false;
        }
        rounds++;
        warnings.retainAll(intakeWarnings);
        disagreed = disagreedAsGiven;
        leavesStepsUnsolved = false;
        loadLevels = steps.loadLevels();
        levels = Levels.resolve(feeder, loadLevels);
        initial = steps.initial();
        return true;
    }

    /** The state with every regulator following its own target, at the positions where the validating load flow leaves them. */
    public State underLocalControl() {
        Scenario scenario = validator.localControl(loadLevels, this::warn);
        return steps == null ? validator.regulating().validate(scenario) : steps.underLocalControl(validator.regulating(), scenario);
    }

    /** For a spot check, which may fail without sinking the study: a warning then says so. */
    public Optional<State> tryToValidate(Scenario scenario, String what) {
        return tryToValidate(() -> validateAtLevels(scenario), what);
    }

    public Optional<State> tryToValidate(Supplier<State> validation, String what) {
        try {
            return Optional.of(validation.get());
        } catch (StudyException e) {
            disagree("The figure for " + what + " could not be validated. " + e.getMessage());
            return Optional.empty();
        }
    }

    /** Tells whether validation gave what a search expected, and reports it if not. Differences under {@code floor} are rounding. */
    public boolean compare(String what, double searched, double validated, double floor) {
        boolean agrees = Math.abs(searched - validated) <= AGREEMENT * Math.abs(validated) + floor;
        if (!agrees) {
            disagree("The search expected " + what + " to be " + (float) searched + ", and " + Validator.loadFlowName(feeder) + " gave " + (float) validated);
        }
        return agrees;
    }

    public synchronized void warn(String warning) {
        warnings.add(warning);
    }

    /** For what bears on people's safety. */
    public synchronized void warnFirst(String warning) {
        warnings.addFirst(warning);
    }

    /**
     * What every result holds. A proof that validation contradicts is dropped.
     *
     * @param gapPercent null without a valid bound
     */
    public synchronized StudyResult conclude(boolean withinLimits, boolean proven, @Nullable Double gapPercent) {
        Status status = !withinLimits || leavesStepsUnsolved ? Status.LIMITS_VIOLATED : proven && !disagreed && skippedBuses.isEmpty() ? Status.OPTIMAL : Status.FEASIBLE;
        Double gap = status == Status.OPTIMAL ? Double.valueOf(0) : withinLimits && !disagreed && skippedBuses.isEmpty() ? gapPercent : null;
        if (unstudiedBusCount > 0) {
            warn(Words.count(unstudiedBusCount, "bus") + " could not be studied in time. Raise timeLimitSeconds, or choose fewer by candidateBuses, minCandidateKv or maxCandidateKv");
        }
        if (control.wasCutShort()) {
            warn("The search was stopped before its end, so another run may give another result");
        }
        return new Conclusion(status, gap, stepSeconds + control.seconds(), control.wasCutShort(), unstudiedBusCount, Validator.loadFlowName(feeder),
            feeder.sources().stream().map(Source::id).toList(), skippedBuses, List.copyOf(warnings), loadLevels, initial);
    }

    private synchronized void disagree(String how) {
        disagreed = true;
        warn(how + ". The states are validated, but what the search chose may not be the best");
    }

    /** What an upgrade starts from. */
    public record Groundwork(Feeder feeder, Assets assets) { }

    private record Conclusion(Status status, @Nullable Double gapPercent, double solveSeconds, boolean stoppedEarly, int unstudiedBusCount, String validatedBy, List<String> sources,
                              List<String> skippedBuses, List<String> warnings, List<LoadLevel> loadLevels, State initial) implements StudyResult { }
}
