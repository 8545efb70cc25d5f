// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade;

import com.google.common.collect.Sets;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.search.upgrade.choices.Design;
import org.openfeeder.impl.search.upgrade.choices.GeneratorChoice;
import org.openfeeder.impl.search.upgrade.choices.Menu;
import org.openfeeder.impl.search.upgrade.choices.Slot;
import org.openfeeder.impl.search.upgrade.model.Proposals;
import org.openfeeder.impl.search.upgrade.rating.Judge;
import org.openfeeder.impl.search.upgrade.rating.RatedDesign;
import org.openfeeder.upgrade.MeasureKind;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Improves a design with some kinds of measure: the model proposes, the AC load flow decides, and the model is made again. For one thread. */
record MixDescent(Menu menu, Topologies topologies, Judge judge, Set<MeasureKind> kinds, Set<Slot> frozen) {

    /** After each proposal that was no gain, the limits are drawn in further, as {@link Excess#severity}. */
    private static final double[] MARGINS = {0, 1e-3, 8e-3, 4e-2};
    private static final int MAX_SINGLES = 300;
    private static final int LEAST_SINGLES = 6;
    /** Of the effort that is left: what one round of single moves may take. */
    private static final double SINGLES_SHARE = 0.15;

    MixDescent with(Judge other) {
        return new MixDescent(menu, topologies, other, kinds, frozen);
    }

    MixDescent freezing(Collection<Slot> slots) {
        return new MixDescent(menu, topologies, judge, kinds, Set.copyOf(slots));
    }

    MixDescent without(MeasureKind kind) {
        return new MixDescent(menu, topologies, judge, Sets.immutableEnumSet(Sets.difference(kinds, Set.of(kind))), frozen);
    }

    /** Until neither the model nor a single move gains anything. */
    RatedDesign thoroughly(RatedDesign start) {
        RatedDesign best = settle(start, true);
        while (best.isSolved() && judge.effort().remains()) {
            int count = Math.clamp((long) (SINGLES_SHARE * judge.effort().left() / judge.assessor().microseconds()), LEAST_SINGLES, MAX_SINGLES);
            RatedDesign next = resize(judge.takeWhatPays(best, proposalsAt(best).singles(count), menu::allows));
            if (!next.isBetterThan(best)) {
                break;
            }
            best = settle(next, true);
        }
        return best;
    }

    /** The model's proposals and branch exchange, in turn. */
    RatedDesign settle(RatedDesign start, boolean withMilp) {
        RatedDesign best = follow(start, withMilp);
        for (RatedDesign next = exchange(best); next.isBetterThan(best); next = exchange(best)) {
            best = follow(next, withMilp);
        }
        return best;
    }

    RatedDesign exchange(RatedDesign start) {
        return !kinds.contains(MeasureKind.SWITCHING) || topologies.areaCount() == 0 || !judge.effort().remains() ? start
            : judge.takeWhatPays(start, topologies.exchanges(start.design(), judge, frozen), menu::allows);
    }

    /** Takes a design that has a solution. */
    Proposals proposalsAt(RatedDesign rated) {
        judge.effort().spend(judge.assessor().microseconds() / 2);
        return new Proposals(judge.assessor().solveForModel(rated.design()).orElseThrow(), menu, judge, kinds, frozen);
    }

    /** It goes on from a proposal that just breaks a limit, since the model there sees how to mend it. */
    private RatedDesign follow(RatedDesign start, boolean withMilp) {
        RatedDesign best = start;
        RatedDesign at = start;
        Proposals proposals = null;
        Set<Design> seen = new HashSet<>(Set.of(start.design()));
        boolean hasModel = kinds.stream().anyMatch(kind -> kind != MeasureKind.SWITCHING);
        for (int failures = 0; hasModel && failures < MARGINS.length && at.isSolved() && judge.effort().remains();) {
            proposals = proposals == null ? proposalsAt(at) : proposals;
            List<Design> designs = proposals.mixes(at.isWithinLimits() ? 0 : MARGINS[failures], withMilp).stream().filter(menu::allows).filter(seen::add).toList();
            RatedDesign next = judge.rateProposals(designs).stream().filter(RatedDesign::isSolved).min(RatedDesign.BEST_FIRST).orElse(at);
            if (next.isWithinLimits() && !next.isBetterThan(best)) {
                break;
            }
            failures = next.isBetterThan(best) ? 0 : failures + 1;
            best = best.orBetter(next);
            proposals = next.equals(at) ? proposals : null;
            at = next;
        }
        return best;
    }

    /** The model's slope is a few percent off, so generators are sized on the load flow, to the kW. */
    RatedDesign resize(RatedDesign start) {
        RatedDesign best = start;
        for (double share = 0.04; share > 1e-4 && kinds.contains(MeasureKind.GENERATORS) && judge.effort().remains();) {
            RatedDesign before = best;
            for (GeneratorChoice unit : before.design().all(GeneratorChoice.class)) {
                double step = Math.ceil(share * unit.kw());
                for (double kw : new double[] {unit.kw() - step, unit.kw() + step}) {
                    best = kw < 1 ? best : best.orBetter(judge.rate(best.design().with(unit.withKw(kw))));
                }
            }
            share *= best.equals(before) ? 0.3 : 1;
        }
        return best;
    }
}
