// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.upgrade;

import com.google.common.collect.Streams;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.Violation;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.network.apply.UpgradeChanges;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.search.upgrade.BestDesign;
import org.openfeeder.impl.search.upgrade.Pruning;
import org.openfeeder.impl.search.upgrade.UpgradeSearch;
import org.openfeeder.impl.search.upgrade.choices.Design;
import org.openfeeder.impl.search.upgrade.choices.Menu;
import org.openfeeder.impl.search.upgrade.rating.Assessor;
import org.openfeeder.impl.search.upgrade.rating.Effort;
import org.openfeeder.impl.search.upgrade.rating.RatedDesign;
import org.openfeeder.impl.search.upgrade.rating.Safeguard;
import org.openfeeder.impl.search.upgrade.rating.Solved;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.run.Tolerance;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;
import org.openfeeder.upgrade.MeasureKind;
import org.openfeeder.upgrade.SingleKindPlan;
import org.openfeeder.upgrade.Upgrade;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One round of searches at the study's present levels, with its validated plans. Limits that no plan can meet are only kept from growing. */
final class Round {

    /** Of a request that has no solution: the shares of it by which a plan is built up. */
    private static final double[] STEPPING_STONES = {0.125, 0.25, 0.4, 0.6, 0.8};

    private final Study study;
    private final Menu menu;
    private final Requests requests;
    private final double work;
    private final Grid strict;
    private final List<Safeguard> safeguards;
    private final RatedDesign untouched;
    /** As near to all the limits as any plan came. */
    private final List<Violation> unmended;
    private final UpgradeSearch search;
    private final BestDesign found;
    private final RatedDesign least;
    private final Map<MeasureKind, RatedDesign> singles;
    private final List<Design> ranked;
    private final Map<Design, Upgrade> validated;

    /** Takes the feeder with the new connections, designs to start from, and the work as an {@link Effort} counts. */
    Round(Study study, Menu menu, Feeder feeder, Requests requests, List<Design> seeds, double work) {
        this.study = study;
        this.menu = menu;
        this.requests = requests;
        this.work = work;
        strict = study.gridOf(feeder, study.loadLevels());
        safeguards = Safeguards.of(study, feeder, menu.kinds(), requests.all());
        UpgradeSearch first = searchOf(strict);
        untouched = first.judge().rate(Design.EMPTY);
        RatedDesign nearest = first.leastInvestment(untouched.isSolved() || !seeds.isEmpty() ? seeds : List.of(builtUp()));
        unmended = violationsOf(nearest.design(), first);
        search = nearest.isWithinLimits() || !untouched.isSolved() ? first : tolerant(first, nearest.design());
        RatedDesign frugal = search.equals(first) ? nearest : search.leastInvestment(List.of(nearest.design()));
        singles = search.singleKinds(seeds);
        List<Design> known = Streams.concat(seeds.stream(), Stream.of(frugal.design()), singles.values().stream().map(RatedDesign::design)).toList();
        found = search.cheapest(known);
        Pruning pruning = new Pruning(search.topologies(), search.judge());
        least = frugal.isWithinLimits() && frugal.design().investment() == 0 ? frugal
            : search.leastInvestment(Stream.concat(known.stream(), Stream.of(pruning.needed(found.best()))).toList());
        ranked = withAlternatives(pruning);
        List<Design> all = designs().stream().filter(design -> ranked.contains(design) || search.judge().rate(design).isWithinLimits()).toList();
        UpgradeWriter writer = new UpgradeWriter(study, strict.feeder(), search, requests.all());
        List<Upgrade> plans = Workers.map(all.size(),
            i -> writer.write(all.get(i), ranked.contains(all.get(i)) || all.get(i).equals(least.design()) ? pruning.mended(search.judge().rate(all.get(i))) : Map.of()));
        validated = IntStream.range(0, all.size()).boxed().collect(Collectors.toMap(all::get, plans::get));
    }

    /** All that are worth starting from in a later round. */
    List<Design> designs() {
        return Streams.concat(ranked.stream(), Stream.of(least.design()), singles.values().stream().map(RatedDesign::design)).distinct().toList();
    }

    List<Upgrade> plans() {
        return ranked.stream().map(design -> Objects.requireNonNull(validated.get(design))).toList();
    }

