// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.dg;

import com.google.auto.service.AutoService;
import com.powsybl.tools.Tool;
import org.openfeeder.Analysis;
import org.openfeeder.Status;
import org.openfeeder.dg.DgPlan;
import org.openfeeder.dg.DgSiting;
import org.openfeeder.dg.DgSitingParameters;
import org.openfeeder.dg.DgSitingResult;
import org.openfeeder.dg.DgUnit;
import org.openfeeder.dg.RankedBus;
import org.openfeeder.impl.present.commands.AbstractStudyTool;
import org.openfeeder.impl.present.tables.Comparison;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.present.tables.Presentation;
import org.openfeeder.impl.present.tables.Table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** {@code itools dg-siting}. */
@AutoService(Tool.class)
public final class DgSitingTool extends AbstractStudyTool<DgSitingParameters, DgSitingResult> {

    /** Of the power installed: a gain below it is less than the units' own transformers would lose. */
    private static final double TRIFLING_SHARE = 0.001;

    public DgSitingTool() {
        super("dg-siting", "Site and size distributed generation", "baran33-dg", "baran33", "orchard12");
    }

    @Override
    public Analysis<DgSitingParameters, DgSitingResult> analysis() {
        return DgSiting.ANALYSIS;
    }

    @Override
    public Presentation present(DgSitingResult result) {
        DgPlan best = result.best();
        Table units = new Table("Units", "Bus", "kW", "kvar", "Power factor", "Connection");
        best.units().forEach(unit -> units.row(unit.busId(), new Figure(unit.pKw(), 1), new Figure(unit.qKvar(), 1), new Figure(unit.pKw() / Math.hypot(unit.pKw(), unit.qKvar()), 3),
            Presentation.connection(unit)));
        Table ranking = new Table("One unit alone at each bus", "Rank", "Bus", "Objective", "kW", "kvar", "Limits", "Figures").shownOnConsole(8);
        result.ranking().forEach(bus -> ranking.row(ranking.rows().size() + 1, bus.busId(), Figure.kw(bus.objective()), new Figure(bus.pKw(), 1), new Figure(bus.qKvar(), 1),
            bus.withinLimits() ? "met" : "broken", bus.estimated() ? "estimated" : "solved"));
        Table alternatives = new Table("Alternative plans", "Rank", "Objective", "Losses, kW", "Units");
        result.solutions().stream().filter(plan -> result.solutions().size() > 1)
            .forEach(plan -> alternatives.row(alternatives.rows().size() + 1, Figure.kw(plan.objective()), Figure.kw(plan.state().lossesKw()), describe(plan)));

        return new Presentation(result, decision(result), Comparison.beforeAndAfter(result.initial(), best.state())
            .row("Losses and weighted voltage deviation (objective), kW", Figure.kw(result.initialObjective()), Figure.kw(best.objective())), List.of(units, ranking, alternatives), csv(result),
            new Presentation.Benefit("objectiveSavedKw", result.initialObjective() - best.objective()), () -> pictures(result));
    }

    private static String decision(DgSitingResult result) {
        DgPlan best = result.best();
        if (best.units().isEmpty()) {
            return "Install no unit.";
        }
        double installedKva = best.units().stream().mapToDouble(unit -> Math.hypot(unit.pKw(), unit.qKvar())).sum();
        boolean trifling = result.initialObjective() - best.objective() < TRIFLING_SHARE * installedKva && best.state().violations().size() >= result.initial().violations().size();
        return "Install " + describe(best) + ". Mean losses go from " + Figure.kw(result.initial().lossesKw()) + " to " + Figure.kw(best.state().lossesKw()) + " kW"
            + (trifling ? ", which is too little to be a reason for building." : ".");
    }

    private static Pictures pictures(DgSitingResult result) {
        Map<String, Double> gains = new LinkedHashMap<>();
        result.ranking().stream().filter(bus -> bus.withinLimits() || result.status() == Status.LIMITS_VIOLATED)
            .forEach(bus -> gains.put(bus.busId(), result.initialObjective() - bus.objective()));
        return new Pictures(result.best().units().stream().map(unit -> new Pictures.Mark(unit.busId(), unit.pKw() > 0 ? Pictures.Symbol.GENERATOR : Pictures.Symbol.BANK,
                unit.pKw() > 0 ? new Figure(unit.pKw(), 0) + " kW" : new Figure(unit.qKvar(), 0) + " kvar")).toList(),
            gains.isEmpty() ? List.of() : List.of(new Pictures.HeatMap("gainKw", "Gain of one unit alone", "kW", gains)), List.of());
    }

    private static String describe(DgPlan plan) {
        return plan.units().isEmpty() ? "no unit" : plan.units().stream().map(unit -> size(unit) + " at " + unit.busId()).collect(Collectors.joining("; "));
    }

    private static String size(DgUnit unit) {
        Figure kvar = new Figure(Math.abs(unit.qKvar()), Math.abs(unit.qKvar()) < 10 ? 1 : 0);
        String reactive = (unit.qKvar() < 0 ? "absorbing " : "delivering ") + kvar + " kvar";
        if (unit.pKw() < 0.05) {
            return "a reactive compensator " + reactive;
        }
        return new Figure(unit.pKw(), unit.pKw() < 10 ? 1 : 0) + " kW" + (unit.qKvar() < 0 ? ", " + reactive + "," : " and " + kvar + " kvar");
    }

    private static Table csv(DgSitingResult result) {
        Table table = new Table("", "kind", "rank", "objective", "withinLimits", "busId", "pKw", "qKvar", "estimated");
        for (int i = 0; i < result.solutions().size(); i++) {
            DgPlan plan = result.solutions().get(i);
            List<Object> lead = List.of("solution", i + 1, plan.objective(), plan.state().violations().isEmpty());
            plan.units().forEach(unit -> table.rowAfter(lead, unit.busId(), unit.pKw(), unit.qKvar()));
            if (plan.units().isEmpty()) {
                table.rowAfter(lead);
            }
        }
        for (int i = 0; i < result.ranking().size(); i++) {
            RankedBus bus = result.ranking().get(i);
            table.row("ranking", i + 1, bus.objective(), bus.withinLimits(), bus.busId(), bus.pKw(), bus.qKvar(), bus.estimated());
        }
        return table;
    }
}
