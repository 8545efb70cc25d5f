// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.upgrade;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.Violation;
import org.openfeeder.impl.network.apply.UpgradeChanges;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.search.upgrade.BestDesign;
import org.openfeeder.impl.search.upgrade.UpgradeSearch;
import org.openfeeder.impl.search.upgrade.choices.Design;
import org.openfeeder.impl.search.upgrade.choices.Menu;
import org.openfeeder.impl.search.upgrade.rating.Assessor;
import org.openfeeder.impl.search.upgrade.rating.Effort;
import org.openfeeder.impl.search.upgrade.rating.RatedDesign;
import org.openfeeder.impl.search.upgrade.rating.Safeguard;
import org.openfeeder.impl.study.run.Study;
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
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One round of searches at the study's present levels, with its validated plans. */
final class Round {

    /** Of a request that has no solution: the shares of it by which a plan is built up. */
    private static final double[] STEPPING_STONES = {0.125, 0.25, 0.4, 0.6, 0.8};
    /** Most designs that a search has seen are the best with a measure too many. */
    private static final int SEEN_FOR_EACH = 20;

    private final Study study;
    private final Menu menu;
    private final Requests requests;
    private final double work;
    private final Reach reach;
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
        Assessor assessor = new Assessor(study.gridOf(feeder, study.loadLevels()), Safeguards.of(study, feeder, menu.kinds(), requests.all()));
        UpgradeSearch strict = new UpgradeSearch(menu, assessor, study.control(), work);
        reach = Reach.of(strict, !seeds.isEmpty() || strict.judge().rate(Design.EMPTY).isSolved() ? seeds : List.of(builtUp()))
            .orElseThrow(() -> new StudyException("connections: the load flow has no solution with them, and no measure was found that gives it one. "
                + Words.number(requests.freeKw()) + " kW fit as the network is. Is pKw in kW?"));
        search = reach.search();
        Map<MeasureKind, RatedDesign> searchedAlone = search.singleKinds(seeds);
        List<Design> known = Streams.concat(seeds.stream(), Stream.of(reach.frugal().design()), searchedAlone.values().stream().map(RatedDesign::design)).toList();
        found = search.cheapest(known);
        least = reach.frugal().isWithinLimits() && reach.frugal().design().investment() == 0 ? reach.frugal()
            : search.leastInvestment(Stream.concat(known.stream(), Stream.of(search.pruning().needed(found.best()))).toList());
        ranked = withAlternatives();
        singles = Maps.toMap(searchedAlone.keySet(), kind -> bestOfOneKind(kind, Objects.requireNonNull(searchedAlone.get(kind))));
        validated = validate();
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

    /** How many designs this much work would solve. */
    double designsIn(double allWork) {
        return allWork / search.judge().assessor().microseconds();
    }

    /** The cost of a plan that would be better, if the study's levels were all. */
    OptionalDouble cheaperWithoutSafeguards() {
        return DoubleStream.of(search.judge().costWithoutSafeguards()).filter(cost -> (float) cost < (float) plans().getFirst().objective()).findFirst();
    }

    List<Safeguard> safeguards() {
        return search.judge().assessor().safeguards();
    }

    List<Violation> unmended() {
        return reach.unmended();
    }

    Feeder feeder() {
        return search.judge().assessor().grid().feeder();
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
        RatedDesign untouched = search.judge().rate(Design.EMPTY);
        return untouched.isSolved() ? untouched.cost() : null;
    }

    /** Its validated plan, if that breaks no limit that the best meets. */
    private Optional<Upgrade> equalOfTheBest(Design design) {
        Set<Leeway.Key> broken = plans().getFirst().state().violations().stream().map(Leeway.Key::of).collect(Collectors.toSet());
        return Optional.ofNullable(validated.get(design)).filter(plan -> plan.state().violations().stream().map(Leeway.Key::of).allMatch(broken::contains));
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

    /** The last search for a small investment may have come upon a better plan, too. */
    private List<Design> withAlternatives() {
        int count = menu.parameters().solutionCount();
        Stream<RatedDesign> seen = count == 1 ? Stream.empty() : search.judge().bestSeen(SEEN_FOR_EACH * count).stream();
        Stream<RatedDesign> others = Stream.concat(Stream.of(least).filter(own -> own.isBetterThan(found.best())), seen).map(search.pruning()::strip).distinct().limit(count);
        return Stream.concat(Stream.of(found.best()), others).distinct().sorted(RatedDesign.BEST_FIRST).limit(count).map(RatedDesign::design).toList();
    }

    /** The searches over all kinds may end at a better plan of one kind than its own search did. */
    private RatedDesign bestOfOneKind(MeasureKind kind, RatedDesign searched) {
        return Stream.concat(ranked.stream(), Stream.of(least.design())).filter(design -> design.hasOnly(kind)).map(search.judge()::rate).reduce(searched, RatedDesign::orBetter);
    }

    /** Of a single kind's plan, only the cost is told. */
    private Map<Design, Upgrade> validate() {
        List<Design> all = designs().stream().filter(design -> ranked.contains(design) || search.judge().rate(design).isWithinLimits()).toList();
        Predicate<Design> isShown = design -> ranked.contains(design) || design.equals(least.design());
        UpgradeWriter writer = new UpgradeWriter(study, feeder(), search, requests.all());
        List<Upgrade> plans = Workers.map(all.size(), i -> writer.write(all.get(i), isShown.test(all.get(i)) ? reach.mended(all.get(i)) : Map.of()));
        return IntStream.range(0, all.size()).boxed().collect(Collectors.toMap(all::get, plans::get));
    }
}
