// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.upgrade;

import org.openfeeder.Violation;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.search.upgrade.UpgradeSearch;
import org.openfeeder.impl.search.upgrade.choices.Choice;
import org.openfeeder.impl.search.upgrade.choices.Design;
import org.openfeeder.impl.search.upgrade.rating.Assessor;
import org.openfeeder.impl.search.upgrade.rating.RatedDesign;
import org.openfeeder.impl.search.upgrade.rating.Solved;
import org.openfeeder.impl.study.run.Tolerance;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The limits that a study's measures can meet, and a search under those. The others are only kept from growing, so that they buy no absurd plan.
 *
 * @param strict under all the limits
 * @param frugal a design that meets the search's limits for little money, if any does
 * @param unmended what the plan that came nearest to all the limits leaves broken
 */
record Reach(UpgradeSearch strict, UpgradeSearch search, RatedDesign frugal, List<Violation> unmended) {

    /** Of the work: the strict searches have had their share already. */
    private static final double TOLERANT_SHARE = 0.6;

    /** Takes designs to start from. Empty if none was found with which the load flow has a solution. */
    static Optional<Reach> of(UpgradeSearch strict, List<Design> seeds) {
        RatedDesign first = strict.leastInvestment(seeds);
        RatedDesign nearest = first.isWithinLimits() ? first : strict.cheapest(List.of(first.design())).best();
        Assessor assessor = strict.judge().assessor();
        Solved state = assessor.solve(nearest.design());
        Solved given = nearest.isWithinLimits() ? null : assessor.solve(Design.EMPTY);
        if (state == null || given == null) {
            return Optional.ofNullable(state).map(own -> new Reach(strict, strict, nearest, own.violations()));
        }
        Set<Leeway.Key> left = state.violations().stream().map(Leeway.Key::of).collect(Collectors.toSet());
        Function<Stream<Violation>, Reach> tolerating = violations -> {
            UpgradeSearch search = strict.under(new Tolerance(violations).applyTo(assessor.grid()), TOLERANT_SHARE);
            return new Reach(strict, search, search.leastInvestment(List.of(nearest.design())), state.violations());
        };
        Reach some = tolerating.apply(given.violations().stream().filter(violation -> left.contains(Leeway.Key.of(violation))));
        return Optional.of(some.frugal.isWithinLimits() ? some : tolerating.apply(given.violations().stream()));
    }

    /** What each of a design's measures mends. A later search may have met more limits than was thought possible. */
    Map<Choice, List<Violation>> mended(Design design) {
        UpgradeSearch under = strict.judge().rate(design).isWithinLimits() ? strict : search;
        return under.pruning().mended(under.judge().rate(design));
    }
}
