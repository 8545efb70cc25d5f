// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.upgrade;

import com.google.auto.service.AutoService;
import com.powsybl.tools.Tool;
import org.jspecify.annotations.Nullable;
import org.openfeeder.Analysis;
import org.openfeeder.Violation;
import org.openfeeder.capacitor.Bank;
import org.openfeeder.dg.DgUnit;
import org.openfeeder.hosting.CapacityKind;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.present.commands.AbstractStudyTool;
import org.openfeeder.impl.present.tables.Comparison;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.present.tables.Presentation;
import org.openfeeder.impl.present.tables.SequenceTable;
import org.openfeeder.impl.present.tables.Table;
import org.openfeeder.impl.search.upgrade.choices.Catalogues;
import org.openfeeder.impl.support.Words;
import org.openfeeder.upgrade.Measure;
import org.openfeeder.upgrade.Upgrade;
import org.openfeeder.upgrade.UpgradePlan;
import org.openfeeder.upgrade.UpgradePlanParameters;
import org.openfeeder.upgrade.UpgradePlanResult;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code itools upgrade-plan}. */
@AutoService(Tool.class)
public final class UpgradePlanTool extends AbstractStudyTool<UpgradePlanParameters, UpgradePlanResult> {

    public UpgradePlanTool() {
        super("upgrade-plan", "Find the cheapest mix of measures that meets every limit", "baran33", "conductors27", "orchard12");
    }

    @Override
    public Analysis<UpgradePlanParameters, UpgradePlanResult> analysis() {
        return UpgradePlan.ANALYSIS;
    }

    @Override
    protected UpgradePlanParameters spelledOut(UpgradePlanParameters parameters) {
        Catalogues types = Catalogues.of(parameters);
        return UpgradePlanParameters.builder().from(parameters).lineTypes(types.lines()).transformerTypes(types.transformers()).regulatorTypes(types.regulators())
            .bankTypes(types.banks()).build();
    }

    @Override
    public Presentation present(UpgradePlanResult result) {
        Upgrade best = result.best();
        Upgrade least = result.leastInvestment();
        List<Table> tables = List.of(measures("Measures", best.measures()), SequenceTable.of(best.sequence()), costs(result),
            measures("The least investment instead", least == null ? List.of() : least.measures()).shownOnConsole(8));
        return new Presentation(result, Decision.of(result), Comparison.beforeAndAfter(result.initial(), best.state()), tables, csv(result),
            new Presentation.Benefit("investmentCost", best.investmentCost()), () -> Pictures.marking(marks(best)));
    }

    /** Those that mend a limit first. */
    private static Table measures(String title, List<Measure> measures) {
        Table table = new Table(title, "Measure", "Element", "Type", "Details", "Cost", "Mends", "At");
        double dearest = measures.stream().mapToDouble(Measure::cost).max().orElse(0);
        measures.stream().sorted(Comparator.comparing(measure -> measure.mends().isEmpty())).forEach(measure -> table.row(Decision.nounOf(measure.kind()), measure.elementId(),
            measure.type(), details(measure), Figure.money(measure.cost(), dearest), measure.mends().isEmpty() ? "lowers losses" : describe(measure.mends().getFirst()),
            measure.mends().isEmpty() ? null : measure.mends().getFirst().elementId()));
        return table;
    }

    private static String describe(Violation violation) {
        return Excess.isVoltage(violation) ? "voltage of " + Figure.pu(violation.value()) + " pu" : "loading of " + new Figure(100 * violation.value() / violation.limit(), 1) + "%";
    }

    private static @Nullable String details(Measure measure) {
        Bank bank = measure.bank();
        DgUnit unit = measure.generator();
        Double km = measure.lengthKm();
        Double kv = measure.targetKv();
        Integer position = measure.position();
        if (bank != null) {
            return Presentation.connection(bank) + (bank.switched() ? "; on at " + Words.brief(bank.on()) : "");
        }
        if (unit != null) {
            return new Figure(unit.pKw(), 0) + " kW, " + new Figure(unit.qKvar(), 0) + " kvar";
        }
        if (!measure.relayTargetVolts().isEmpty()) {
            return "set to " + measure.relayTargetVolts().values().stream().map(volts -> new Figure(volts, 1).toString()).distinct().collect(Collectors.joining(", ")) + " V at the relay";
        }
        return km != null ? new Figure(km, 3) + " km" : kv != null ? "set to " + Words.number(kv) + " kV" : position != null ? "set to " + position : null;
    }

