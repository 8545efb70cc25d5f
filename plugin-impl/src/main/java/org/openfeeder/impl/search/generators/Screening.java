// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.generators;

import com.google.common.collect.Streams;
import com.google.common.primitives.Ints;
import org.openfeeder.impl.search.survey.Spot;
import org.openfeeder.impl.search.survey.Survey;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Ranks the buses of a network that is too large to size a unit at each. Every bus gets an {@link Estimate}. Then buses are sized in full,
 * the most promising first, until the estimates rule out the rest or the allowance of work is spent.
 */
public final class Screening {

    /** In {@link Survey#work}, for each second of the time limit: up to which every bus is sized, and how much is else spent on sizing. */
    private static final double FULL_WORK = 4e4;
    private static final double SIZING_WORK = 1.2e4;
    /** The load flows of one free sizing, about. */
    private static final double SIZING_FLOWS = 100;
    private static final int LEAST_SIZED = 12;

    private final SitingProblem problem;
    private final Sizer sizer;
    private final Map<Spot, Sizing> sized = new LinkedHashMap<>();
    private final double flows;

    public Screening(SitingProblem problem, Sizer sizer) {
        this.problem = problem;
        this.sizer = sizer;
        flows = sizer.isExhaustive(1) ? Math.min(SIZING_FLOWS, sizer.combinations(1)) : SIZING_FLOWS;
    }

    /** The buses that are not {@code eligible} take no unit. */
    public Ranking rank(Predicate<Spot> eligible) {
        if (problem.survey.work() * flows / SIZING_FLOWS > FULL_WORK * problem.parameters.timeLimitSeconds()) {
            return screen(eligible);
        }
        return new Ranking(problem.survey.ask(spot -> eligible.test(spot) ? sizer.size(List.of(spot)) : nothingAt(spot)).stream().sorted(Sizing.BEST_FIRST).toList(), Set.of(), 0);
    }

    Ranking screen(Predicate<Spot> eligible) {
        List<Estimate> estimates = problem.survey.ask(spot -> eligible.test(spot) ? sizer.estimate(spot) : new Estimate(nothingAt(spot), nothingAt(spot)));
        List<Estimate> open = estimates.stream().filter(estimate -> eligible.test(estimate.spot())).toList();
        double allowance = SIZING_WORK * problem.parameters.timeLimitSeconds() * SIZING_FLOWS / flows;
        while (!open.isEmpty() && (sized.isEmpty() || (allowance > 0 || sized.size() < LEAST_SIZED) && !problem.control.shouldStop())) {
            List<Spot> next = next(open);
            Workers.map(next.size(), i -> sizer.size(List.of(next.get(i)))).forEach(sizing -> sized.put(sizing.spots().getFirst(), sizing));
            allowance -= problem.levels.size() * next.stream().mapToDouble(spot -> spot.owner().part().size()).sum();
            Sizing best = best().orBetter(problem.nothing);
            open = estimates.stream().filter(estimate -> eligible.test(estimate.spot()) && !sized.containsKey(estimate.spot()) && estimate.couldBeat(best, problem.nothing)).toList();
            problem.control.progress(() -> "sized " + Words.count(sized.size(), "bus") + " in full");
        }
        Sizing first = sized.isEmpty() ? problem.nothing : best();
        Comparator<Sizing> order = Comparator.comparing((Sizing sizing) -> !sizing.equals(first)).thenComparing(Sizing.BEST_FIRST);
        return new Ranking(estimates.stream().map(estimate -> sized.getOrDefault(estimate.spot(), estimate.held())).sorted(order).toList(),
                estimates.stream().map(Estimate::spot).filter(eligible.and(spot -> !sized.containsKey(spot))).collect(Collectors.toSet()), open.size());
    }

    /** Two beside the best so far, the best by its estimate, and the best by hope that is not beside one that has been sized. */
    private List<Spot> next(List<Estimate> open) {
        List<Spot> byEstimate = open.stream().sorted(Comparator.comparing(Estimate::held, Sizing.BEST_FIRST)).map(Estimate::spot).toList();
        List<Spot> byHope = open.stream().sorted(Comparator.comparing(Estimate::hoped, Sizing.BEST_FIRST)).map(Estimate::spot).toList();
        Stream<Spot> besideBest = sized.isEmpty() ? Stream.empty() : byHope.stream().filter(spot -> areNeighbours(best().spots().getFirst(), spot)).limit(2);
        Stream<Spot> apart = byHope.stream().filter(spot -> sized.keySet().stream().noneMatch(other -> areNeighbours(other, spot))).limit(1);
        return Streams.concat(besideBest, byEstimate.stream().limit(1), apart, byEstimate.stream()).distinct().limit(4).toList();
    }

    private boolean areNeighbours(Spot one, Spot other) {
        return one.owner().equals(other.owner()) && Ints.contains(one.owner().neighboursOf(one.site()), other.site());
    }

    private Sizing best() {
        return Collections.min(sized.values(), Sizing.BEST_FIRST);
    }

    private Sizing nothingAt(Spot spot) {
        return problem.evaluate(List.of(spot), new double[2]);
    }
}
