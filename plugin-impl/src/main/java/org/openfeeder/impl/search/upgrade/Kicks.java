// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import org.openfeeder.impl.search.upgrade.choices.Choice;
import org.openfeeder.impl.search.upgrade.choices.Design;
import org.openfeeder.impl.search.upgrade.choices.Edit;
import org.openfeeder.impl.search.upgrade.rating.Judge;
import org.openfeeder.impl.search.upgrade.rating.RatedDesign;
import org.openfeeder.impl.support.Workers;
import org.openfeeder.upgrade.MeasureKind;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Iterated local search: one measure is taken away or forced in, the rest of the plan adapts, and then that one may change again. */
final class Kicks {

    /** Side by side. It must not depend on the machine. */
    private static final int BATCH = 4;
    /** A design that costs this much more than the best is still worth a closer look. */
    private static final double NEAR = 0.002;
    /** And one that costs this much more is worth going on from, for a few batches. */
    private static final double WALK = 0.03;
    private static final int WALK_BATCHES = 4;

    private final MixDescent descent;
    private final Judge judge;

    Kicks(MixDescent descent) {
        this.descent = descent;
        judge = descent.judge();
    }

    /** Until so many kicks in a row have gained nothing. */
    RatedDesign run(RatedDesign start, int patience) {
        RatedDesign best = start;
        RatedDesign from = start;
        Set<Design> polished = new HashSet<>(Set.of(start.design()));
        for (int batch = 0, idle = 0; idle < patience && best.isSolved() && judge.effort().remains(); batch++) {
            RatedDesign found = bestOfBatch(from, batch);
            if (isWithin(found, best, NEAR) && polished.add(found.design())) {
                found = descent.resize(found);
            }
            boolean gains = found.isBetterThan(best);
            best = gains ? descent.thoroughly(found) : best;
            idle = gains ? 0 : idle + BATCH;
            from = !gains && batch % WALK_BATCHES > 0 && isWithin(found, best, WALK) ? found : best;
            double cost = best.cost();
            judge.effort().control().progress(() -> "trying other mixes of measures; cost " + Math.round(cost));
        }
        return best;
    }

    private static boolean isWithin(RatedDesign one, RatedDesign best, double share) {
        return one.violation() <= best.violation() && one.cost() <= (1 + share) * best.cost();
    }

    /** One that has come back to its start only if all have. */
    private RatedDesign bestOfBatch(RatedDesign from, int batch) {
        ListMultimap<MeasureKind, Edit> edits = Multimaps.index(descent.proposalsAt(from).allEdits(), Edit::kind);
        List<Judge> judges = Stream.generate(() -> judge.allowed(judge.effort().left() / BATCH)).limit(BATCH).toList();
        List<RatedDesign> found = Workers.map(BATCH, i -> kick(from, edits, descent.with(judges.get(i)), new SplittableRandom((long) batch * BATCH + i)));
        judges.forEach(own -> judge.effort().spend(own.effort().spent()));
        return found.stream().filter(own -> !own.design().equals(from.design())).min(RatedDesign.BEST_FIRST).orElse(from);
    }

    private RatedDesign kick(RatedDesign from, ListMultimap<MeasureKind, Edit> edits, MixDescent own, SplittableRandom random) {
        Design design = from.design();
        Design kicked;
        MixDescent held;
        if (design.size() > 0 && random.nextInt(5) < 2) {
            Choice dropped = dearer(pick(design.choices(), random), pick(design.choices(), random));
            MeasureKind kind = dropped.slot().kind();
            boolean wholeKind = own.kinds().size() > 1 && random.nextInt(3) == 0;
            kicked = design.without(choice -> wholeKind ? choice.slot().kind() == kind : choice.equals(dropped));
            held = wholeKind ? own.without(kind) : own.freezing(List.of(dropped.slot()));
        } else {
            List<Edit> offered = editsOfSomeKind(design, edits, random);
            if (offered.isEmpty()) {
                return from;
            }
            Edit edit = pick(offered, random);
            kicked = design.after(List.of(edit));
            held = own.freezing(edit.slots());
        }
        if (!own.menu().allows(kicked)) {
            return from;
        }
        RatedDesign rated = own.judge().rate(kicked);
        // Switching first may spare a purchase; buying first may make room for a better topology.
        return own.settle(held.settle(random.nextBoolean() ? held.exchange(rated) : rated, false), false);
    }

    private List<Edit> editsOfSomeKind(Design design, ListMultimap<MeasureKind, Edit> edits, SplittableRandom random) {
        int areas = descent.kinds().contains(MeasureKind.SWITCHING) ? descent.topologies().areaCount() : 0;
        List<MeasureKind> kinds = List.copyOf(edits.keySet());
        int pick = random.nextInt(Math.max(1, kinds.size() + Math.min(1, areas)));
        return pick < kinds.size() ? edits.get(kinds.get(pick)) : areas == 0 ? List.of() : descent.topologies().neighbours(design, random.nextInt(areas));
    }

    private static Choice dearer(Choice one, Choice other) {
        return other.investment() > one.investment() ? other : one;
    }

    private static <T> T pick(List<T> all, SplittableRandom random) {
        return all.get(random.nextInt(all.size()));
    }
}
