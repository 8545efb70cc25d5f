// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.collect.Streams;
import org.openfeeder.LoadLevel;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.Steps;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Groups a profile's steps, from the highest total demand down, into levels in which every column takes its own mean. */
final class LevelGrouping {

    private LevelGrouping() {
    }

    /** The durations are proportions. A step on the border of two levels is shared between them. */
    static Profile.Groups group(Steps all, Headings headings, List<Double> durations, Feeder feeder) {
        double[] demand = demand(all, feeder);
        int[] order = IntStream.range(0, demand.length).boxed().sorted(Comparator.comparingDouble(step -> -demand[step])).mapToInt(step -> step).toArray();
        double total = durations.stream().mapToDouble(hours -> hours).sum();
        List<LoadLevel> levels = new ArrayList<>();
        int[] levelOfStep = new int[order.length];
        double end = 0;
        for (double hours : durations) {
            double start = end;
            double steps = hours / total * order.length;
            end += steps;
            double[] mean = new double[all.rows().getFirst().length];
            for (int rank = (int) start; rank < Math.min(end, order.length); rank++) {
                double share = (Math.min(end, rank + 1.0) - Math.max(start, rank)) / steps;
                levelOfStep[order[rank]] = start <= rank + 0.5 ? levels.size() : levelOfStep[order[rank]];
                double[] row = all.rows().get(order[rank]);
                for (int c = 0; c < mean.length; c++) {
                    mean[c] += share * row[c];
                }
            }
            levels.add(headings.level("level " + (levels.size() + 1), hours, mean));
        }
        return new Profile.Groups(levels, levelOfStep);
    }

    private static double[] demand(Steps steps, Feeder feeder) {
        // Among steps of equal demand, those with the least generation load the network most.
        double tieBreak = 1e-9;
        Steps.Drives drives = steps.drives();
        return steps.sum(Streams.concat(IntStream.range(0, feeder.loads().size())
                .mapToObj(load -> drives.loadMw().get(load).times(feeder.loads().get(load).role() == FeederLoad.Role.GENERATION ? tieBreak : 1)),
                Stream.concat(drives.generationMw().stream(), Stream.of(drives.generationFactor())).map(drive -> drive.times(-tieBreak))).toList());
    }
}
