// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.rating;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.search.upgrade.choices.Choice;
import org.openfeeder.impl.search.upgrade.choices.Design;
import org.openfeeder.impl.search.upgrade.choices.Edit;
import org.openfeeder.impl.search.upgrade.choices.Slot;
import org.openfeeder.impl.support.Workers;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Prices designs, and counts the work.
 *
 * @param lossPrice the present cost of one MW of mean losses
 * @param annuity the present cost of a yearly amount of 1
 */
public record Judge(Assessor assessor, double lossPrice, double annuity, Effort effort) {

    /** With an effort of its own. */
    public Judge allowed(double microseconds) {
        return new Judge(assessor, lossPrice, annuity, new Effort(effort.control(), microseconds));
    }

    /** One that counts the investment alone. */
    public Judge ofInvestment() {
        return new Judge(assessor, 0, 0, effort);
    }

    public double costOf(@Nullable Choice choice) {
        return choice == null ? 0 : choice.investment() + annuity * choice.yearlyCost();
    }

    public RatedDesign rate(Design design) {
        effort.control().throwIfCancelled();
        // Whether another thread has solved it just before must not count.
        effort.spend(assessor.microseconds());
        return rated(design, assessor.verdictOn(design));
    }

    public List<RatedDesign> rateAll(List<Design> designs) {
        return Workers.map(designs.size(), i -> rate(designs.get(i)));
    }

    /** For designs of which one will get a model. */
    public List<RatedDesign> rateProposals(List<Design> designs) {
        return Workers.map(designs.size(), i -> assessor.solveForModel(designs.get(i)).isPresent() ? rate(designs.get(i)) : new RatedDesign(designs.get(i), Double.POSITIVE_INFINITY, 0));
    }

    /** Tries each edit alone, and then takes as many of those that pay as go together. */
    public RatedDesign takeWhatPays(RatedDesign start, List<Edit> edits, Predicate<Design> allowed) {
        List<Edit> usable = edits.stream().filter(edit -> allowed.test(start.design().after(List.of(edit)))).toList();
        List<RatedDesign> alone = rateAll(usable.stream().map(edit -> start.design().after(List.of(edit))).toList());
        Set<Slot> taken = new HashSet<>();
        List<Edit> paying = IntStream.range(0, usable.size()).filter(i -> alone.get(i).isBetterThan(start)).boxed().sorted(Comparator.comparing(alone::get, RatedDesign.BEST_FIRST))
            .map(usable::get).filter(edit -> Collections.disjoint(taken, edit.slots()) && taken.addAll(edit.slots())).toList();
        return alone.stream().reduce(inHalves(start, paying, allowed, RatedDesign::isBetterThan), RatedDesign::orBetter);
    }

    /** Makes all the edits if the new rating {@code suits} the old one; else those of each half in turn. */
    public RatedDesign inHalves(RatedDesign start, List<Edit> edits, Predicate<Design> allowed, BiPredicate<RatedDesign, RatedDesign> suits) {
        Design all = start.design().after(edits);
        RatedDesign together = edits.isEmpty() || !allowed.test(all) ? start : rate(all);
        if (!together.design().equals(start.design()) && suits.test(together, start)) {
            return together;
        }
        int half = edits.size() / 2;
        return half == 0 ? start : inHalves(inHalves(start, edits.subList(0, half), allowed, suits), edits.subList(half, edits.size()), allowed, suits);
    }

    /** The best designs so far that are within the limits. */
    public List<RatedDesign> bestSeen(int count) {
        return assessor.verdicts().entrySet().stream().map(seen -> rated(seen.getKey(), seen.getValue())).filter(RatedDesign::isWithinLimits)
            .sorted(RatedDesign.BEST_FIRST.thenComparing(rated -> rated.design().choices().toString())).limit(count).toList();
    }

    /** The least cost so far of a design that breaks a limit at a safeguard alone; infinite if there is none. */
    public double costWithoutSafeguards() {
        return assessor.verdicts().entrySet().stream().filter(seen -> seen.getValue().violation() == 0 && seen.getValue().safeguardViolation() > 0)
            .mapToDouble(seen -> rated(seen.getKey(), seen.getValue()).cost()).min().orElse(Double.POSITIVE_INFINITY);
    }

    private RatedDesign rated(Design design, Assessor.Verdict verdict) {
        return new RatedDesign(design, verdict.violation() + verdict.safeguardViolation(), design.investment() + annuity * design.yearlyCost() + lossPrice * verdict.lossesMw());
    }
}
