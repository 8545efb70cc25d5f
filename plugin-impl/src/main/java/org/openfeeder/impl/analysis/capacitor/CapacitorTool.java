// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.capacitor;

import com.google.auto.service.AutoService;
import com.google.common.collect.ImmutableMap;
import com.powsybl.tools.Tool;
import org.openfeeder.Analysis;
import org.openfeeder.capacitor.Bank;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.capacitor.CapacitorPlan;
import org.openfeeder.capacitor.Costs;
import org.openfeeder.capacitor.IdleBanks;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.present.commands.AbstractStudyTool;
import org.openfeeder.impl.present.tables.Comparison;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.present.tables.Presentation;
import org.openfeeder.impl.present.tables.Table;
import org.openfeeder.impl.search.banks.Catalogue;
import org.openfeeder.impl.support.Words;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** {@code itools capacitor-allocation}. */
@AutoService(Tool.class)
public final class CapacitorTool extends AbstractStudyTool<CapacitorAllocationParameters, CapacitorAllocationResult> {

    public CapacitorTool() {
        super("capacitor-allocation", "Place capacitor banks at the least present cost", "gasperin23", "gasperin5", "baran33", "mantovani136", "orchard12");
    }

    @Override
    public Analysis<CapacitorAllocationParameters, CapacitorAllocationResult> analysis() {
        return CapacitorAllocation.ANALYSIS;
    }

    @Override
    protected CapacitorAllocationParameters spelledOut(CapacitorAllocationParameters parameters) {
        return CapacitorAllocationParameters.builder().from(parameters).bankTypes(Objects.requireNonNullElse(parameters.bankTypes(), Catalogue.DEFAULT_TYPES)).build();
    }

    @Override
    public Presentation present(CapacitorAllocationResult result) {
        CapacitorPlan best = result.best();
        Table comparison = Comparison.beforeAndAfter(result.initial(), best.state()).row("Present cost", Figure.money(result.initialCosts().total()), Figure.money(best.objective()));
        return new Presentation(result, idleBanks(result) + decision(result) + oneLevel(result), comparison,
            List.of(banks(result), lightLoad(best), taps(best), costs(result), alternatives(result)), csv(result),
            new Presentation.Benefit("presentCostSaved", result.initialCosts().total() - best.objective()), () -> Pictures.marking(best.banks().stream()
                .map(bank -> new Pictures.Mark(bank.busId(), Pictures.Symbol.BANK, Figure.plain(bank.sizeKvar()) + " kvar")).toList()));
    }

    private static String idleBanks(CapacitorAllocationResult result) {
        IdleBanks idle = result.idleBanks();
        return idle == null ? "" : "First switch on the idle " + Words.list(idle.ids()) + ": with nothing bought, that saves " + Figure.kw(idle.lossesSavedKw()) + " kW and "
            + Figure.money(idle.yearlySaving()) + " a year. Then study again. If they must stay off: ";
    }

    private static String oneLevel(CapacitorAllocationResult result) {
        CapacitorPlan best = result.best();
        if (result.loadLevels().size() > 1 || result.initial().timeSeries() != null || best.paybackYears() == null && result.idleBanks() == null && best.banks().isEmpty()) {
            return "";
        }
        String atLightLoad = " At " + Figure.plain(100 * Levels.LIGHT_SHARE) + "% of this load the fixed banks ";
        boolean checked = best.banks().stream().anyMatch(bank -> !bank.switched() && bank.action() != Bank.Action.KEEP);
        return " The saving assumes this load all year." + (!checked ? "" : best.lightLoadViolations().isEmpty() ? atLightLoad + "break no limit."
            : atLightLoad + "break limits: add a light level to loadLevels before you buy them.");
    }

    private static Table lightLoad(CapacitorPlan plan) {
        return Presentation.violations("Limits that the fixed banks break at light load", plan.lightLoadViolations()).shownOnConsole(5);
    }

    private static String decision(CapacitorAllocationResult result) {
        CapacitorPlan best = result.best();
        List<Bank> bought = best.banks().stream().filter(bank -> bank.action() == Bank.Action.NEW).toList();
        long moved = best.banks().stream().filter(bank -> bank.action() == Bank.Action.MOVE).count();
        String action = (bought.isEmpty() ? "Install no bank"
            : "Install " + Words.count(bought.size(), "bank") + ", " + new Figure(bought.stream().mapToDouble(Bank::sizeKvar).sum(), 0) + " kvar in all")
            + (moved == 0 ? "" : "; move " + moved) + (best.removed().isEmpty() ? "" : "; remove " + best.removed().size()) + ".";
        double investment = best.costs().purchase() + best.costs().installation() + best.costs().removal();
        Double payback = best.paybackYears();
        if (investment == 0) {
            return action + (payback == null ? "" : " This saves " + Figure.money(best.yearlySaving()) + " a year." + penaltyShare(result));
        }
        return action + " This costs " + Figure.money(investment)
            + (payback == null ? " and does not pay back." : ", saves " + Figure.money(best.yearlySaving()) + " a year, and pays back "
                + (payback < 1.0 / 12 ? "within a month." : "in " + new Figure(payback, 1) + " years.") + penaltyShare(result));
    }

