// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.generators;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.openfeeder.impl.search.survey.Spot;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the buses of several units. Where the choices are few, it sizes them all. Else it adds one unit at a time, moves each
 * to the best other bus while that pays, and lets the {@link SiteMiqp} and {@link SiteAnnealing} move them all at once.
 */
public final class SiteSearch {

    private static final int MAX_CHOICES = 600;
    private static final double MAX_DISCRETE_WORK = 3e7;
    /** The most buses that get a quick look for one move, and how many of the best of those are sized in full. */
    private static final int MAX_GLANCES = 200;
    private static final int SIZED = 6;
    private static final int MIQP_BUSES = 10;
    /** The most buses of an annealing's model, and the most numbers in it. */
    private static final int ANNEALED_BUSES = 200;
    private static final double MAX_MODEL_SIZE = 1e7;
    private static final int ANNEALINGS = 12;
    private static final int MAX_ANNEALING_ROUNDS = 3;
    /** How many of their proposals are carried on to the best neighbouring buses. */
    private static final int FOLLOWED = 3;
    /** A unit under this share of the largest one is no unit. */
    private static final double NEGLIGIBLE = 1e-4;
    /** A plan that saves less than this share of the objective, and mends no limit, is not worth building. */
    private static final double TRIFLING_GAIN = 1e-4;

    private final SitingProblem problem;
    private final UnitRules rules;
    private final Sizer sizer;
    private final List<Sizing> ranking;
    private final Map<List<Spot>, Sizing> found = new ConcurrentHashMap<>();
    private final boolean screened;
    private boolean exhaustive;

    public SiteSearch(SitingProblem problem, UnitRules rules, Sizer sizer, Ranking alone) {
        this.problem = problem;
        this.rules = rules;
        this.sizer = sizer;
        ranking = alone.sizings();
        screened = !alone.estimated().isEmpty();
        found.put(List.of(), problem.nothing);
        ranking.stream().filter(sizing -> !alone.isEstimate(sizing)).forEach(this::keep);
    }

    /** All the plans seen, best first. */
    public List<Sizing> run() {
        int units = Math.min(problem.parameters.maxUnits(), ranking.size());
        double choices = IntStream.rangeClosed(2, units).mapToDouble(count -> CombinatoricsUtils.binomialCoefficientDouble(ranking.size(), count)).sum();
        double work = choices * sizer.combinations(units) * problem.levels.size() * problem.survey.parts().stream().mapToInt(part -> part.part().size()).max().orElse(1);
        if (choices <= MAX_CHOICES || sizer.isExhaustive(units) && work <= MAX_DISCRETE_WORK) {
            Set<Spot> spots = ImmutableSet.copyOf(ranking.stream().map(sizing -> sizing.spots().getFirst()).toList());
            best(IntStream.rangeClosed(2, units).boxed().flatMap(count -> Sets.combinations(spots, count).stream()).map(SiteSearch::ascending).toList());
            exhaustive = sizer.isExhaustive(units) && !screened && !problem.control.stoppedEarly();
        } else {
            Sizing current = ranking.getFirst();
            for (int count = 2; count <= units && current.spots().size() == count - 1 && !problem.control.shouldStop(); count++) {
                current = relocate(current.orBetter(best(promising(current))));
            }
            anneal(moveAll(current), units);
        }
        return found.values().stream().filter(sizing -> Double.isFinite(sizing.violation()) && (exhaustive || !isTrifling(sizing))).sorted(Sizing.BEST_FIRST).toList();
    }

    /** Whether every possible plan was priced. */
    public boolean isExhaustive() {
        return exhaustive;
    }

    private boolean isTrifling(Sizing sizing) {
        double gain = problem.nothing.objectiveKw() - sizing.objectiveKw();
        return !sizing.spots().isEmpty() && problem.nothing.violation() == 0 && gain >= 0 && gain < TRIFLING_GAIN * problem.nothing.objectiveKw();
    }

    private Sizing relocate(Sizing start) {
        Sizing current = start;
        for (int unit = 0, idle = 0; idle < current.spots().size() && !problem.control.shouldStop(); unit++) {
            Spot moved = current.spots().get(unit % current.spots().size());
            List<Spot> staying = current.spots().stream().filter(spot -> !spot.equals(moved)).toList();
            int at = 2 * current.spots().indexOf(moved);
            double[] power = Doubles.concat(Arrays.copyOf(current.power(), at), Arrays.copyOfRange(current.power(), at + 2, current.power().length));
            Sizing next = best(Stream.concat(promising(problem.evaluate(staying, power)).stream(), nextTo(moved).filter(spot -> !staying.contains(spot)).map(spot -> with(staying, spot)))
                .distinct().toList());
            idle = Sizing.BEST_FIRST.compare(next, current) < 0 ? 0 : idle + 1;
            current = current.orBetter(next);
            double objective = current.objectiveKw();
            problem.control.progress(() -> "moving units; objective " + Words.number(objective));
        }
        return current;
    }

