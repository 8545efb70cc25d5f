// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology;

import com.google.common.collect.ImmutableSortedSet;
import org.openfeeder.StudyException;
import org.openfeeder.impl.search.combine.Combination;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.search.topology.rating.Configuration;
import org.openfeeder.impl.support.Workers;
import org.openfeeder.reconfiguration.ReconfigurationParameters;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Searches every area, and joins their answers within the cap on operations. */
public final class NetworkSearch {

    /** The table of losses against operations shows this many more than the fewest. */
    private static final int TABLE_OPERATIONS = 10;
    /** One core's seconds for the proofs of one row of the table. */
    private static final double ROW_PROOF_SECONDS = 0.1;
    /** One core's seconds of proof for each second of the time limit. It assumes two cores, and must not depend on the machine. */
    private static final double PROOF_SHARE = 1.5;

    private final List<AreaSearch> areas;
    private final ReconfigurationParameters parameters;
    private final int maxOperations;
    private final int fewestOperations;
    private final double proofSeconds;
    private List<AreaSearch.Answer> answers = List.of();
    private boolean proven;

    public NetworkSearch(List<AreaProblem> problems, ReconfigurationParameters parameters) {
        areas = Workers.map(problems.size(), i -> new AreaSearch(problems.get(i), parameters));
        this.parameters = parameters;
        maxOperations = Objects.requireNonNullElse(parameters.maxSwitchingOperations(), Integer.MAX_VALUE);
        fewestOperations = areas.stream().mapToInt(area -> area.nearest().operations()).sum();
        proofSeconds = PROOF_SHARE * parameters.timeLimitSeconds() / Math.max(1, areas.stream().filter(area -> area.nearest().open().length > 0).count());
        if (fewestOperations > maxOperations) {
            throw new StudyException("maxSwitchingOperations is " + maxOperations + ", but it takes " + fewestOperations + " to make the network radial and feed every load");
        }
    }

    /** The best plans, each as one topology an area. */
    public List<List<Configuration>> run() {
        int count = parameters.solutionCount();
        answers = Workers.map(areas.size(), i -> areas.get(i).solve(count, capOf(i, maxOperations), proofSeconds));
        List<List<AreaSearch.Answer>> offers = answers.stream().map(List::of).toList();
        // Areas compete for operations only if their own best plans need more than there are.
        if (combine(offers, Integer.MAX_VALUE, count).best().stream().anyMatch(pick -> operations(pick.choices()) > maxOperations)) {
            offers = Workers.map(areas.size(), i -> withSmallerCaps(i, cap -> areas.get(i).solve(count, cap, proofSeconds / maxOperations), maxOperations));
        }
        Combination<Configuration> best = combine(offers, maxOperations, count);
        proven = best.isExact() && offers.stream().flatMap(List::stream).allMatch(AreaSearch.Answer::proven);
        return best.best().stream().map(Combination.Pick::choices).toList();
    }

    public boolean isProven() {
        return proven;
    }

    /** NaN if there is none. */
    public double lowerBoundMw() {
        return answers.stream().mapToDouble(AreaSearch.Answer::boundMw).sum();
    }

    /** The best found for each of the first few numbers of operations, up to the best plan's. A number that buys nothing is left out. */
    public List<Row> table(List<Configuration> best) {
        int last = Math.min(operations(best) - 1, fewestOperations + TABLE_OPERATIONS);
        List<List<Integer>> caps = IntStream.range(0, areas.size()).mapToObj(i -> smallerCaps(i, last + 1)).toList();
        List<List<AreaSearch.Answer>> offers = Workers.map(areas.size(), i -> Workers.map(caps.get(i).size(),
            k -> areas.get(i).solveBriefly(caps.get(i).get(k), ROW_PROOF_SECONDS / areas.size())));
        List<Row> rows = new ArrayList<>();
        for (int cap = fewestOperations; cap <= last; cap++) {
            int total = cap;
            List<List<AreaSearch.Answer>> usable = IntStream.range(0, areas.size()).mapToObj(i -> usable(i, caps.get(i), offers.get(i), capOf(i, total))).toList();
            Combination<Configuration> found = combine(usable, cap, 1);
            if (!found.best().isEmpty() && operations(found.best().getFirst().choices()) == cap) {
                rows.add(new Row(found.best().getFirst().choices(), found.isExact() && usable.stream().flatMap(List::stream).allMatch(AreaSearch.Answer::proven)));
            }
        }
        rows.add(new Row(best, proven));
        return rows;
    }

    public static int operations(List<Configuration> plan) {
        return plan.stream().mapToInt(Configuration::operations).sum();
    }

    private List<AreaSearch.Answer> usable(int area, List<Integer> caps, List<AreaSearch.Answer> byCap, int cap) {
        Stream<AreaSearch.Answer> own = answers.get(area).best().stream().limit(1).anyMatch(best -> best.operations() <= cap) ? Stream.of(answers.get(area)) : Stream.empty();
        return Stream.concat(IntStream.range(0, caps.size()).filter(k -> caps.get(k) <= cap).mapToObj(byCap::get), own).toList();
    }

    private List<AreaSearch.Answer> withSmallerCaps(int area, IntFunction<AreaSearch.Answer> solver, int total) {
        return Stream.concat(smallerCaps(area, total + 1).stream().map(solver::apply), Stream.of(answers.get(area))).toList();
    }

    /** The caps under which an area's answer may differ from the one it has, while all areas together stay under {@code total}. */
    private List<Integer> smallerCaps(int area, int total) {
        int used = answers.get(area).best().stream().mapToInt(Configuration::operations).max().orElse(0);
        int step = areas.get(area).area().hasOptional ? 1 : 2;
        return IntStream.iterate(areas.get(area).nearest().operations(), cap -> cap < used && cap <= capOf(area, total - 1), cap -> cap + step).boxed().toList();
    }

    /** What an area may use when all others use their fewest. */
    private int capOf(int area, int total) {
        return total == Integer.MAX_VALUE ? total : total - fewestOperations + areas.get(area).nearest().operations();
    }

    private static Combination<Configuration> combine(List<List<AreaSearch.Answer>> answers, int cap, int count) {
        List<List<Configuration>> found = answers.stream()
            .<List<Configuration>>map(own -> ImmutableSortedSet.copyOf(Configuration.BEST_FIRST, own.stream().flatMap(answer -> answer.best().stream()).toList()).asList()).toList();
        // One step of violation outweighs all losses. A power of two keeps the sums exact.
        double penalty = Math.scalb(4.0, Math.getExponent(1e-3 + found.stream().mapToDouble(own -> own.stream().mapToDouble(one -> one.outcome().lossesMw()).max().orElse(0)).sum()));
        return new Combination<>(found.stream().map(own -> own.stream().map(one -> new Combination.Offer<>(one,
            one.outcome().lossesMw() + penalty * (one.outcome().violation() - own.getFirst().outcome().violation()), new double[] {one.operations()}, one.operations())).toList()).toList(),
            new double[] {cap}, count);
    }

    /** A row of the table. */
    public record Row(List<Configuration> plan, boolean proven) { }
}
