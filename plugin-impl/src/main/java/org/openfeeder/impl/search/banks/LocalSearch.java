// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import org.jspecify.annotations.Nullable;
import org.openfeeder.capacitor.Bank;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.support.Workers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Improves one part's layouts on the AC equations: adds a bank, takes one away, moves or resizes one, exchanges two, or
 * places two anew. Every layout that it prices goes to the part's pool. It proves nothing.
 */
public final class LocalSearch {

    private static final int MAX_COMBINED = 3;
    private static final int MAX_PAIRED_BANKS = 6;
    /** A part of fewer buses is searched by one thread: spreading its jobs would cost more than they do. */
    private static final int PARALLEL_SIZE = 150;

    private final PartProblem problem;
    private final double[] allowance;
    private final SiteSampler sampler;
    private final List<int[]> kindsBySize;
    private final Map<Layout, Operation> operations = new HashMap<>();
    private final Map<Layout, Operation> settled = new HashMap<>();

    public LocalSearch(PartProblem problem, double[] allowance) {
        this.problem = problem;
        this.allowance = allowance;
        sampler = new SiteSampler(problem);
        kindsBySize = problem.kindsBySize();
    }

    /** Finds a good layout for each number of banks in turn, while more banks pay. */
    void buildUp(boolean thorough) {
        Operation current = operate(Layout.EMPTY);
        Operation best = current;
        Operation thrifty = current;
        int[] cheapest = IntStream.range(0, problem.kinds.size()).filter(kind -> problem.kinds.get(kind).action() == Bank.Action.NEW).boxed()
            .sorted(Comparator.comparingDouble(problem::bankCost)).limit(1).mapToInt(kind -> kind).toArray();
        while (!problem.control.shouldStop()) {
            int[] sites = sampler.spread(current.layout().size());
            Operation grown = insert(current, sites, kindsBySize);
            // Under a budget, more banks may fit only if all are small.
            if (problem.resources.count() > 1 && cheapest.length > 0) {
                thrifty = Objects.requireNonNullElse(insert(thrifty, sites, List.of(cheapest)), thrifty);
                grown = grown == null && thrifty.layout().size() > current.layout().size() ? thrifty : grown;
            }
            if (grown == null) {
                break;
            }
            current = settle(grown);
            if (current.cost() >= best.cost() && Double.isFinite(best.cost())) {
                break;
            }
            best = current;
        }
        if (thorough) {
            improve(best.layout());
        }
        keepExisting();
    }

    /** Searches around a layout until no move of any kind improves it. */
    public Operation improve(Layout start) {
        Operation current = settle(operate(start));
        for (int turn = 0; problem.mayRefine(); turn++) {
            Operation next = better(current, insert(current, sampler.spread(turn + start.size() + 1), kindsBySize));
            for (int bank = 0; bank < current.layout().size(); bank++) {
                Operation fewer = operate(current.layout().without(bank));
                next = better(next, sampler.triesAll() ? settle(fewer) : fewer);
                next = better(next, sampler.triesAll() ? null : insert(fewer, sampler.spread(turn + bank), kindsBySize));
            }
            next = better(next, next.equals(current) ? replacePairs(current) : null);
            if (next.equals(current)) {
                break;
            }
            current = settle(next);
        }
        return current;
    }

    private void keepExisting() {
        Layout kept = Layout.EMPTY;
        for (int kind = 0; kind < problem.kinds.size(); kind++) {
            for (int site : problem.sites) {
                if (problem.kinds.get(kind).action() == Bank.Action.KEEP && problem.allows(site, kind) && problem.isFree(kept, site)) {
                    kept = kept.with(site, kind);
                }
            }
        }
        if (kept.size() > 0) {
            improve(kept);
        }
    }

    /** Moves, resizes and exchanges banks, keeping their number. */
    Operation settle(Operation start) {
        Operation current = start;
        while (!settled.containsKey(current.layout()) && problem.mayRefine()) {
            Layout before = current.layout();
            for (int bank = 0; bank < before.size(); bank++) {
                Layout now = current.layout();
                current = better(current, insert(lessOne(current, bank), sampler.around(now.site(bank)), kindsBySize));
            }
            current = current.layout().equals(before) ? exchangeKinds(current) : current;
            if (current.layout().equals(before)) {
                settled.put(before, current);
            }
        }
        Operation end = settled.getOrDefault(current.layout(), current);
        settled.put(start.layout(), end);
        return end;
    }

    private Operation exchangeKinds(Operation start) {
        Layout layout = start.layout();
        Operation best = start;
        for (int a = 0; a < layout.size() && layout.size() <= 2 * MAX_PAIRED_BANKS; a++) {
            for (int b = 0; b < a; b++) {
                if (layout.kind(a) != layout.kind(b) && problem.allows(layout.site(a), layout.kind(b)) && problem.allows(layout.site(b), layout.kind(a))) {
                    best = better(best, operate(layout.without(a).without(b).with(layout.site(a), layout.kind(b)).with(layout.site(b), layout.kind(a))));
                }
            }
        }
        return best;
    }

