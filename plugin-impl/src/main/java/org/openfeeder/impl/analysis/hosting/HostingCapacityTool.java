// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.hosting;

import com.google.auto.service.AutoService;
import com.google.common.collect.ImmutableMap;
import com.powsybl.tools.Tool;
import org.jspecify.annotations.Nullable;
import org.openfeeder.Analysis;
import org.openfeeder.LimitType;
import org.openfeeder.hosting.BusCapacity;
import org.openfeeder.hosting.CapacityKind;
import org.openfeeder.hosting.HostingCapacity;
import org.openfeeder.hosting.HostingCapacityParameters;
import org.openfeeder.hosting.HostingCapacityResult;
import org.openfeeder.hosting.LimitKind;
import org.openfeeder.impl.present.commands.AbstractStudyTool;
import org.openfeeder.impl.present.tables.Comparison;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.present.tables.Presentation;
import org.openfeeder.impl.present.tables.Table;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** {@code itools hosting-capacity}. */
@AutoService(Tool.class)
public final class HostingCapacityTool extends AbstractStudyTool<HostingCapacityParameters, HostingCapacityResult> {

    public HostingCapacityTool() {
        super("hosting-capacity", "Find the most generation or load that each bus can take", "baran33", "orchard12");
    }

    @Override
    public Analysis<HostingCapacityParameters, HostingCapacityResult> analysis() {
        return HostingCapacity.ANALYSIS;
    }

    @Override
    public Presentation present(HostingCapacityResult result) {
        return new Presentation(result, decision(result), Comparison.asGiven(result.initial()), List.of(table(result)), csv(result),
                new Presentation.Benefit("medianCapacityKw", result.buses().get(result.buses().size() / 2).capacityKw()), () -> new Pictures(List.of(),
                List.of(new Pictures.HeatMap("capacityKw", "Hosting capacity", "kW",
                    result.buses().stream().collect(ImmutableMap.toImmutableMap(BusCapacity::busId, BusCapacity::capacityKw)))),
                List.of()));
    }

    private static String decision(HostingCapacityResult result) {
        BusCapacity most = result.buses().getFirst();
        BusCapacity least = result.buses().getLast();
        int count = result.buses().size();
        String what = result.kind() == CapacityKind.LOAD ? "load" : "generation";
        if (count == 1) {
            return "Bus " + least.busId() + " can take " + kw(least.capacityKw()) + " kW of new " + what + ".";
        }
        if (result.simultaneous()) {
            return "All " + count + " buses can take " + kw(least.capacityKw()) + " kW of new " + what + " each at once, " + kw(count * least.capacityKw()) + " kW in all.";
        }
        return (result.unstudiedBusCount() == 0 ? "Each bus" : "Each of the " + count + " buses studied") + " alone can take from " + kw(least.capacityKw()) + " kW (" + least.busId()
                + ") to " + kw(most.capacityKw()) + " kW (" + most.busId() + ") of new " + what + ", and half of them " + kw(result.buses().get((count - 1) / 2).capacityKw())
                + " kW or more. What one bus takes lowers what the others can.";
    }

    private static Table table(HostingCapacityResult result) {
        List<LimitKind> kinds = result.buses().stream().flatMap(bus -> bus.capacityByLimitKw().keySet().stream()).distinct().sorted().toList();
        boolean estimated = result.buses().stream().anyMatch(BusCapacity::higherFiguresEstimated);
        Table table = new Table("Hosting capacity, least first" + (estimated ? " (~ marks an estimate)" : ""), Stream.concat(Stream.of("Bus", "Capacity, kW", "Limited by", "Limit", "Level"),
                kinds.stream().map(kind -> "By " + kind.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ", kW")).toArray(String[]::new));
        for (BusCapacity bus : result.simultaneous() ? result.buses().subList(0, 1) : result.buses().reversed()) {
            table.row(Stream.<@Nullable Object>concat(Stream.of(result.simultaneous() ? "each" : bus.busId(), tenths(bus.capacityKw()), bus.limitedBy(), limit(bus), bus.level()),
                    kinds.stream().map(kind -> byKind(bus, kind))).toArray());
        }
        return table;
    }

    private static Object byKind(BusCapacity bus, LimitKind kind) {
        Double kw = bus.capacityByLimitKw().get(kind);
        return kw == null ? "" : bus.higherFiguresEstimated() && kw > bus.capacityKw() ? "~" + kw(kw) : tenths(kw);
    }

    private static Table csv(HostingCapacityResult result) {
        Table csv = new Table("", "busId", "capacityKw", "limitedBy", "limit", "level", "capacityBeyondBrokenLimitsKw", "validated", "voltageKw", "thermalKw", "reverseFlowKw",
                "voltageChangeKw", "higherFiguresEstimated", "holdsAtEveryStep");
        for (BusCapacity bus : result.buses()) {
            Map<LimitKind, Double> by = bus.capacityByLimitKw();
            csv.row(bus.busId(), bus.capacityKw(), bus.limitedBy(), bus.limit(), bus.level(), bus.capacityBeyondBrokenLimitsKw(), bus.validated(), by.get(LimitKind.VOLTAGE),
                    by.get(LimitKind.THERMAL), by.get(LimitKind.REVERSE_FLOW), by.get(LimitKind.VOLTAGE_CHANGE), bus.higherFiguresEstimated(), bus.holdsAtEveryStep());
        }
        return csv;
    }

    /** Rounded down, as a capacity must be. */
    private static Figure kw(double kw) {
        return kw < 10 ? tenths(kw) : new Figure(Math.floor(kw), 0);
    }

    private static Figure tenths(double kw) {
        return new Figure(Math.floor(10 * kw) / 10, 1);
    }

    private static String limit(BusCapacity bus) {
        LimitType type = bus.limit();
        return type == null ? "the load flow's solution ends" : Presentation.describe(type).replaceFirst(",.*", "") + (bus.capacityBeyondBrokenLimitsKw() == null ? "" : ", broken already");
    }
}
