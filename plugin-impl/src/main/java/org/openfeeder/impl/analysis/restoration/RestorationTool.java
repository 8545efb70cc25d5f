// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.restoration;

import com.google.auto.service.AutoService;
import com.powsybl.contingency.Contingency;
import com.powsybl.tools.Tool;
import org.apache.commons.cli.Options;
import org.openfeeder.Analysis;
import org.openfeeder.Plan;
import org.openfeeder.Status;
import org.openfeeder.Violation;
import org.openfeeder.impl.network.apply.SwitchingChanges;
import org.openfeeder.impl.present.commands.AbstractStudyTool;
import org.openfeeder.impl.present.commands.ContingencyFiles;
import org.openfeeder.impl.present.tables.Claim;
import org.openfeeder.impl.present.tables.Comparison;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.present.tables.Presentation;
import org.openfeeder.impl.present.tables.SequenceTable;
import org.openfeeder.impl.present.tables.Table;
import org.openfeeder.impl.support.Words;
import org.openfeeder.restoration.ContingencyPlan;
import org.openfeeder.restoration.Restoration;
import org.openfeeder.restoration.RestorationParameters;
import org.openfeeder.restoration.RestorationResult;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** {@code itools restoration}. */
@AutoService(Tool.class)
public final class RestorationTool extends AbstractStudyTool<RestorationParameters, RestorationResult> {
    private static final int ON_CONSOLE = 12;

    public RestorationTool() {
        super("restoration", "Find what to switch when a line or a transformer fails", "baran33", "tpc84", "orchard12");
    }

    @Override
    public Analysis<RestorationParameters, RestorationResult> analysis() {
        return Restoration.ANALYSIS;
    }

    @Override
    public Options getOptions() {
        return ContingencyFiles.addOptions(super.getOptions());
    }

    @Override
    protected boolean exportsActions() {
        return true;
    }

    @Override
    protected RestorationParameters withContingencies(RestorationParameters parameters, List<Contingency> contingencies) {
        return RestorationParameters.builder().from(parameters).addContingencies(contingencies).build();
    }

    @Override
    public Presentation present(RestorationResult result) {
        ContingencyPlan worst = result.contingencies().getFirst();
        Presentation.Benefit benefit = new Presentation.Benefit("worstUnservedKw", result.contingencies().stream().mapToDouble(ContingencyPlan::unservedKw).max().orElseThrow());
        if (result.contingencies().size() + result.unstudiedContingencies().size() > 1) {
            return new Presentation(result, Verdict.ofSweep(result), Comparison.asGiven(result.initial()), List.of(unrestored(result), restored(result)), csv(result), benefit,
                () -> new Pictures(List.of(), List.of(darkLoadByBranch(result)), List.of()), claimOfSweep(result));
        }
        Plan plan = worst.plan().orElse(null);
        Table dark = new Table("Loads that stay dark", "Load").shownOnConsole(ON_CONSOLE);
        worst.unservedLoads().forEach(dark::row);
        List<Pictures.Mark> marks = Stream.concat(worst.isolation().stream().map(id -> new Pictures.Mark(id, Pictures.Symbol.OPENED, "isolate")),
            SequenceTable.marks(worst.sequence()).stream()).toList();
        return new Presentation(result, Verdict.ofOneEvent(worst), plan == null ? Comparison.asGiven(result.initial()) : Comparison.beforeAndAfter(result.initial(), plan.state()),
            List.of(SequenceTable.of(worst.sequence()), dark), csv(result), benefit, () -> Pictures.marking(marks), Claim.of(result, plan));
    }

    private static Claim claimOfSweep(RestorationResult result) {
        List<ContingencyPlan> plans = result.contingencies();
        long proven = plans.stream().filter(plan -> plan.status() == Status.OPTIMAL).count();
        return new Claim(null, (result.status() == Status.LIMITS_VIOLATED ? "some failures leave limits broken; " : "") + proven + " of " + Words.count(plans.size(), "plan") + " proven the best; "
            + plans.stream().filter(ContingencyPlan::validated).count() + " validated", Words.count(result.loadLevels().size(), "load level"));
    }

    private static Table unrestored(RestorationResult result) {
        Table table = new Table("Failures that are not fully restored", "Failure", "Interrupted, kW", "Stays dark, kW", "Operations", "Status", "Cause").shownOnConsole(ON_CONSOLE);
        result.contingencies().stream().filter(plan -> !Verdict.isRestored(plan))
            .forEach(plan -> table.row(plan.id(), new Figure(plan.interruptedKw(), 1), new Figure(plan.unservedKw(), 1), plan.operations(), plan.status(), Verdict.cause(plan)));
        return table;
    }

    private static Table restored(RestorationResult result) {
        Table table = new Table("Failures that are fully restored", "Failure", "Interrupted, kW", "Operations", "Open", "Close", "Losses, kW", "Status").shownOnConsole(ON_CONSOLE / 2);
        result.contingencies().stream().filter(Verdict::isRestored).forEach(plan -> table.row(plan.id(), new Figure(plan.interruptedKw(), 1), plan.operations(), Words.brief(plan.open()),
            Words.brief(plan.close()), Figure.optional(plan.lossesKw(), 3), plan.status()));
        return table;
    }

    private static Pictures.HeatMap darkLoadByBranch(RestorationResult result) {
        Map<String, Double> byId = new LinkedHashMap<>();
        result.contingencies().stream().filter(plan -> plan.unservedKw() > 0).sorted(Comparator.comparingDouble(plan -> -plan.unservedKw()))
            .forEach(plan -> plan.failed().forEach(id -> byId.putIfAbsent(id, plan.unservedKw())));
        return new Pictures.HeatMap("unservedKw", "Load left dark by its failure", "kW", byId);
    }

    /** A row for each event, and then one for each thing to do. */
    private static Table csv(RestorationResult result) {
        Table table = new Table("", "contingency", "status", "interruptedKw", "unservedKw", "operations", "lossesKw", "stoppedBy", "action", "id", "step", "breakBeforeMake");
        for (ContingencyPlan plan : result.contingencies()) {
            Violation limit = plan.stoppedBy();
            List<Object> lead = List.of(plan.id(), plan.status(), plan.interruptedKw(), plan.unservedKw(), plan.operations(), Objects.requireNonNullElse(plan.lossesKw(), ""),
                limit == null ? "" : limit.elementId());
            table.rowAfter(lead);
            plan.isolation().forEach(id -> table.rowAfter(lead, "ISOLATE", id));
            SwitchingChanges.inOrder(plan.sequence()).forEach(operation -> table.rowAfter(lead, operation.closes() ? "CLOSE" : "OPEN", operation.id(), operation.step() + 1,
                plan.sequence().get(operation.step()).breakBeforeMake()));
        }
        return table;
    }
}
