// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.tap;

import com.google.auto.service.AutoService;
import com.google.common.collect.ImmutableMap;
import com.powsybl.tools.Tool;
import org.openfeeder.Analysis;
import org.openfeeder.LevelState;
import org.openfeeder.TimeSeries;
import org.openfeeder.impl.network.apply.SettingChanges;
import org.openfeeder.impl.present.commands.AbstractStudyTool;
import org.openfeeder.impl.present.tables.Comparison;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.present.tables.Presentation;
import org.openfeeder.impl.present.tables.Table;
import org.openfeeder.impl.support.Words;
import org.openfeeder.tap.LevelSettings;
import org.openfeeder.tap.Setpoint;
import org.openfeeder.tap.TapCoordination;
import org.openfeeder.tap.TapCoordinationParameters;
import org.openfeeder.tap.TapCoordinationResult;
import org.openfeeder.tap.TapPlan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code itools tap-coordination}. */
@AutoService(Tool.class)
public final class TapCoordinationTool extends AbstractStudyTool<TapCoordinationParameters, TapCoordinationResult> {

    public TapCoordinationTool() {
        super("tap-coordination", "Set tap changers and banks together", "synthetic24", "synthetic24-day", "orchard12");
    }

    @Override
    public Analysis<TapCoordinationParameters, TapCoordinationResult> analysis() {
        return TapCoordination.ANALYSIS;
    }

    @Override
    protected boolean exportsActions() {
        return true;
    }

    @Override
    public Presentation present(TapCoordinationResult result) {
        TapPlan best = result.best();
        String name = switch (result.objective()) {
            case VOLTAGE_DEVIATION, PHASE_VOLTAGE_DEVIATION -> "Squared deviation, pu^2";
            case LOSSES -> "Objective: losses, kW";
            case REACTIVE_FLOW -> "Reactive flow, kvar";
        };
        String subject = switch (result.objective()) {
            case VOLTAGE_DEVIATION, PHASE_VOLTAGE_DEVIATION -> " The squared voltage deviation is then ";
            case LOSSES -> " Mean losses in kW are then ";
            case REACTIVE_FLOW -> " The reactive flow in kvar is then ";
        };
        DoubleFunction<Figure> figure = value -> TapPlanWriter.isDeviation(result.objective()) ? new Figure(value, 6) : Figure.kw(value);
        Table comparison = Comparison.of(List.of("As given", "Local control", "Coordinated"), List.of(result.initial(), result.localControl(), best.state()))
            .row(name, figure.apply(result.initialObjective()), figure.apply(result.localControlObjective()), figure.apply(best.objective()));
        Table alternatives = new Table("Alternative plans", "Rank", "Objective", "Losses, kW", "Steps moved");
        result.solutions().stream().filter(plan -> result.solutions().size() > 1)
            .forEach(plan -> alternatives.row(alternatives.rows().size() + 1, figure.apply(plan.objective()), Figure.kw(plan.state().lossesKw()), steps(plan)));
        String decision = (steps(best) == 0 ? "Keep the present settings." : "Move " + Words.count(best.operations().values().stream().filter(steps -> steps > 0).count(), "device") + " by "
            + Words.count(steps(best), "step") + " in all." + overTheProfile(best)) + subject + figure.apply(best.objective())
            + ", against " + figure.apply(result.initialObjective())
            + " as given and " + figure.apply(result.localControlObjective()) + " under local control"
            + (best.state().violations().isEmpty() && !result.localControl().violations().isEmpty() ? ", which breaks limits that this plan meets." : ".");
        return new Presentation(result, decision, comparison, List.of(settings(result), setpoints(best), alternatives), csv(result),
            new Presentation.Benefit("objectiveSaved", result.initialObjective() - best.objective()), () -> pictures(best));
    }

    /** A profile passes from one group of steps to another again and again. */
    private static String overTheProfile(TapPlan plan) {
        TimeSeries time = plan.state().timeSeries();
        return time == null || time.levelOfStep().isEmpty() ? "" : " That is from level to level, once; over the profile's " + time.steps() + " steps they make "
            + Words.count(time.operations().values().stream().mapToInt(count -> count).sum(), "operation") + ".";
    }

