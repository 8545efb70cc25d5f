// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds when a layout's switched banks should be on. With few of them it tries every combination at every level; with more, it
 * switches one at a time while that pays. Where off-load taps couple the levels, a depth-first search joins their choices.
 */
public final class OperationSearch {

    private static final int MAX_NODES = 100_000;

    private final PartProblem problem;
    private final StatePricer pricer;
    private final Layout layout;
    private final int[] switched;
    private final int regretSize;
    private final List<List<Choice>> choices = new ArrayList<>();
    private List<Choice> best = List.of();
    private double bestCost = Double.POSITIVE_INFINITY;
    private int nodes;

    private OperationSearch(PartProblem problem, StatePricer pricer, Layout layout) {
        this.problem = problem;
        this.pricer = pricer;
        this.layout = layout;
        switched = IntStream.range(0, layout.size()).filter(bank -> problem.kinds.get(layout.kind(bank)).switched()).toArray();
        OperatingCost operating = problem.operatingCost;
        regretSize = operating.couplesLevels() ? operating.loadedSites().length * operating.taps().length : 0;
    }

    /** Tries every combination of up to {@code maxCombined} switched banks. */
    public static Operation best(PartProblem problem, Layout layout, int maxCombined) {
        return problem.pricers.with(pricer -> new OperationSearch(problem, pricer, layout).run(maxCombined));
    }

    private Operation run(int maxCombined) {
        boolean all = switched.length <= maxCombined;
        for (int level = 0; level < problem.levels.size(); level++) {
            List<Choice> tried = all ? everyCombination(level) : descend(level);
            // Of equal choices, the one that switches least.
            tried.sort(Comparator.comparingDouble(Choice::cost).thenComparingInt(choice -> choice.off().cardinality()));
            choices.add(tried);
        }
        best = choices.stream().map(List::getFirst).toList();
        double separate = best.stream().mapToDouble(Choice::cost).sum();
        if (regretSize == 0 || Double.isInfinite(separate)) {
            bestCost = separate;
        } else {
            join(new ArrayList<>(), separate, new double[regretSize]);
        }
        return new Operation(new Rated(layout, problem.bankCost(layout) + problem.scale.round(bestCost)), best.stream().map(Choice::off).toList(), all && nodes < MAX_NODES);
    }

    private List<Choice> everyCombination(int level) {
        List<Choice> tried = new ArrayList<>();
        for (int mask = 0; mask < 1 << switched.length; mask++) {
            BitSet off = new BitSet();
            for (int i = 0; i < switched.length; i++) {
                off.set(switched[i], (mask >> i & 1) == 1);
            }
            tried.add(evaluate(level, off));
        }
        return tried;
    }

    private List<Choice> descend(int level) {
        Choice current = evaluate(level, new BitSet());
        List<Choice> tried = new ArrayList<>(List.of(current));
        for (int i = 0, idle = 0; idle < switched.length; i = (i + 1) % switched.length) {
            BitSet off = (BitSet) current.off().clone();
            off.flip(switched[i]);
            Choice next = evaluate(level, off);
            tried.add(next);
            boolean better = next.cost() < current.cost() || Double.isInfinite(current.cost()) && off.get(switched[i]);
            current = better ? next : current;
            idle = better ? 1 : idle + 1;
        }
        return tried;
    }

    private Choice evaluate(int level, BitSet off) {
        double[] regret = new double[regretSize];
        pricer.place(layout, off);
        return new Choice(off, pricer.cost(level, regretSize == 0 ? null : regret), regret);
    }

    /** {@code separate} is the cost of the path's choices and of the best choice of each later level, before regrets. */
    private void join(List<Choice> path, double separate, double[] regret) {
        int taps = problem.operatingCost.taps().length;
        double bound = separate;
        for (int at = 0; at < regret.length; at += taps) {
            bound += Arrays.stream(regret, at, at + taps).min().orElseThrow();
        }
        if (bound >= bestCost || nodes >= MAX_NODES) {
            return;
        }
        nodes++;
        if (path.size() == choices.size()) {
            bestCost = bound;
            best = List.copyOf(path);
            return;
        }
        List<Choice> options = choices.get(path.size());
        for (Choice choice : options) {
            double[] sum = new double[regret.length];
            Arrays.setAll(sum, i -> regret[i] + choice.regret()[i]);
            path.add(choice);
            join(path, separate + choice.cost() - options.getFirst().cost(), sum);
            path.removeLast();
        }
    }

    private record Choice(BitSet off, double cost, double[] regret) { }
}
