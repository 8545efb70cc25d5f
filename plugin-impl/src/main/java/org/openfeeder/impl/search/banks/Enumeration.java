// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import com.google.common.math.IntMath;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Prices every layout of one part on the AC equations, one number of banks at a time. A state depends only on which sizes
 * are on where, so each is solved once: a switched bank that is off gives a state of an earlier layer.
 */
final class Enumeration {

    private static final int MAX_BANKS = 16;
    private static final double MAX_STORED = 3e7;

    private final PartProblem problem;
    private final TailBound tail;
    private final List<int[]> sizes;
    private final int levelCount;
    private final int[] heavyFirst;
    /** For each finished layer, the cost of each state and level; NaN until it is needed. Threads may fill a cell twice, with the same value. */
    private final List<double[]> layers = new ArrayList<>();
    private final int[][] binomial;
    private volatile boolean exact = true;

    Enumeration(PartProblem problem) {
        this.problem = problem;
        tail = new TailBound(problem);
        sizes = problem.kindsBySize();
        levelCount = problem.levels.size();
        heavyFirst = IntStream.range(0, levelCount).boxed().sorted(Comparator.comparingDouble(level -> -problem.levels.get(level).totalLoadMw())).mapToInt(level -> level).toArray();
        binomial = new int[Math.min(MAX_BANKS, tail.maxBanks()) + 1][problem.sites.length + 1];
        Arrays.fill(binomial[0], 1);
        for (int k = 1; k < binomial.length; k++) {
            for (int n = 1; n < binomial[k].length; n++) {
                binomial[k][n] = IntMath.saturatedAdd(binomial[k][n - 1], binomial[k - 1][n - 1]);
            }
        }
        layers.add(emptyLayer(0));
    }

    TailBound tail() {
        return tail;
    }

    /** Every layout of up to this many banks has been priced. */
    int depth() {
        return layers.size() - 1;
    }

    /** False if the best operation of some layout could not be settled. */
    boolean isExact() {
        return exact;
    }

    /** The load flows that a layer takes at most, with an allowance for its bookkeeping; infinite for one that cannot be done. */
    double loadFlows(int banks) {
        if (banks >= binomial.length || states(banks - 1) * levelCount > MAX_STORED || states(banks) > Integer.MAX_VALUE / 2.0) {
            return Double.POSITIVE_INFINITY;
        }
        return states(banks) * levelCount * (problem.operatingCost.couplesLevels() ? 4 : 1) * (1 + banks * Math.pow(2, banks) / 60 / problem.part.size());
    }

    /** Offers the pool every layout of one more bank that costs no more than the ceiling. A stop leaves the layer unfinished. */
    void deepen(double ceiling) {
        int banks = layers.size();
        double[] layer = banks < tail.maxBanks() && states(banks) * levelCount <= MAX_STORED ? emptyLayer(banks) : new double[0];
        // The last site first: it has the most layouts below it, and long jobs should start early.
        List<LayoutPool> found = Workers.map(problem.sites.length - banks + 1,
            job -> problem.pricers.with(pricer -> new Walk(pricer, banks, layer, ceiling).from(problem.sites.length - 1 - job)));
        found.forEach(pool -> pool.all().forEach(problem.pool::offer));
        if (!problem.control.stoppedEarly()) {
            layers.add(layer);
        }
    }

    private double states(int banks) {
        return binomial[banks][problem.sites.length] * Math.pow(sizes.size(), banks);
    }

    private double[] emptyLayer(int banks) {
        double[] layer = new double[(int) (states(banks) * levelCount)];
        Arrays.fill(layer, Double.NaN);
        return layer;
    }

    /** One thread's share of a layer: the layouts whose last site is a given one. */
    private final class Walk {

        private final StatePricer pricer;
        private final int banks;
        private final int all;
        private final double[] layer;
        private final double ceiling;
        private final double[] floors;
        private final double floorSum;
        private final LayoutPool found = problem.pool.emptyCopy();
        private final int[] slot;
        private final int[] size;
        private final int[] kind;
        /** For each subset of the banks, its place in its layer: by its sites, and by its sizes. */
        private final int[] siteRank;
        private final int[] sizeRank;
        private final int[] sizePower;
        /** For each level and set of fixed banks, the least cost over the states in which those are on. */
        private final double[][] best;
        private int leaves;
        private boolean stopped;

        Walk(StatePricer pricer, int banks, double[] layer, double ceiling) {
            this.pricer = pricer;
            this.banks = banks;
            this.layer = layer;
            this.ceiling = ceiling;
            all = (1 << banks) - 1;
            floors = tail.floors(banks);
            floorSum = Arrays.stream(floors).sum();
            slot = new int[banks];
            size = new int[banks];
            kind = new int[banks];
            siteRank = new int[all + 1];
            sizeRank = new int[all + 1];
            sizePower = IntStream.iterate(1, power -> power * sizes.size()).limit(banks + 1L).toArray();
            best = new double[levelCount][all + 1];
        }

