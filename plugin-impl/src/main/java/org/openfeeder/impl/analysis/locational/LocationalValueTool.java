// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.locational;

import com.google.auto.service.AutoService;
import com.google.common.collect.ImmutableMap;
import com.powsybl.tools.Tool;
import org.openfeeder.Analysis;
import org.openfeeder.impl.present.commands.AbstractStudyTool;
import org.openfeeder.impl.present.tables.Comparison;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.present.tables.Presentation;
import org.openfeeder.impl.present.tables.Table;
import org.openfeeder.locational.BusValue;
import org.openfeeder.locational.LocationalValue;
import org.openfeeder.locational.LocationalValueParameters;
import org.openfeeder.locational.LocationalValueResult;
import org.openfeeder.locational.SizeRanking;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

/** {@code itools locational-value}. */
@AutoService(Tool.class)
public final class LocationalValueTool extends AbstractStudyTool<LocationalValueParameters, LocationalValueResult> {

    public LocationalValueTool() {
        super("locational-value", "Rank every bus by the value of a bank or a generator there", "baran33", "gasperin23", "orchard12");
    }

    @Override
    public Analysis<LocationalValueParameters, LocationalValueResult> analysis() {
        return LocationalValue.ANALYSIS;
    }

    @Override
    public Presentation present(LocationalValueResult result) {
        String unit = result.device() == LocationalValueParameters.Device.CAPACITOR ? "kvar" : "kW";
        Table best = new Table("Best buses", "Size, " + unit, "Best bus", "Relief, kW", "Relief, %", "Second", "Third");
        Table csv = new Table("", "size", "rank", "busId", "lossReliefKw", "lossReliefPercent", "index", "voltageImprovementPu", "voltageIndex", "loadingReliefPercent", "loadingIndex",
            "converged", "validated");
        for (SizeRanking ranking : result.sizes()) {
            IntFunction<String> place = i -> i < ranking.buses().size() && ranking.buses().get(i).converged() ? ranking.buses().get(i).busId() : "";
            BusValue first = ranking.buses().getFirst();
            best.row(Figure.plain(ranking.size()), place.apply(0), Figure.optional(first.lossReliefKw(), 3), Figure.optional(first.lossReliefPercent(), 2), place.apply(1), place.apply(2));
            for (int i = 0; i < ranking.buses().size(); i++) {
                BusValue bus = ranking.buses().get(i);
                csv.row(ranking.size(), i + 1, bus.busId(), bus.lossReliefKw(), bus.lossReliefPercent(), bus.index(), bus.voltageImprovementPu(), bus.voltageIndex(),
                    bus.loadingReliefPercent(), bus.loadingIndex(), bus.converged(), bus.validated());
            }
        }
        SizeRanking top = Collections.max(result.sizes(), Comparator.comparingDouble(LocationalValueTool::reliefKw));
        String decision = reliefKw(top) <= 0 ? "None of these sizes lowers the losses at any bus." : "The most relief comes from " + Figure.plain(top.size()) + " " + unit + " at "
            + top.buses().getFirst().busId() + ": " + Figure.kw(reliefKw(top)) + " kW of " + Figure.kw(result.initial().lossesKw()) + " kW. Limits are not checked in this study.";
        return new Presentation(result, decision, Comparison.asGiven(result.initial()), List.of(best, ranking(top, unit)), csv,
            new Presentation.Benefit("bestLossReliefKw", Math.max(0, reliefKw(top))),
            () -> new Pictures(List.of(), result.sizes().stream().map(ranking -> heatMap(ranking, unit)).toList(), List.of()));
    }

    private static Table ranking(SizeRanking ranking, String unit) {
        Table table = new Table("Buses for " + Figure.plain(ranking.size()) + " " + unit, "Rank", "Bus", "Relief, kW", "Index", "Voltage index", "Loading index").shownOnConsole(5);
        ranking.buses().forEach(bus -> table.row(table.rows().size() + 1, bus.busId(), bus.converged() ? Figure.optional(bus.lossReliefKw(), 3) : "no solution",
            Figure.optional(bus.index(), 3), Figure.optional(bus.voltageIndex(), 3), Figure.optional(bus.loadingIndex(), 3)));
        return table;
    }

    private static Pictures.HeatMap heatMap(SizeRanking ranking, String unit) {
        return new Pictures.HeatMap("lossReliefKw_" + Figure.plain(ranking.size()), "Loss relief of " + Figure.plain(ranking.size()) + " " + unit, "kW",
            ranking.buses().stream().filter(BusValue::converged)
            .collect(ImmutableMap.toImmutableMap(BusValue::busId, bus -> Objects.requireNonNull(bus.lossReliefKw()))));
    }

    private static double reliefKw(SizeRanking ranking) {
        return Objects.requireNonNullElse(ranking.buses().getFirst().lossReliefKw(), Double.NEGATIVE_INFINITY);
    }
}