    /** The price of a violation is the planner's own figure and no cash, so a saving that rests on it must say so. */
    private static String penaltyShare(CapacitorAllocationResult result) {
        Costs before = result.initialCosts();
        Costs after = result.best().costs();
        double penalty = before.voltageViolation() - after.voltageViolation();
        double saving = penalty + before.energyLosses() - after.energyLosses() + before.maintenance() - after.maintenance();
        long percent = saving > 0 ? Math.min(100, Math.round(100 * penalty / saving)) : 0;
        return percent < 1 ? "" : " Of the saving, " + percent + "% is the price put on voltage violations.";
    }

    private static Table banks(CapacitorAllocationResult result) {
        Table table = new Table("Banks", "Bus", "Action", "Type", "kvar", "Connection", "On at");
        for (Bank bank : result.best().banks()) {
            String on = bank.on().size() == result.loadLevels().size() ? (bank.switched() && bank.on().size() == 1 ? "this load" : "every level")
                : bank.on().isEmpty() ? "no level" : String.join(", ", bank.on());
            table.row(bank.busId(), bank.action() == Bank.Action.NEW ? "install" : bank.action().name().toLowerCase(Locale.ROOT) + " " + bank.id(), bank.type(),
                new Figure(bank.sizeKvar(), 0), Presentation.connection(bank), on);
        }
        result.best().removed().forEach(id -> table.row(null, "remove " + id, null, null, null, null));
        return table;
    }

    private static Table taps(CapacitorPlan plan) {
        Table table = new Table("Distribution transformer taps", "Factor", "Count", "Buses");
        plan.transformerTaps().keySet().stream().collect(Collectors.groupingBy(bus -> plan.transformerTaps().getOrDefault(bus, 1.0), TreeMap::new, Collectors.toList())).descendingMap()
            .forEach((factor, buses) -> table.row(new Figure(factor, 3), buses.size(), String.join(", ", buses)));
        return table;
    }

    private static Table costs(CapacitorAllocationResult result) {
        Table table = new Table("Present cost", "", "Before", "After");
        double largest = Math.max(result.initialCosts().total(), result.best().costs().total());
        ImmutableMap.<String, ToDoubleFunction<Costs>>of("Purchase", Costs::purchase, "Installation", Costs::installation, "Removal", Costs::removal,
            "Maintenance", Costs::maintenance, "Voltage violation", Costs::voltageViolation, "Energy losses", Costs::energyLosses).forEach((name, item) -> {
                double before = item.applyAsDouble(result.initialCosts());
                double after = item.applyAsDouble(result.best().costs());
                if (before != 0 || after != 0) {
                    table.row(name, Figure.money(before, largest), Figure.money(after, largest));
                }
            });
        return table;
    }

    private static Table alternatives(CapacitorAllocationResult result) {
        Table table = new Table("Alternative plans", "Rank", "Present cost", "Losses, kW", "Violation, pu", "Banks");
        for (int i = 0; i < result.solutions().size() && result.solutions().size() > 1; i++) {
            CapacitorPlan plan = result.solutions().get(i);
            table.row(i + 1, Figure.money(plan.objective()), Figure.kw(plan.state().lossesKw()), Figure.pu(plan.state().voltageViolationPu()),
                plan.banks().isEmpty() ? "none" : plan.banks().stream().map(bank -> bank.type() + " at " + bank.busId()).collect(Collectors.joining(", ")));
        }
        return table;
    }

    private static Table csv(CapacitorAllocationResult result) {
        Table table = new Table("", "solution", "status", "objective", "lossesKw", "voltageViolationPu", "busId", "action", "id", "type", "sizeKvar", "switched", "on");
        for (int i = 0; i < result.solutions().size(); i++) {
            CapacitorPlan plan = result.solutions().get(i);
            List<Object> lead = List.of(i + 1, result.status(), plan.objective(), plan.state().lossesKw(), plan.state().voltageViolationPu());
            plan.banks().forEach(bank -> table.rowAfter(lead, bank.busId(), bank.action(), bank.id(), bank.type(), bank.sizeKvar(), bank.switched(), String.join(";", bank.on())));
            plan.removed().forEach(id -> table.rowAfter(lead, null, "REMOVE", id));
            if (plan.banks().isEmpty() && plan.removed().isEmpty()) {
                table.rowAfter(lead);
            }
        }
        return table;
    }
}