    boolean isProven() {
        return found.proven() && cheaperWithoutSafeguards().isEmpty();
    }

    /** The cost of a plan that would be better, if the study's levels were all. */
    OptionalDouble cheaperWithoutSafeguards() {
        return DoubleStream.of(search.judge().costWithoutSafeguards()).filter(cost -> (float) cost < (float) plans().getFirst().objective()).findFirst();
    }

    List<Safeguard> safeguards() {
        return safeguards;
    }

    List<Violation> unmended() {
        return unmended;
    }

    Feeder feeder() {
        return strict.feeder();
    }

    List<SingleKindPlan> singleKindPlans() {
        return singles.entrySet().stream().<SingleKindPlan>map(single -> {
            Optional<Upgrade> plan = equalOfTheBest(single.getValue().design());
            return new SingleKindPlan.Builder().kind(single.getKey()).objective(plan.map(Upgrade::objective).orElse(null))
                .investmentCost(plan.map(Upgrade::investmentCost).orElse(null)).build();
        }).toList();
    }

    @Nullable Upgrade leastInvestment() {
        return equalOfTheBest(least.design()).filter(plan -> !plan.measures().isEmpty() && plan.investmentCost() < plans().getFirst().investmentCost()).orElse(null);
    }

    @Nullable Double costWithoutMeasures() {
        return untouched.isSolved() ? untouched.cost() : null;
    }

    /** Its validated plan, if that breaks no limit that the best meets. */
    private Optional<Upgrade> equalOfTheBest(Design design) {
        Set<Leeway.Key> broken = plans().getFirst().state().violations().stream().map(Leeway.Key::of).collect(Collectors.toSet());
        return Optional.ofNullable(validated.get(design)).filter(plan -> plan.state().violations().stream().map(Leeway.Key::of).allMatch(broken::contains));
    }

    private UpgradeSearch searchOf(Grid grid) {
        return new UpgradeSearch(menu, new Assessor(grid, safeguards), study.control(), work);
    }

    /** A design that makes room for ever more of a request with which the load flow has no solution. */
    private Design builtUp() {
        Design design = Design.EMPTY;
        for (double share : STEPPING_STONES) {
            Feeder feeder = study.groundwork(UpgradeChanges.connecting(requests.cutTo(share)), Map.of()).feeder();
            Assessor assessor = new Assessor(study.gridOf(feeder, study.loadLevels()), List.of());
            design = new UpgradeSearch(menu, assessor, study.control(), work / STEPPING_STONES.length).leastInvestment(List.of(design)).design();
        }
        return design;
    }

    private List<Violation> violationsOf(Design design, UpgradeSearch under) {
        Solved solved = under.judge().assessor().solve(design);
        if (solved == null) {
            throw new StudyException("connections: the load flow has no solution with them, and no measure was found that gives it one. "
                + Words.number(requests.freeKw()) + " kW fit as the network is. Is pKw in kW?");
        }
        return solved.violations();
    }

    /** What the nearest plan leaves broken may stay as it is without measures. If that is not enough for any plan, all that is broken may. */
    private UpgradeSearch tolerant(UpgradeSearch first, Design nearest) {
        List<Violation> given = violationsOf(Design.EMPTY, first);
        Set<Leeway.Key> left = unmended.stream().map(Leeway.Key::of).collect(Collectors.toSet());
        UpgradeSearch some = searchOf(new Tolerance(given.stream().filter(violation -> left.contains(Leeway.Key.of(violation)))).applyTo(strict));
        return some.leastInvestment(List.of(nearest)).isWithinLimits() ? some : searchOf(new Tolerance(given.stream()).applyTo(strict));
    }

    private List<Design> withAlternatives(Pruning pruning) {
        int count = menu.parameters().solutionCount();
        Stream<RatedDesign> others = count == 1 ? Stream.empty() : search.judge().bestSeen(20 * count).stream().map(pruning::strip).distinct().limit(count);
        return Stream.concat(Stream.of(found.best(), least.isBetterThan(found.best()) ? pruning.strip(least) : found.best()), others).distinct().sorted(RatedDesign.BEST_FIRST).limit(count).map(RatedDesign::design).toList();
    }
}
