// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Splits steps into groups of like load and generation: again and again, the group that spreads most is cut at its mean, across its widest figure. */
final class Clusters {

    /** By figure, and then by step. */
    private final List<double[]> figures;
    private final List<Cluster> clusters = new ArrayList<>();

    /** Takes figures that are alike in scale, and the steps to group. */
    Clusters(List<double[]> figures, int[] steps) {
        this.figures = figures;
        clusters.add(clusterOf(steps));
    }

    /** Each group's steps. There are fewer where steps are equal. */
    List<int[]> splitInto(int count) {
        while (clusters.size() < count) {
            Cluster widest = Collections.max(clusters, Comparator.comparingDouble(Cluster::spread));
            double[] figure = figures.get(widest.figure());
            int[] low = Arrays.stream(widest.steps()).filter(step -> figure[step] <= widest.mean()).toArray();
            if (widest.spread() < 1e-18 || low.length == 0 || low.length == widest.steps().length) {
                break;
            }
            clusters.remove(widest);
            clusters.add(clusterOf(low));
            clusters.add(clusterOf(Arrays.stream(widest.steps()).filter(step -> figure[step] > widest.mean()).toArray()));
        }
        return clusters.stream().map(Cluster::steps).toList();
    }

    static double mean(double[] figure, int[] steps) {
        return Arrays.stream(steps).mapToDouble(step -> figure[step]).average().orElse(0);
    }

    private Cluster clusterOf(int[] steps) {
        return IntStream.range(0, figures.size()).mapToObj(index -> {
            double[] figure = figures.get(index);
            double mean = mean(figure, steps);
            return new Cluster(steps, index, mean, Arrays.stream(steps).mapToDouble(step -> (figure[step] - mean) * (figure[step] - mean)).sum());
        }).max(Comparator.comparingDouble(Cluster::spread)).orElseThrow();
    }

    private record Cluster(int[] steps, int figure, double mean, double spread) { }
}
