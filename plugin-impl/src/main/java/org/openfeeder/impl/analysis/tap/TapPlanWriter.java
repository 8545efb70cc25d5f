// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.tap;

import org.openfeeder.LevelState;
import org.openfeeder.State;
import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.apply.Changes;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.search.settings.Actuator;
import org.openfeeder.impl.search.settings.ControlProblem;
import org.openfeeder.impl.search.settings.Schedule;
import org.openfeeder.impl.search.settings.Setpoints;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.validate.Scenario;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;
import org.openfeeder.tap.LevelSettings;
import org.openfeeder.tap.Setpoint;
import org.openfeeder.tap.TapCoordinationParameters;
import org.openfeeder.tap.TapPlan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the parts' schedules into a validated plan. */
final class TapPlanWriter {

    private final Study study;
    private final List<ControlProblem> problems;
    private final TapCoordinationParameters parameters;

    TapPlanWriter(Study study, List<ControlProblem> problems, TapCoordinationParameters parameters) {
        this.study = study;
        this.problems = problems;
        this.parameters = parameters;
    }

    /** Whether the objective is in squared pu, and not in kW or kvar. */
    static boolean isDeviation(TapCoordinationParameters.Objective objective) {
        return objective == TapCoordinationParameters.Objective.VOLTAGE_DEVIATION || objective == TapCoordinationParameters.Objective.PHASE_VOLTAGE_DEVIATION;
    }

    static double objective(State state, TapCoordinationParameters parameters) {
        ToDoubleFunction<Double> squared = pu -> Math.pow(pu - parameters.referenceVoltagePu(), 2);
        ToDoubleFunction<LevelState> atLevel = level -> switch (parameters.objective()) {
            case LOSSES -> level.lossesKw();
            case REACTIVE_FLOW -> level.sources().values().stream().mapToDouble(power -> Math.abs(Objects.requireNonNull(power.qKvar()))).sum();
            case VOLTAGE_DEVIATION -> level.voltagesPu().values().stream().mapToDouble(squared).sum();
            case PHASE_VOLTAGE_DEVIATION -> level.voltagesPu().entrySet().stream()
                .map(bus -> level.phaseVoltagesPu().getOrDefault(bus.getKey(), Map.of("", bus.getValue())).values())
                .mapToDouble(phases -> phases.stream().mapToDouble(squared).average().orElseThrow()).sum();
        };
        return state.levels().stream().mapToDouble(level -> level.hours() * atLevel.applyAsDouble(level)).sum() / state.levels().stream().mapToDouble(LevelState::hours).sum();
    }

    /** Takes one schedule for each part. */
    TapPlan write(List<Schedule> schedules) {
        List<Map<String, Integer>> positions = IntStream.range(0, study.levels().size()).mapToObj(level -> positions(schedules, level)).toList();
        State state = study.validate(new Scenario(Changes.NONE, study.loadLevels(), positions::get, Map.of()));
        double objective = objective(state, parameters);
        double searched = 0;
        for (int p = 0; p < problems.size(); p++) {
            for (int level = 0; level < positions.size(); level++) {
                searched += study.levels().get(level).weight() * Objects.requireNonNull(problems.get(p).read(level, schedules.get(p).settings()[level], problems.get(p)::objective));
            }
        }
        study.compare("the objective", searched, objective, isDeviation(parameters.objective()) ? 1e-7 : 1e-2);
        Map<String, Integer> operations = new TreeMap<>(Words.ID_ORDER);
        controls().filter(control -> positions.getFirst().containsKey(control.id())).forEach(control -> operations.put(control.id(), steps(control, positions)));
        List<List<Setpoints>> setpoints = Workers.map(positions.size(), level -> problems.stream().map(problem -> new Setpoints(problem.part, level, positions.get(level))).toList());
        Level applied = study.levels().get(study.nearestLevel());
        Stream<String> switchedOff = isOwnLoad(applied) ? setpoints.get(study.nearestLevel()).stream().flatMap(own -> own.notHeld().stream())
            : controls().filter(Control::regulates).map(Control::id);
        return new TapPlan.Builder().objective(objective).state(state).isolation(study.restrictions().isolation())
            .operations(operations).appliedLevel(applied.name()).regulatorsSwitchedOff(switchedOff.toList())
            .schedule(IntStream.range(0, positions.size()).mapToObj(level -> settings(level, positions.get(level), setpoints.get(level))).toList()).build();
    }

    private Map<String, Integer> positions(List<Schedule> schedules, int level) {
        Map<String, Integer> positions = new HashMap<>();
        // Every unit of a bank is named: a plan that names only the first sets the whole bank.
        controls().filter(control -> control.regulates() || control.isTapChanger() && study.feeder().phases().containsKey(control.equipmentId()))
            .forEach(control -> positions.put(control.id(), control.present()));
        for (int p = 0; p < problems.size(); p++) {
            for (int a = 0; a < problems.get(p).actuators.size(); a++) {
                Actuator actuator = problems.get(p).actuators.get(a);
                for (int i = 0; i < actuator.controls().length; i++) {
                    positions.put(problems.get(p).part.controls().get(actuator.controls()[i]).id(), actuator.options().get(schedules.get(p).settings()[level][a])[i]);
                }
            }
        }
        return positions;
    }

    private LevelSettings settings(int level, Map<String, Integer> positions, List<Setpoints> byPart) {
        LevelSettings.Builder settings = new LevelSettings.Builder().level(study.levels().get(level).name());
        controls().filter(control -> positions.containsKey(control.id())).sorted(Comparator.comparing(Control::id, Words.ID_ORDER)).forEach(control -> {
            int position = positions.getOrDefault(control.id(), 0);
            if (control.isTapChanger()) {
                settings.putTaps(control.id(), position);
            } else {
                settings.putSections(control.id(), position);
            }
        });
        Map<String, Setpoint> setpoints = new TreeMap<>(Words.ID_ORDER);
        byPart.forEach(own -> setpoints.putAll(own.byId()));
        return settings.setpoints(setpoints).build();
    }

    private static int steps(Control control, List<Map<String, Integer>> positions) {
        IntUnaryOperator at = level -> level < 0 ? control.present() : positions.get(level).getOrDefault(control.id(), 0);
        return IntStream.range(0, positions.size()).map(level -> Math.abs(at.applyAsInt(level) - at.applyAsInt(level - 1))).sum();
    }

    /** A target holds a position only at the load that it was worked out for. */
    private boolean isOwnLoad(Level level) {
        Level own = Levels.own(study.feeder()).getFirst();
        return Arrays.equals(own.loadMw(), level.loadMw()) && Arrays.equals(own.loadMvar(), level.loadMvar())
            && Arrays.equals(own.generationMw(), level.generationMw()) && Arrays.equals(own.generationMvar(), level.generationMvar());
    }

    private Stream<Control> controls() {
        return problems.stream().flatMap(problem -> problem.part.controls().stream());
    }
}