        LayoutPool from(int lastSlot) {
            place(banks - 1, lastSlot, 0, 0);
            return found;
        }

        /** {@code fixed} marks the banks placed so far whose size comes in no switched kind. */
        private void place(int bank, int at, double leastBankCost, int fixed) {
            slot[bank] = at;
            for (int s = 0; s < sizes.size() && !stopped; s++) {
                double cheapest = Double.POSITIVE_INFINITY;
                boolean switchable = false;
                for (int candidate : sizes.get(s)) {
                    if (problem.allows(problem.sites[at], candidate)) {
                        cheapest = Math.min(cheapest, problem.bankCost(candidate));
                        switchable |= problem.kinds.get(candidate).switched();
                    }
                }
                size[bank] = s;
                int nowFixed = switchable ? fixed : fixed | 1 << bank;
                if (Double.isFinite(cheapest) && bank == 0) {
                    price(leastBankCost + cheapest, nowFixed);
                }
                for (int earlier = bank - 1; Double.isFinite(cheapest) && bank > 0 && earlier < at; earlier++) {
                    place(bank - 1, earlier, leastBankCost + cheapest, nowFixed);
                }
            }
        }

        private void price(double leastBankCost, int fixed) {
            if (leaves++ % 64 == 0) {
                stopped = problem.control.shouldStop();
                problem.control.progress(() -> "counting the plans of " + Words.count(banks, "bank"));
            }
            double bound = leastBankCost + floorSum;
            if (bound > ceiling) {
                return;
            }
            for (int subset = 1; subset <= all; subset++) {
                int last = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(subset);
                int count = Integer.bitCount(subset);
                siteRank[subset] = siteRank[subset ^ 1 << last] + binomial[count][slot[last]];
                sizeRank[subset] = sizeRank[subset ^ 1 << last] + size[last] * sizePower[count - 1];
            }
            for (int level : heavyFirst) {
                fillBest(level, fixed);
                bound += best[level][fixed] - floors[level];
                if (bound > ceiling || Double.isInfinite(bound)) {
                    return;
                }
            }
            assign(0, 0, 0);
        }

        private void fillBest(int level, int fixed) {
            double[] least = best[level];
            for (int subset = all; subset >= 0; subset--) {
                double cost = (subset & fixed) == fixed ? stateCost(level, subset) : Double.POSITIVE_INFINITY;
                for (int rest = all ^ subset; rest != 0; rest &= rest - 1) {
                    cost = Math.min(cost, least[subset | Integer.lowestOneBit(rest)]);
                }
                least[subset] = cost;
            }
        }

        private double stateCost(int level, int subset) {
            int count = Integer.bitCount(subset);
            double[] table = count == banks ? layer : layers.get(count);
            int at = table.length == 0 ? -1 : (siteRank[subset] * sizePower[count] + sizeRank[subset]) * levelCount + level;
            if (at >= 0 && !Double.isNaN(table[at])) {
                return table[at];
            }
            pricer.devices.clear();
            for (int bank = 0; bank < banks; bank++) {
                if ((subset >> bank & 1) == 1) {
                    pricer.devices.addBank(problem.sites[slot[bank]], problem.kinds.get(sizes.get(size[bank])[0]).mvar());
                }
            }
            double cost = pricer.cost(level, null);
            if (at >= 0) {
                table[at] = cost;
            }
            return cost;
        }

        private void assign(int bank, double bankCost, int fixed) {
            if (bank == banks) {
                double cost = bankCost;
                for (double[] least : best) {
                    cost += least[fixed];
                }
                if (cost <= ceiling) {
                    offer(cost);
                }
                return;
            }
            for (int candidate : sizes.get(size[bank])) {
                if (problem.allows(problem.sites[slot[bank]], candidate)) {
                    kind[bank] = candidate;
                    assign(bank + 1, bankCost + problem.bankCost(candidate), problem.kinds.get(candidate).switched() ? fixed : fixed | 1 << bank);
                }
            }
        }

        private void offer(double cost) {
            Layout layout = Layout.EMPTY;
            for (int bank = 0; bank < banks; bank++) {
                layout = layout.with(problem.sites[slot[bank]], kind[bank]);
            }
            Rated rated = new Rated(layout, cost);
            if (!found.admits(rated) || !problem.resources.fits(layout, problem.allowance)) {
                return;
            }
            if (problem.operatingCost.couplesLevels()) {
                Operation operation = OperationSearch.best(problem, layout, MAX_BANKS);
                rated = operation.rated();
                if (!operation.exact()) {
                    exact = false;
                }
            }
            found.offer(rated);
        }
    }
}
