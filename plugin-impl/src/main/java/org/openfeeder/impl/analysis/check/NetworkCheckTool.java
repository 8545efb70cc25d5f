// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.check;

import com.google.auto.service.AutoService;
import com.powsybl.tools.Tool;
import org.jspecify.annotations.Nullable;
import org.openfeeder.Analysis;
import org.openfeeder.check.NetworkCheck;
import org.openfeeder.check.NetworkCheckParameters;
import org.openfeeder.check.NetworkCheckResult;
import org.openfeeder.check.StepCheck;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.present.commands.AbstractStudyTool;
import org.openfeeder.impl.present.tables.Comparison;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.present.tables.Presentation;
import org.openfeeder.impl.present.tables.Table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** {@code itools network-check}. */
@AutoService(Tool.class)
public final class NetworkCheckTool extends AbstractStudyTool<NetworkCheckParameters, NetworkCheckResult> {

    private static final int ON_CONSOLE = 5;

    public NetworkCheckTool() {
        super("network-check", "Find what is wrong with a network, at its levels or at every step of a profile", "baran33", "synthetic24", "orchard12");
    }

    @Override
    public Analysis<NetworkCheckParameters, NetworkCheckResult> analysis() {
        return NetworkCheck.ANALYSIS;
    }

    @Override
    public Presentation present(NetworkCheckResult result) {
        // The worst network comes first in a batch, as the one with most to gain.
        double severity = result.initial().violations().stream().mapToDouble(Excess::severity).max().orElse(0);
        return new Presentation(result, new Findings(result).headline(), Comparison.asGiven(result.initial()), List.of(branches(result), buses(result), steps(result), operations(result)),
            csv(result), new Presentation.Benefit("worstExcessPercent", 100 * severity), () -> new Pictures(List.of(), List.of(), List.of(), timelines(result)));
    }

    private static Table branches(NetworkCheckResult result) {
        Table table = new Table("Branches, most loaded first", "Branch", "Highest current, A", "Highest loading, %", "Mean losses, kW", "Hours over limit").shownOnConsole(ON_CONSOLE);
        result.branches().forEach(branch -> table.row(branch.id(), new Figure(branch.maxCurrentA(), 1), Figure.optional(branch.maxLoadingPercent(), 1), Figure.kw(branch.lossesKw()),
            hours(result, branch.hoursOverLimit())));
        return table;
    }

    private static Table buses(NetworkCheckResult result) {
        Table table = new Table("Buses, worst first", "Bus", "Lowest voltage, pu", "Highest voltage, pu", "Hours outside band").shownOnConsole(ON_CONSOLE);
        result.buses().forEach(bus -> table.row(bus.busId(), Figure.pu(bus.minVoltagePu()), Figure.pu(bus.maxVoltagePu()), hours(result, bus.hoursOutsideBand())));
        return table;
    }

    /** One level has no duration worth telling. */
    private static @Nullable Figure hours(NetworkCheckResult result, double hours) {
        return result.steps().size() > 1 ? new Figure(hours, 2) : null;
    }

    private static Table steps(NetworkCheckResult result) {
        Table table = new Table("Worst steps", "Step", "Lowest voltage, pu", "Highest voltage, pu", "Highest loading, %", "Source, kW", "Limits").shownOnConsole(ON_CONSOLE);
        result.worstSteps().stream().filter(step -> result.steps().size() > 1).forEach(step -> table.row(step.name(), Figure.pu(step.minVoltagePu()), Figure.pu(step.maxVoltagePu()),
            Figure.optional(step.maxLoadingPercent(), 1), new Figure(step.sourceKw(), 0), step.withinLimits() ? "met" : "broken"));
        return table;
    }

    private static Table operations(NetworkCheckResult result) {
        Table table = new Table("Regulators", "Device", "Operations").shownOnConsole(2 * ON_CONSOLE);
        Optional.ofNullable(result.initial().timeSeries()).ifPresent(time -> time.operations().entrySet().stream().sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .forEach(device -> table.row(device.getKey(), device.getValue())));
        return table;
    }

    private static List<Pictures.Timeline> timelines(NetworkCheckResult result) {
        if (result.initial().timeSeries() == null || result.steps().size() < 2) {
            return List.of();
        }
        List<String> names = result.steps().stream().map(StepCheck::name).toList();
        Function<ToDoubleFunction<StepCheck>, double[]> curve = figure -> result.steps().stream().mapToDouble(figure).toArray();
        List<Pictures.Timeline> timelines = new ArrayList<>();
        timelines.add(new Pictures.Timeline("Lowest and highest voltage", "pu", names, List.of(curve.apply(StepCheck::minVoltagePu), curve.apply(StepCheck::maxVoltagePu))));
        if (result.steps().getFirst().maxLoadingPercent() != null) {
            timelines.add(new Pictures.Timeline("Highest loading", "%", names, List.of(curve.apply(step -> Objects.requireNonNull(step.maxLoadingPercent())))));
        }
        timelines.add(new Pictures.Timeline("Source power", "kW", names, List.of(curve.apply(StepCheck::sourceKw))));
        return timelines;
    }

    private static Table csv(NetworkCheckResult result) {
        Table table = new Table("", "kind", "id", "minVoltagePu", "maxVoltagePu", "maxCurrentA", "maxLoadingPercent", "lossesKw", "sourceKw", "hoursOutsideLimits");
        result.buses().forEach(bus -> table.row("bus", bus.busId(), bus.minVoltagePu(), bus.maxVoltagePu(), null, null, null, null, bus.hoursOutsideBand()));
        result.branches().forEach(branch -> table.row("branch", branch.id(), null, null, branch.maxCurrentA(), branch.maxLoadingPercent(), branch.lossesKw(), null, branch.hoursOverLimit()));
        result.steps().forEach(step -> table.row("step", step.name(), step.minVoltagePu(), step.maxVoltagePu(), null, step.maxLoadingPercent(), step.lossesKw(), step.sourceKw(), null));
        return table;
    }
}