    /** Gives one bank another kind and places a second anew: the way out where a bigger bank here wants a smaller one there. */
    private Operation replacePairs(Operation start) {
        Layout layout = start.layout();
        Operation best = start;
        for (int a = 0; a < layout.size() && layout.size() <= MAX_PAIRED_BANKS; a++) {
            for (int b = 0; b < layout.size(); b++) {
                for (int kind = 0; kind < problem.kinds.size() && a != b && problem.mayRefine(); kind++) {
                    if (kind != layout.kind(a) && problem.allows(layout.site(a), kind)) {
                        Layout rest = layout.without(Math.max(a, b)).without(Math.min(a, b)).with(layout.site(a), kind);
                        Operation next = insert(operate(rest), sampler.around(layout.site(b)), kindsBySize);
                        best = better(best, next != null && sampler.triesAll() && layout.size() <= MAX_COMBINED ? settle(next) : next);
                    }
                }
            }
        }
        return best;
    }

    /** The best of one more bank at any of the sites, or null if none fits. The other banks keep their operation while the sites are compared. */
    private @Nullable Operation insert(Operation base, int[] sites, List<int[]> sizes) {
        List<int[]> affordable = sizes.stream().map(kinds -> Arrays.stream(kinds).filter(kind -> problem.resources.fits(base.layout().with(0, kind), allowance)).toArray())
            .filter(kinds -> kinds.length > 0).toList();
        int[] free = Arrays.stream(sites).filter(site -> problem.isFree(base.layout(), site)).toArray();
        double[] without = levelCosts(base, -1, 0);
        IntFunction<List<Rated>> job = i -> rate(base, free[i], affordable, without);
        List<Rated> moves = (problem.part.size() < PARALLEL_SIZE ? IntStream.range(0, free.length).mapToObj(job).toList() : Workers.map(free.length, job))
            .stream().flatMap(List::stream).sorted().toList();
        boolean coupled = problem.operatingCost.couplesLevels();
        if (!coupled) {
            moves.forEach(problem.pool::offer);
        }
        return moves.stream().limit(coupled ? 12 : 2).map(move -> operate(move.layout())).min(Comparator.comparing(Operation::rated)).orElse(null);
    }

    private List<Rated> rate(Operation base, int site, List<int[]> sizes, double[] without) {
        List<Rated> moves = new ArrayList<>();
        double baseCost = problem.bankCost(base.layout());
        for (int[] kinds : sizes) {
            double[] with = null;
            for (int kind : kinds) {
                if (problem.allows(site, kind) && !problem.control.shouldStop()) {
                    with = with != null ? with : levelCosts(base, site, problem.kinds.get(kind).mvar());
                    double cost = baseCost + problem.bankCost(kind);
                    for (int level = 0; level < with.length; level++) {
                        cost += problem.kinds.get(kind).switched() ? Math.min(with[level], without[level]) : with[level];
                    }
                    moves.add(new Rated(base.layout().with(site, kind), cost));
                }
            }
        }
        return moves;
    }

    private double[] levelCosts(Operation base, int site, double mvar) {
        return problem.pricers.with(pricer -> {
            double[] costs = new double[problem.levels.size()];
            for (int level = 0; level < costs.length; level++) {
                Trial devices = pricer.place(base.layout(), base.off().get(level));
                if (site >= 0) {
                    devices.addBank(site, mvar);
                }
                costs[level] = pricer.cost(level, null);
            }
            return costs;
        });
    }

    /** Without one bank, and the others operated as they were. It is only a base for {@link #insert}, so it has no cost. */
    private static Operation lessOne(Operation operation, int bank) {
        List<BitSet> off = operation.off().stream().map(old -> {
            BitSet shifted = new BitSet();
            old.stream().filter(other -> other != bank).forEach(other -> shifted.set(other > bank ? other - 1 : other));
            return shifted;
        }).toList();
        return new Operation(new Rated(operation.layout().without(bank), Double.POSITIVE_INFINITY), off, false);
    }

    /** Prices a layout at a good operation; as infinite if it does not fit the allowance. */
    Operation operate(Layout layout) {
        return operations.computeIfAbsent(layout, unseen -> {
            Operation operation = OperationSearch.best(problem, layout, MAX_COMBINED);
            if (!problem.resources.fits(layout, allowance)) {
                return new Operation(new Rated(layout, Double.POSITIVE_INFINITY), operation.off(), false);
            }
            problem.pool.offer(operation.rated());
            return operation;
        });
    }

    private static Operation better(Operation current, @Nullable Operation next) {
        return next != null && next.rated().compareTo(current.rated()) < 0 ? next : current;
    }
}