    private Sizing moveAll(Sizing start) {
        Sizing current = start;
        for (Sizing before = problem.nothing; !current.equals(before) && current.spots().size() <= MIQP_BUSES - 2 && !problem.control.shouldStop();) {
            before = current;
            // The present buses, and those of the best plans that differ from them by more than a step along the feeder.
            Set<Spot> offered = new LinkedHashSet<>(current.spots());
            found.values().stream().sorted(Sizing.BEST_FIRST).flatMap(sizing -> sizing.spots().stream()).distinct()
                .filter(spot -> offered.size() < MIQP_BUSES && nextTo(spot).noneMatch(offered::contains)).forEachOrdered(offered::add);
            Sizing proposed = best(new SiteMiqp(problem, rules, ascending(offered), current).propose());
            current = proposed.spots().equals(current.spots()) ? current : current.orBetter(relocate(proposed));
        }
        return current;
    }

    private void anneal(Sizing start, int units) {
        Sizing current = start;
        for (int round = 0; round < MAX_ANNEALING_ROUNDS && units > 1 && current.totalMva() > 0 && Double.isFinite(current.violation()) && !problem.control.shouldStop(); round++) {
            List<Spot> offered = ascending(offeredBeside(current));
            if (offered.size() <= units) {
                return;
            }
            SiteAnnealing annealing = new SiteAnnealing(problem, rules, offered, current);
            long seed = 7919L * ANNEALINGS * round;
            List<List<Spot>> proposals = Workers.map(ANNEALINGS, i -> problem.control.shouldStop() ? start.spots() : annealing.propose(units, new Random(seed + 7919L * i)))
                .stream().distinct().toList();
            Sizing next = sizeAll(proposals).stream().sorted(Sizing.BEST_FIRST).limit(FOLLOWED).map(this::stepAside).min(Sizing.BEST_FIRST).orElseThrow();
            if (Sizing.BEST_FIRST.compare(next, current) >= 0 || next.spots().equals(current.spots())) {
                return;
            }
            current = relocate(next);
        }
    }

    /** Its own buses, the best of the ranking, and a spread of the rest, for as long as their model fits. */
    private Set<Spot> offeredBeside(Sizing current) {
        Set<Spot> offered = new HashSet<>(current.spots());
        for (Spot spot : glanced(ANNEALED_BUSES * 3 / 4)) {
            Set<Spot> more = Sets.union(offered, Set.of(spot));
            double rows = SitingProblem.parts(List.copyOf(more)).stream().mapToDouble(part -> 2.0 * part.part().points().size() + part.part().limits().size()).sum() * problem.levels.size();
            if (2 * more.size() * rows <= MAX_MODEL_SIZE) {
                offered.add(spot);
            }
        }
        return offered;
    }

    /** Moves one unit at a time to a bus next to its own, while that pays. */
    private Sizing stepAside(Sizing start) {
        Sizing current = start;
        for (Sizing before = problem.nothing; !current.equals(before) && !problem.control.shouldStop();) {
            before = current;
            List<Spot> spots = current.spots();
            current = current.orBetter(best(spots.stream().flatMap(moved -> nextTo(moved).filter(spot -> !spots.contains(spot))
                .map(spot -> with(spots.stream().filter(other -> !other.equals(moved)).toList(), spot))).toList()));
        }
        return current;
    }

    /** The best quarter of so many in the ranking, and a spread of so many over all of it. */
    private List<Spot> glanced(int count) {
        int stride = ranking.size() <= 4 * count / 3 ? 1 : Math.ceilDiv(ranking.size(), count);
        return IntStream.range(0, ranking.size()).filter(rank -> rank % stride == 0 || rank < count / 4).mapToObj(rank -> ranking.get(rank).spots().getFirst()).toList();
    }

    /** The given units with one more, at the buses where a quick look finds it best. */
    private List<List<Spot>> promising(Sizing others) {
        List<Spot> free = glanced(MAX_GLANCES).stream().filter(spot -> !others.spots().contains(spot)).toList();
        return Workers.map(free.size(), i -> problem.control.shouldStop() ? others : sizer.glance(others, free.get(i))).stream().sorted(Sizing.BEST_FIRST).limit(SIZED)
            .map(sizing -> ascending(sizing.spots())).toList();
    }

    private Sizing best(List<List<Spot>> choices) {
        return sizeAll(choices).stream().min(Sizing.BEST_FIRST).orElse(problem.nothing);
    }

    private List<Sizing> sizeAll(List<List<Spot>> choices) {
        return Workers.map(choices.size(), i -> problem.control.shouldStop() ? problem.nothing : keep(sizer.size(choices.get(i))));
    }

    /** A sizing that leaves a bus empty is the plan of the other buses. */
    private Sizing keep(Sizing sizing) {
        double least = Math.max(1e-6, NEGLIGIBLE * sizing.totalMva());
        List<Spot> used = IntStream.range(0, sizing.spots().size()).filter(unit -> Math.hypot(sizing.mw(unit), sizing.mvar(unit)) > least).mapToObj(sizing.spots()::get).toList();
        if (used.size() < sizing.spots().size()) {
            return used.isEmpty() ? problem.nothing : keep(sizer.size(used));
        }
        found.put(used, sizing);
        return sizing;
    }

    private Stream<Spot> nextTo(Spot spot) {
        int[] sites = spot.owner().neighboursOf(spot.site());
        return problem.survey.spots().stream().filter(other -> other.owner().equals(spot.owner()) && Ints.contains(sites, other.site()));
    }

    private static List<Spot> with(List<Spot> spots, Spot added) {
        return ascending(Stream.concat(spots.stream(), Stream.of(added)).toList());
    }

    private static List<Spot> ascending(Collection<Spot> spots) {
        return spots.stream().sorted(Comparator.comparingInt(Spot::index)).toList();
    }
}