    private static Table costs(UpgradePlanResult result) {
        Table table = new Table("Present costs", "Plan", "Investment", "With upkeep and losses", "Limits");
        double scale = result.best().objective();
        String met = result.best().state().violations().isEmpty() ? "met" : "as the best plan";
        Upgrade least = result.leastInvestment();
        for (Upgrade plan : result.solutions()) {
            table.row(table.rows().isEmpty() ? "Best plan" : "Alternative " + table.rows().size(), Figure.money(plan.investmentCost(), scale), Figure.money(plan.objective(), scale),
                plan.state().violations().isEmpty() ? "met" : "some broken");
        }
        if (least != null) {
            table.row("Least investment", Figure.money(least.investmentCost(), scale), Figure.money(least.objective(), scale), met);
        }
        Function<@Nullable Double, @Nullable Figure> money = amount -> amount == null ? null : Figure.money(amount, scale);
        result.singleKindPlans().forEach(single -> table.row("Only " + single.kind(), money.apply(single.investmentCost()), money.apply(single.objective()),
            single.objective() == null ? "no plan found" : met));
        return table.row("No measure", money.apply(0.0), money.apply(result.costWithoutMeasures()),
            result.costWithoutMeasures() != null && result.best().measures().stream().allMatch(measure -> measure.mends().isEmpty()) ? met : "broken");
    }

    private static List<Pictures.Mark> marks(Upgrade plan) {
        Stream<Pictures.Mark> requests = plan.connections().stream().map(request -> new Pictures.Mark(request.busId(),
            request.kind() == CapacityKind.LOAD ? Pictures.Symbol.LOAD : Pictures.Symbol.GENERATOR,
            "new " + (request.kind() == CapacityKind.LOAD ? "load" : "plant") + " of " + Words.number(request.pKw()) + " kW"));
        return Stream.concat(requests, plan.measures().stream().map(UpgradePlanTool::mark)).toList();
    }

    private static Pictures.Mark mark(Measure measure) {
        String id = measure.elementId();
        String details = Objects.requireNonNullElse(details(measure), "");
        return switch (measure.kind()) {
            case SWITCHING -> new Pictures.Mark(id, measure.type().equals("OPEN") ? Pictures.Symbol.OPENED : Pictures.Symbol.CLOSED, measure.type().toLowerCase(Locale.ROOT));
            case SETTINGS -> new Pictures.Mark(id, Pictures.Symbol.SETTING, details);
            case REGULATORS -> new Pictures.Mark(id, Pictures.Symbol.SETTING, measure.type());
            case BANKS -> new Pictures.Mark(id, Pictures.Symbol.BANK, measure.type());
            case LINES, TRANSFORMERS -> new Pictures.Mark(id, Pictures.Symbol.REPLACED, measure.type());
            case GENERATORS -> new Pictures.Mark(id, Pictures.Symbol.GENERATOR, details);
        };
    }

    private static Table csv(UpgradePlanResult result) {
        Table table = new Table("", "solution", "status", "objective", "investmentCost", "kind", "elementId", "type", "cost", "lengthKm", "targetKv", "position", "pKw", "mends");
        for (int i = 0; i < result.solutions().size(); i++) {
            Upgrade plan = result.solutions().get(i);
            List<Object> lead = List.of(i + 1, result.status(), plan.objective(), plan.investmentCost());
            plan.measures().forEach(measure -> table.rowAfter(lead, measure.kind(), measure.elementId(), measure.type(), measure.cost(), measure.lengthKm(), measure.targetKv(),
                measure.position(), Optional.ofNullable(measure.generator()).map(DgUnit::pKw).orElse(null), measure.mends().stream().map(Violation::elementId).collect(Collectors.joining(" "))));
            if (plan.measures().isEmpty()) {
                table.rowAfter(lead);
            }
        }
        return table;
    }
}
