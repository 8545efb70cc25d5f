// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.google.common.primitives.Doubles;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LevelState;
import org.openfeeder.State;
import org.openfeeder.impl.present.atlas.Diagram;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Voltage against distance from the source, before and after, for each level. */
final class VoltageProfiles {

    private VoltageProfiles() {
    }

    /** {@code after} is null for a study without a plan. */
    static Markup of(Diagram before, State initial, Diagram planned, @Nullable State after, double[] limits) {
        State last = Objects.requireNonNullElse(after, initial);
        int count = initial.levels().size();
        double[] voltages = {Math.min(limits[0], Math.min(initial.minVoltagePu(), last.minVoltagePu())), Math.max(limits[1], Math.max(initial.maxVoltagePu(), last.maxVoltagePu()))};
        double[] distances = {0, Math.max(Doubles.max(before.distance), Doubles.max(planned.distance))};
        Markup charts = new Markup();
        for (int level : ShownLevels.of(initial, ShownLevels.MOST)) {
            Plot plot = new Plot(count > 6 ? 210 : 280, distances, voltages, false, false);
            plot.drawAxes(before.distanceLabel, "Voltage, pu", Words::number);
            Arrays.stream(limits).forEach(plot::limit);
            plot.path(after == null ? "after" : "before", segments(plot, before, initial.levels().get(level)));
            if (after != null) {
                plot.path("after", segments(plot, planned, after.levels().get(level)));
            }
            charts.add("$", plot.finish(count == 1 ? "Along the feeders" : initial.levels().get(level).name()));
        }
        String key = "<span><svg width=\"30\" height=\"10\" aria-hidden=\"true\"><path class=\"$\" d=\"M0 5h30\"/></svg> $</span>";
        Markup legend = after == null ? new Markup() : new Markup().add(key, "before", "before").add(key, "after", "after");
        return new Markup().add("<p class=\"legend\">$$</p><div class=\"charts$\">$</div>", legend.add(key, "limit", "limits"),
            count > ShownLevels.MOST ? "Of the " + count + " levels, these are spread evenly, with those of the lowest and the highest voltage." : "",
            (count > 6 ? " many" : "") + (before.size() > 1000 ? " dense" : ""), charts);
    }

    /** Segments that fall on the same pixels are drawn once. */
    private static Markup segments(Plot plot, Diagram diagram, LevelState level) {
        Map<String, Double> voltages = ShownVoltages.of(level);
        double grain = diagram.size() > 1000 ? 1 : 0.1;
        List<List<Double>> anchors = new ArrayList<>(Collections.nCopies(diagram.size(), List.of()));
        Set<List<List<Double>>> drawn = new HashSet<>();
        Markup path = new Markup();
        for (int point : diagram.order) {
            List<Double> from = diagram.parent[point] < 0 ? List.of() : anchors.get(diagram.parent[point]);
            double pu = diagram.value(point, voltages);
            List<Double> to = Double.isNaN(pu) ? from : List.of(Math.rint(plot.x(diagram.distance[point]) / grain) * grain, Math.rint(plot.y(pu) / grain) * grain);
            anchors.set(point, to);
            if (!from.isEmpty() && !from.equals(to) && drawn.add(List.of(from, to))) {
                path.add("M$ $L$ $", from.get(0), from.get(1), to.get(0), to.get(1));
            }
        }
        return path;
    }
}
