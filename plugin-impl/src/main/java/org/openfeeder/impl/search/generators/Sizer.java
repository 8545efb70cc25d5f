// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.generators;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import org.apache.commons.math3.util.MathArrays;
import org.openfeeder.impl.search.survey.Spot;
import org.openfeeder.impl.search.survey.SurveyedPart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The best powers of units at given buses: the choices that are discrete, around the {@link Descent} for those that are not. Safe for any thread. */
public final class Sizer {

    private static final int MAX_STEPS = 60;
    /** Up to this many combinations of sizes and signs are all tried where each is one load flow. */
    private static final int MAX_COMBINATIONS = 2000;

    private final SitingProblem problem;
    private final UnitRules rules;
    private final Map<List<Spot>, Sizing> separate = new ConcurrentHashMap<>();

    public Sizer(SitingProblem problem, UnitRules rules) {
        this.problem = problem;
        this.rules = rules;
    }

    /** Whether this many units are sized by trying every possibility. */
    boolean isExhaustive(int units) {
        return rules.isDiscrete() && combinations(units) <= MAX_COMBINATIONS;
    }

    double combinations(int units) {
        return Math.pow((double) Math.max(1, rules.sizesMw().length) * signs().size(), units);
    }

    /** The spots must be ascending. */
    public Sizing size(List<Spot> spots) {
        List<SurveyedPart> parts = SitingProblem.parts(spots);
        if (parts.size() > 1 && !isExhaustive(spots.size())) {
            // Parts affect each other through the cap on the total alone.
            double[] power = Doubles.concat(parts.stream().map(part -> size(spots.stream().filter(spot -> spot.owner().equals(part)).toList()).power()).toArray(double[][]::new));
            if (rules.outside(power, new double[power.length]) == 0) {
                return problem.evaluate(spots, power);
            }
        }
        Sizing known = separate.get(spots);
        if (known == null) {
            known = sizeTogether(spots);
            separate.put(spots, known);
        }
        return known;
    }

    Estimate estimate(Spot spot) {
        return new Descent(problem, rules, List.of(spot)).estimate(signs().stream().map(sign -> moves(1, 0, sign, true)).toList());
    }

    /** A quick look at one more unit, the others staying as they are. Under a cap on the total, it may take a share from them. */
    Sizing glance(Sizing others, Spot added) {
        List<Spot> spots = Stream.concat(others.spots().stream(), Stream.of(added)).toList();
        double share = Math.min(1, rules.maxTotalMva() * others.spots().size() / spots.size() / Math.max(1e-12, others.totalMva()));
        double[] start = Arrays.copyOf(MathArrays.scale(share, others.power()), 2 * spots.size());
        int unit = spots.size() - 1;
        Descent descent = new Descent(problem, rules, spots);
        return signs().stream().map(sign -> descent.run(start, moves(spots.size(), unit, sign, true), 2)).min(Sizing.BEST_FIRST).orElseThrow();
    }

    private Sizing sizeTogether(List<Spot> spots) {
        Descent descent = new Descent(problem, rules, spots);
        List<Integer> signs = new ArrayList<>(Collections.nCopies(spots.size(), 1));
        if (isExhaustive(spots.size())) {
            List<List<Integer>> allSigns = Lists.cartesianProduct(Collections.nCopies(spots.size(), signs()));
            return Lists.cartesianProduct(Collections.nCopies(spots.size(), Doubles.asList(rules.sizesMw()))).stream()
                .flatMap(sizes -> allSigns.stream().map(each -> atSizes(descent, spots, sizes, each))).min(Sizing.BEST_FIRST).orElseThrow();
        }
        Sizing best = withSigns(descent, spots, signs);
        for (int unit = 0; unit < spots.size() && signs().size() > 1; unit++) {
            signs.set(unit, -1);
            Sizing absorbing = withSigns(descent, spots, signs);
            signs.set(unit, Sizing.BEST_FIRST.compare(absorbing, best) < 0 ? -1 : 1);
            best = best.orBetter(absorbing);
        }
        return best;
    }

    private Sizing withSigns(Descent descent, List<Spot> spots, List<Integer> signs) {
        List<double[]> moves = IntStream.range(0, spots.size()).boxed().flatMap(unit -> moves(spots.size(), unit, signs.get(unit), true).stream()).toList();
        Sizing free = descent.pastTapSteps(descent.run(new double[2 * spots.size()], moves, MAX_STEPS), moves, MAX_STEPS);
        return rules.sizesMw().length == 0 ? free : fromCatalogue(descent, free, signs);
    }

    /** Rounds down, and then moves one unit by one size, or two in opposite ways, while that pays. */
    private Sizing fromCatalogue(Descent descent, Sizing free, List<Integer> signs) {
        double[] sizes = rules.sizesMw();
        int units = signs.size();
        Map<List<Integer>, Sizing> tried = new HashMap<>();
        Function<List<Integer>, Sizing> rate = picks -> tried.computeIfAbsent(picks, unseen -> atSizes(descent, free.spots(), picks.stream().map(pick -> sizes[pick]).toList(), signs));
        List<Integer> current = IntStream.range(0, units).mapToObj(unit -> (int) Math.max(0, Arrays.stream(sizes).filter(mw -> mw <= free.mw(unit) + 1e-6).count() - 1)).toList();
        for (List<Integer> previous = List.of(); !current.equals(previous);) {
            previous = current;
            for (int up = -1; up < units; up++) {
                for (int down = -1; down < units; down++) {
                    List<Integer> next = shifted(previous, up, down);
                    boolean exists = next.stream().allMatch(pick -> pick >= 0 && pick < sizes.length);
                    current = exists && Sizing.BEST_FIRST.compare(rate.apply(next), rate.apply(current)) < 0 ? next : current;
                }
            }
        }
        return rate.apply(current);
    }

    private static List<Integer> shifted(List<Integer> picks, int up, int down) {
        return IntStream.range(0, picks.size()).mapToObj(unit -> picks.get(unit) + (unit == up ? 1 : 0) - (unit == down ? 1 : 0)).toList();
    }

    private Sizing atSizes(Descent descent, List<Spot> spots, List<Double> sizes, List<Integer> signs) {
        double[] power = IntStream.range(0, 2 * spots.size())
            .mapToDouble(i -> sizes.get(i / 2) * (i % 2 == 0 ? 1 : rules.fixedShare() ? signs.get(i / 2) * rules.maxReactiveShare() : 0)).toArray();
        if (rules.outside(power, new double[power.length]) > 0) {
            return new Sizing(spots, power, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        return descent.run(power, IntStream.range(0, spots.size()).boxed().flatMap(unit -> moves(spots.size(), unit, 1, false).stream()).toList(), MAX_STEPS);
    }

    /** The directions in which one unit's powers can change, each of length 1. */
    private List<double[]> moves(int units, int unit, int sign, boolean sizeIsFree) {
        double[] active = new double[2 * units];
        double[] reactive = new double[2 * units];
        double share = rules.fixedShare() ? sign * rules.maxReactiveShare() : 0;
        active[2 * unit] = 1 / Math.hypot(1, share);
        active[2 * unit + 1] = share / Math.hypot(1, share);
        reactive[2 * unit + 1] = 1;
        return Stream.concat(sizeIsFree ? Stream.of(active) : Stream.empty(), rules.fixedShare() ? Stream.empty() : Stream.of(reactive)).toList();
    }

    private List<Integer> signs() {
        return rules.fixedShare() && rules.maxReactiveShare() > 0 ? List.of(1, -1) : List.of(1);
    }
}