    private static Pictures pictures(TapPlan plan) {
        List<LevelSettings> schedule = plan.schedule();
        List<Pictures.Chart> charts = positions(schedule.getFirst()).keySet().stream().filter(id -> schedule.size() > 1)
            .map(id -> new Pictures.Chart(id, "", schedule.getFirst().taps().containsKey(id) ? "Tap" : "Sections", IntStream.range(0, schedule.size()).asDoubleStream().toArray(),
                schedule.stream().mapToDouble(settings -> positions(settings).getOrDefault(id, 0)).toArray(), schedule.stream().map(LevelSettings::level).toList())).toList();
        return new Pictures(plan.operations().keySet().stream().filter(id -> plan.operations().getOrDefault(id, 0) > 0)
            .map(id -> new Pictures.Mark(id, Pictures.Symbol.SETTING, Words.count(plan.operations().getOrDefault(id, 0), "step"))).toList(), List.of(), charts);
    }

    private static int steps(TapPlan plan) {
        return plan.operations().values().stream().mapToInt(steps -> steps).sum();
    }

    private static Table settings(TapCoordinationResult result) {
        TapPlan plan = result.best();
        LevelState given = result.initial().levels().getFirst();
        Table table = new Table("Settings", "Device", "Now", "Steps", plan.schedule().size() == 1 ? "Set to" : "Set to, from each level on").shownOnConsole(40);
        for (String id : positions(plan.schedule().getFirst()).keySet()) {
            List<Integer> path = plan.schedule().stream().map(settings -> positions(settings).getOrDefault(id, 0)).toList();
            table.row(id, given.taps().getOrDefault(id, given.sections().get(id)), plan.operations().get(id), IntStream.range(0, path.size())
                .filter(level -> level == 0 || !path.get(level).equals(path.get(level - 1)))
                .mapToObj(level -> path.get(level) + (level == 0 ? "" : " at " + plan.schedule().get(level).level())).collect(Collectors.joining(", ")));
        }
        return table;
    }

    private static Table setpoints(TapPlan plan) {
        Table table = new Table(plan.schedule().size() == 1 ? "Setpoints" : "Setpoints at " + plan.appliedLevel(), "Regulator", "Target, kV", "Deadband, kV",
            "Relay target, V", "Relay band, V", "In the output network");
        SettingChanges.applied(plan).setpoints().forEach((id, setpoint) -> table.row(id, new Figure(setpoint.targetKv(), 3), new Figure(setpoint.deadbandKv(), 3),
            Figure.optional(setpoint.relayTargetVolts(), 2), Figure.optional(setpoint.relayBandVolts(), 2),
            plan.regulatorsSwitchedOff().contains(id) ? "switched off" : "regulating"));
        plan.regulatorsSwitchedOff().stream().filter(id -> !SettingChanges.applied(plan).setpoints().containsKey(id))
            .forEach(id -> table.row(id, null, null, null, null, "switched off"));
        return table;
    }

    private static Table csv(TapCoordinationResult result) {
        Table table = new Table("", "solution", "status", "objective", "level", "id", "kind", "position", "targetKv", "deadbandKv", "relayTargetVolts", "relayBandVolts");
        for (int i = 0; i < result.solutions().size(); i++) {
            List<Object> lead = List.of(i + 1, result.status(), result.solutions().get(i).objective());
            for (LevelSettings settings : result.solutions().get(i).schedule()) {
                positions(settings).forEach((id, position) -> {
                    Optional<Setpoint> setpoint = Optional.ofNullable(settings.setpoints().get(id));
                    table.rowAfter(lead, settings.level(), id, settings.taps().containsKey(id) ? "TAP" : "SECTIONS", position,
                        setpoint.map(Setpoint::targetKv).orElse(null), setpoint.map(Setpoint::deadbandKv).orElse(null),
                        setpoint.map(Setpoint::relayTargetVolts).orElse(null), setpoint.map(Setpoint::relayBandVolts).orElse(null));
                });
            }
        }
        return table;
    }

    private static Map<String, Integer> positions(LevelSettings settings) {
        return ImmutableMap.<String, Integer>builder().putAll(settings.taps()).putAll(settings.sections()).buildOrThrow();
    }
}
