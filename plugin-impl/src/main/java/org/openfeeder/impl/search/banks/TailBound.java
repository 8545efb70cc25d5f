// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import com.google.common.primitives.Ints;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What a part's layouts of more than some number of banks cost and use at the least. */
final class TailBound {

    private static final int MAX_FLOORS = 40;

    private final PartProblem problem;
    private final int[] kinds;
    /** By the number of banks. */
    private final double[] leastCost;
    private final double[] mostMvar;
    private final double[][] leastUse;
    private final Map<Integer, double[]> floors = new ConcurrentHashMap<>();
    private final int maxBanks;

    TailBound(PartProblem problem) {
        this.problem = problem;
        kinds = problem.kindsBySize().stream().flatMapToInt(Arrays::stream).toArray();
        leastCost = leastSums(problem::bankCost);
        mostMvar = Arrays.stream(leastSums(kind -> -problem.kinds.get(kind).mvar())).map(sum -> -sum).toArray();
        leastUse = IntStream.range(0, problem.resources.count()).mapToObj(r -> leastSums(kind -> problem.resources.use(r, kind))).toArray(double[][]::new);
        maxBanks = IntStream.range(0, leastCost.length).filter(count -> IntStream.range(0, leastUse.length).allMatch(r -> leastUse[r][count] <= problem.allowance[r])).max().orElse(0);
    }

    int maxBanks() {
        return maxBanks;
    }

    /** No layout that costs no more than the ceiling has a greater sum of these sizes, which are by kind. */
    int mostInAll(int[] sizes, double ceiling) {
        int[] counts = IntStream.rangeClosed(0, maxBanks).filter(count -> leastCost[count] + Arrays.stream(floors(count)).sum() <= ceiling).toArray();
        if (counts.length == 0) {
            return 0;
        }
        double spare = ceiling - Arrays.stream(counts).mapToDouble(count -> Arrays.stream(floors(count)).sum()).min().orElseThrow();
        double sum = 0;
        for (int kind : Arrays.stream(kinds).boxed().sorted(Comparator.comparingDouble(kind -> problem.bankCost(kind) / sizes[kind])).toList()) {
            double bought = Math.min((double) stock(kind), problem.bankCost(kind) > 0 ? Math.max(0, spare) / problem.bankCost(kind) : Double.POSITIVE_INFINITY);
            sum += bought * sizes[kind];
            spare -= bought * problem.bankCost(kind);
        }
        return (int) Math.min(sum + 1e-6, -leastSums(kind -> -sizes[kind])[Ints.max(counts)]);
    }

    /** Not above 0. An existing bank that stays saves its removal. */
    double leastBankCost() {
        return Arrays.stream(leastCost).min().orElseThrow();
    }

    /** Infinite if no layout has more than this many banks. */
    double costAbove(int banks) {
        double bound = Double.POSITIVE_INFINITY;
        for (int count = banks + 1; count <= maxBanks; count++) {
            bound = leastCost[count] >= bound ? bound : Math.min(bound, leastCost[count] + Arrays.stream(floors(count)).sum());
        }
        return bound;
    }

    double[] useAbove(int banks) {
        return Arrays.stream(leastUse).mapToDouble(sums -> Arrays.stream(sums, banks + 1, maxBanks + 1).min().orElseThrow()).toArray();
    }

    /** For each level, the least operating cost with this many banks. */
    double[] floors(int banks) {
        return floors.computeIfAbsent(Math.min(banks, MAX_FLOORS), count -> IntStream.range(0, problem.levels.size())
            .mapToDouble(level -> count == MAX_FLOORS ? 0 : problem.scale.round(problem.operatingCost.floor(level, mostMvar[count]) * (1 - 1e-6))).toArray());
    }

    private long stock(int kind) {
        return (long) Math.min(problem.sites.length, SharedCaps.stock(problem.kinds.get(kind)));
    }

    private double[] leastSums(IntToDoubleFunction value) {
        double[] sums = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(kinds).boxed().sorted(Comparator.comparingDouble(value::applyAsDouble))
            .flatMapToDouble(kind -> DoubleStream.generate(() -> value.applyAsDouble(kind)).limit(stock(kind)))
            .limit(problem.sites.length)).toArray();
        for (int count = 1; count < sums.length; count++) {
            sums[count] += sums[count - 1];
        }
        return sums;
    }
}
