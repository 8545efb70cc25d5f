// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade;

import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.search.banks.Economics;
import org.openfeeder.impl.search.upgrade.choices.Design;
import org.openfeeder.impl.search.upgrade.choices.Menu;
import org.openfeeder.impl.search.upgrade.rating.Assessor;
import org.openfeeder.impl.search.upgrade.rating.Effort;
import org.openfeeder.impl.search.upgrade.rating.Judge;
import org.openfeeder.impl.search.upgrade.rating.RatedDesign;
import org.openfeeder.upgrade.MeasureKind;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The searches of one upgrade under one set of limits: for the least investment, with each kind of measure alone, and with all of them. */
public final class UpgradeSearch {

    /** Of the work. What one search leaves goes to the last. */
    private static final double INVESTMENT_SHARE = 0.15;
    private static final double SINGLE_KINDS_SHARE = 0.3;
    /** Beside that. */
    private static final double PROOF_SHARE = 0.3;
    private static final double SINGLE_PROOF_SHARE = 0.01;
    /** How many kicks in a row may gain nothing. */
    private static final int PATIENCE = 240;
    private static final int SINGLE_PATIENCE = 24;
    private static final int INVESTMENT_PATIENCE = 60;

    private final Menu menu;
    private final Topologies topologies;
    private final Judge judge;
    private final double work;

    /** Takes the work of all its searches, as an {@link Effort} counts. */
    public UpgradeSearch(Menu menu, Assessor assessor, SearchControl control, double work) {
        this.menu = menu;
        this.work = work;
        topologies = new Topologies(menu, assessor.grid());
        Economics economics = menu.economics();
        judge = new Judge(assessor, economics.lossPrice(), economics.annuity(), new Effort(control, work));
    }

    public Judge judge() {
        return judge;
    }

    public Topologies topologies() {
        return topologies;
    }

    public Pruning pruning() {
        return new Pruning(topologies, judge);
    }

    /** The same under other limits, with a share of the work. */
    public UpgradeSearch under(Grid grid, double share) {
        return new UpgradeSearch(menu, new Assessor(grid, judge.assessor().safeguards()), judge.effort().control(), share * work);
    }

    /** The design that meets the limits for the least money, whatever it loses; or else the one that comes nearest. The seeds are designs to start from. */
    public RatedDesign leastInvestment(List<Design> seeds) {
        Judge frugal = judge.ofInvestment();
        RatedDesign none = frugal.rate(Design.EMPTY);
        return judge.rate(none.isWithinLimits() ? Design.EMPTY : search(frugal, menu.kinds(), seeds, INVESTMENT_SHARE * work, INVESTMENT_PATIENCE, PROOF_SHARE / 3).best().design());
    }

    /** Empty for a study of one kind. */
    public Map<MeasureKind, RatedDesign> singleKinds(List<Design> seeds) {
        Map<MeasureKind, RatedDesign> found = new EnumMap<>(MeasureKind.class);
        for (MeasureKind kind : menu.kinds().size() > 1 ? menu.kinds() : Set.<MeasureKind>of()) {
            List<Design> own = seeds.stream().filter(design -> design.hasOnly(kind)).toList();
            found.put(kind, kind == MeasureKind.SWITCHING && topologies.areaCount() == 0 ? judge.rate(Design.EMPTY)
                : search(judge, Set.of(kind), own, SINGLE_KINDS_SHARE * work / menu.kinds().size(), SINGLE_PATIENCE, SINGLE_PROOF_SHARE).best());
        }
        return found;
    }

    /** Never worse than any of the seeds. */
    public BestDesign cheapest(List<Design> seeds) {
        double left = Math.max(judge.effort().left(), (1 - INVESTMENT_SHARE - SINGLE_KINDS_SHARE) * work);
        return search(judge, menu.kinds(), seeds, left, menu.kinds().size() > 1 ? PATIENCE : 2 * SINGLE_PATIENCE, PROOF_SHARE);
    }

    private BestDesign search(Judge prices, Set<MeasureKind> kinds, List<Design> seeds, double microseconds, int patience, double proofShare) {
        Judge own = prices.allowed(microseconds);
        MixDescent descent = new MixDescent(menu, topologies, own, kinds, Set.of());
        List<RatedDesign> starts = own.rateAll(Stream.concat(seeds.stream(), Stream.of(Design.EMPTY)).distinct().toList()).stream().sorted(RatedDesign.BEST_FIRST).toList();
        RatedDesign best = descent.settle(starts.getFirst(), true);
        for (RatedDesign start : starts.subList(1, starts.size())) {
            best = own.effort().spent() < microseconds / 3 ? best.orBetter(descent.settle(descent.exchange(start), true)) : best;
        }
        best = descent.thoroughly(withOtherSearches(descent, best));
        BestDesign found = menu.parameters().prove() ? EveryDesign.tryAll(descent.with(prices.allowed(Double.POSITIVE_INFINITY)), best, proofShare * work) : new BestDesign(best, false);
        best = found.proven() ? found.best() : new Kicks(descent).run(found.best(), best.isWithinLimits() || kinds.equals(menu.kinds()) ? patience : patience / 4);
        judge.effort().spend(own.effort().spent());
        return new BestDesign(new Pruning(topologies, own).strip(best), found.proven());
    }

    /** Reconfiguration and capacitor allocation are stronger at their own kind. They minimise losses, so where those are free they are asked only for want of any plan. */
    private RatedDesign withOtherSearches(MixDescent descent, RatedDesign start) {
        Judge own = descent.judge();
        RatedDesign best = start;
        if (descent.kinds().contains(MeasureKind.SWITCHING) && (own.lossPrice() > 0 || !best.isWithinLimits()) && own.effort().remains()) {
            best = best.orBetter(descent.settle(own.rate(topologies.reconfigured(best.design(), own)), true));
        }
        if (descent.kinds().contains(MeasureKind.BANKS) && (own.lossPrice() > 0 || !best.isWithinLimits()) && own.effort().remains()) {
            best = best.orBetter(descent.settle(own.rate(BankProposal.of(best.design(), menu, own)), true));
        }
        return best;
    }
}
