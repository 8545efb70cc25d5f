// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.hosting;

import com.google.auto.service.AutoService;
import com.google.common.collect.ImmutableMap;
import com.powsybl.tools.Tool;
import org.openfeeder.Analysis;
import org.openfeeder.LimitType;
import org.openfeeder.hosting.BusCapacity;
import org.openfeeder.hosting.HostingCapacity;
import org.openfeeder.hosting.HostingCapacityParameters;
import org.openfeeder.hosting.HostingCapacityResult;
import org.openfeeder.impl.present.commands.AbstractStudyTool;
import org.openfeeder.impl.present.tables.Comparison;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.present.tables.Presentation;
import org.openfeeder.impl.present.tables.Table;

import java.util.List;

/** {@code itools hosting-capacity}. */
@AutoService(Tool.class)
public final class HostingCapacityTool extends AbstractStudyTool<HostingCapacityParameters, HostingCapacityResult> {

    public HostingCapacityTool() {
        super("hosting-capacity", "Find the most generation that each bus can take", "baran33", "orchard12");
    }

    @Override
    public Analysis<HostingCapacityParameters, HostingCapacityResult> analysis() {
        return HostingCapacity.ANALYSIS;
    }

    @Override
    public Presentation present(HostingCapacityResult result) {
        Table table = new Table("Hosting capacity, least first", "Bus", "Capacity, kW", "Limited by", "Limit", "Level");
        Table csv = new Table("", "busId", "capacityKw", "limitedBy", "limit", "level", "capacityBeyondBrokenLimitsKw", "validated");
        result.buses().reversed().forEach(bus -> table.row(bus.busId(), new Figure(Math.floor(10 * bus.capacityKw()) / 10, 1), bus.limitedBy(), limit(bus), bus.level()));
        result.buses().forEach(bus -> csv.row(bus.busId(), bus.capacityKw(), bus.limitedBy(), bus.limit(), bus.level(), bus.capacityBeyondBrokenLimitsKw(), bus.validated()));
        BusCapacity most = result.buses().getFirst();
        BusCapacity least = result.buses().getLast();
        String leastKw = new Figure(Math.floor(least.capacityKw()), 0) + " kW";
        String decision = result.buses().size() == 1 ? "Bus " + least.busId() + " can take " + leastKw + "."
            : "Each bus alone can take from " + leastKw + " (" + least.busId() + ") to " + new Figure(Math.floor(most.capacityKw()), 0) + " kW (" + most.busId()
                + "). Generation at one bus lowers what the others can take.";
        return new Presentation(result, decision, Comparison.asGiven(result.initial()), List.of(table), csv,
            new Presentation.Benefit("medianCapacityKw", result.buses().get(result.buses().size() / 2).capacityKw()), () -> new Pictures(List.of(),
                List.of(new Pictures.HeatMap("Hosting capacity", "kW", result.buses().stream().collect(ImmutableMap.toImmutableMap(BusCapacity::busId, BusCapacity::capacityKw)), true)),
                List.of()));
    }

    private static String limit(BusCapacity bus) {
        LimitType type = bus.limit();
        return type == null ? "the load flow's solution ends" : Presentation.describe(type).replaceFirst(",.*", "") + (bus.capacityBeyondBrokenLimitsKw() == null ? "" : ", broken already");
    }
}
