// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import org.jspecify.annotations.Nullable;
import org.openfeeder.LoadLevel;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederLoad;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Groups a profile's steps, from the highest total demand down, into levels in which every column takes its own mean. */
final class LevelGrouping {

    private LevelGrouping() {
    }

    /** The durations are proportions. A step on the border of two levels is shared between them. */
    static Profile.Groups group(ProfileTable table, List<Double> durations, Feeder feeder, Equipment equipment) {
        double[] weights = demandWeights(table, feeder, equipment);
        double[] demand = table.rows().stream().mapToDouble(row -> IntStream.range(0, row.length).mapToDouble(c -> row[c] * weights[c]).sum()).toArray();
        int[] order = IntStream.range(0, demand.length).boxed().sorted(Comparator.comparingDouble(step -> -demand[step])).mapToInt(step -> step).toArray();
        double total = durations.stream().mapToDouble(hours -> hours).sum();
        List<LoadLevel> levels = new ArrayList<>();
        int[] levelOfStep = new int[order.length];
        double end = 0;
        for (double hours : durations) {
            double start = end;
            double steps = hours / total * order.length;
            end += steps;
            double[] mean = new double[weights.length];
            for (int rank = (int) start; rank < Math.min(end, order.length); rank++) {
                double share = (Math.min(end, rank + 1.0) - Math.max(start, rank)) / steps;
                levelOfStep[order[rank]] = start <= rank + 0.5 ? levels.size() : levelOfStep[order[rank]];
                double[] row = table.rows().get(order[rank]);
                for (int c = 0; c < mean.length; c++) {
                    mean[c] += share * row[c];
                }
            }
            levels.add(table.level("level " + (levels.size() + 1), hours, mean));
        }
        return new Profile.Groups(levels, levelOfStep);
    }

    /** The kW of demand that one unit of each column stands for. */
    private static double[] demandWeights(ProfileTable table, Feeder feeder, Equipment equipment) {
        Set<String> listed = table.columns().stream().filter(column -> column.quantity() == Column.Quantity.KW).map(Column::equipmentId).collect(Collectors.toSet());
        double scaledKw = feeder.loads().stream().filter(load -> load.customer() && !listed.contains(load.id())).mapToDouble(load -> 1000 * load.mw()).sum();
        // Among steps of equal demand, those with the least generation load the network most.
        double tieBreak = -1e-9;
        return table.columns().stream().mapToDouble(column -> switch (column.quantity()) {
            case LOAD_FACTOR -> scaledKw;
            case GENERATION_FACTOR -> tieBreak;
            case KW -> demandWeight(equipment.load(column.equipmentId()), tieBreak);
            case KVAR -> 0;
        }).toArray();
    }

    /** A plant's column counts as generation, with the other sign where it is held as a load. */
    private static double demandWeight(@Nullable FeederLoad load, double generationWeight) {
        return load == null ? generationWeight : load.role() == FeederLoad.Role.GENERATION ? -generationWeight : 1;
    }
}
