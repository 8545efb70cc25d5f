// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.reconfiguration;

import com.google.auto.service.AutoService;
import com.powsybl.tools.Tool;
import org.openfeeder.Analysis;
import org.openfeeder.impl.network.apply.SwitchingChanges;
import org.openfeeder.impl.present.commands.AbstractStudyTool;
import org.openfeeder.impl.present.tables.Comparison;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.present.tables.Presentation;
import org.openfeeder.impl.present.tables.SequenceTable;
import org.openfeeder.impl.present.tables.Table;
import org.openfeeder.impl.support.Words;
import org.openfeeder.reconfiguration.OperationsRow;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationParameters;
import org.openfeeder.reconfiguration.ReconfigurationPlan;
import org.openfeeder.reconfiguration.ReconfigurationResult;
import org.openfeeder.reconfiguration.SwitchingStep;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** {@code itools reconfiguration}. */
@AutoService(Tool.class)
public final class ReconfigurationTool extends AbstractStudyTool<ReconfigurationParameters, ReconfigurationResult> {

    /** Of the losses: less than the loads are known to. */
    private static final double TRIFLING_SHARE = 0.002;

    public ReconfigurationTool() {
        super("reconfiguration", "Find the radial topology with the least losses", "baran33", "civanlar14", "chiang70", "tpc84", "mantovani136", "orchard12");
    }

    @Override
    public Analysis<ReconfigurationParameters, ReconfigurationResult> analysis() {
        return Reconfiguration.ANALYSIS;
    }

    @Override
    protected boolean exportsActions() {
        return true;
    }

    @Override
    public Presentation present(ReconfigurationResult result) {
        return new Presentation(result, decision(result), Comparison.beforeAndAfter(result.initial(), result.best().state()),
            List.of(SequenceTable.of(result.best().sequence()), byOperations(result), alternatives(result)), csv(result),
            new Presentation.Benefit("lossesSavedKw", result.initial().lossesKw() - result.best().objective()), () -> pictures(result));
    }

    private static Pictures pictures(ReconfigurationResult result) {
        List<OperationsRow> rows = result.lossesByOperations();
        Pictures.Chart losses = new Pictures.Chart("Losses against switching operations", "Switching operations", "Mean losses, kW",
            rows.stream().mapToDouble(OperationsRow::operations).toArray(), rows.stream().mapToDouble(OperationsRow::lossesKw).toArray(), List.of());
        return new Pictures(SequenceTable.marks(result.best().sequence()), List.of(), rows.size() > 1 ? List.of(losses) : List.of());
    }

    private static String decision(ReconfigurationResult result) {
        ReconfigurationPlan best = result.best();
        double before = result.initial().lossesKw();
        String open = best.open().isEmpty() ? "" : " Left open: " + (best.open().size() <= 24 ? String.join(", ", best.open()) : best.open().size() + " elements") + ".";
        if (best.operations() == 0) {
            return "Keep the present topology." + open;
        }
        long breaks = best.sequence().stream().filter(SwitchingStep::breakBeforeMake).count();
        double change = before > 0 ? Math.abs(best.objective() / before - 1) : Double.NaN;
        boolean trifling = change < TRIFLING_SHARE && best.state().violations().size() >= result.initial().violations().size()
            && best.state().deEnergisedLoadKw() >= result.initial().deEnergisedLoadKw();
        return (best.reenergised().isEmpty() ? "" : "First make sure that " + Words.brief(best.reenergised()) + ", dead now, may be re-energised. ")
            + "Make " + Words.count(best.operations(), "switching operation") + ". " + purpose(result) + losses(before, best.objective())
            + (trifling ? ", which is hardly worth the switching." : ".")
            + (breaks == 0 ? "" : " Supply is interrupted in " + Words.count(breaks, "step") + ", where the two sides cannot be paralleled.") + open;
    }

    private static String purpose(ReconfigurationResult result) {
        double restoredKw = result.initial().deEnergisedLoadKw() - result.best().state().deEnergisedLoadKw();
        boolean mends = !result.initial().violations().isEmpty() && result.best().state().violations().isEmpty();
        return (restoredKw > 1e-6 ? "This restores " + new Figure(restoredKw, 0) + " kW of load. " : "") + (mends ? "The network is then within its limits. " : "");
    }

    private static String losses(double before, double after) {
        if (Figure.kw(before).toString().equals(Figure.kw(after).toString())) {
            return "Losses stay at " + Figure.kw(after) + " kW";
        }
        return "Losses " + (after <= before ? "fall" : "rise") + " from " + Figure.kw(before) + " to " + Figure.kw(after) + " kW"
            + (before > 0 ? ", by " + new Figure(100 * Math.abs(after / before - 1), 1) + "%" : "");
    }

    private static Table byOperations(ReconfigurationResult result) {
        Table table = new Table("Losses against operations", "Operations", "Losses, kW", "Status", "Close", "Open");
        result.lossesByOperations().stream().filter(row -> result.lossesByOperations().size() > 1)
            .forEach(row -> table.row(row.operations(), Figure.kw(row.lossesKw()), row.status(), Words.brief(row.close()), Words.brief(row.open())));
        return table;
    }

    private static Table alternatives(ReconfigurationResult result) {
        Table table = new Table("Alternative plans", "Rank", "Losses, kW", "Lowest voltage, pu", "Operations", "Left open");
        result.solutions().stream().filter(plan -> result.solutions().size() > 1).forEach(plan -> table.row(table.rows().size() + 1, Figure.kw(plan.objective()),
            Figure.pu(plan.state().minVoltagePu()), plan.operations(), String.join(", ", plan.open())));
        return table;
    }

    private static Table csv(ReconfigurationResult result) {
        Table table = new Table("", "solution", "status", "objective", "operations", "action", "id", "step", "lossesKw", "minVoltagePu", "breakBeforeMake");
        for (int i = 0; i < result.solutions().size(); i++) {
            ReconfigurationPlan plan = result.solutions().get(i);
            List<Object> lead = List.of(i + 1, result.status(), plan.objective(), plan.operations());
            Set<String> untouched = new LinkedHashSet<>(plan.open());
            plan.isolation().forEach(id -> table.rowAfter(lead, "ISOLATE", id));
            for (SwitchingChanges.SwitchOperation operation : SwitchingChanges.inOrder(plan.sequence())) {
                SwitchingStep step = plan.sequence().get(operation.step());
                table.rowAfter(lead, operation.closes() ? "CLOSE" : "OPEN", operation.id(), operation.step() + 1, step.lossesKw(), step.minVoltagePu(), step.breakBeforeMake());
                untouched.remove(operation.id());
            }
            untouched.forEach(id -> table.rowAfter(lead, "LEAVE_OPEN", id));
            if (plan.sequence().isEmpty() && untouched.isEmpty()) {
                table.rowAfter(lead);
            }
        }
        return table;
    }
}
