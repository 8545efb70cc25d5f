// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.restore;

import org.jspecify.annotations.Nullable;

import java.util.List;
import java.util.Optional;
import java.util.Random;

/** The search of one {@link DarkArea}: first for all its load, then for the most. It ends by a count of work. */
public final class RestorationSearch {
    /** In units of {@link DarkArea#work}, at an effort of 1. */
    private static final double QUICK_WORK = 2e5;
    private static final double SHIFTING_WORK = 1e6;
    private static final double PROOF_WORK = 1e6;
    private static final double ANNEALING_WORK = 4e5;
    /** Where one state is dear, the quick search is still of so many. */
    private static final int LEAST_STATES = 15;
    private static final int BEAM = 4;
    private static final int MAX_IDLE_KICKS = 40;

    private final DarkArea dark;
    private final Frontier frontier;
    private final double effort;
    private final double scale;
    /** Of the states that feed all the load, the one that breaks the limits least. */
    private @Nullable Restored nearest;

    public RestorationSearch(DarkArea dark, double effort) {
        this.dark = dark;
        this.effort = effort;
        frontier = new Frontier(dark);
        scale = Math.max(1, LEAST_STATES * (double) dark.work() / QUICK_WORK);
    }

    /** Returns whether the area's best feeds all its load within the limits, and is proven the best. */
    public boolean restoreAll() {
        ConflictSearch exact = new ConflictSearch(dark, true);
        boolean ended = exact.run(scale * QUICK_WORK);
        if (!(ended && (isWhole() || dark.maxOperations <= 2)) && !exact.firstStates().isEmpty()) {
            shiftLoad(exact.firstStates());
        }
        return (ended || exact.run(effort * scale * PROOF_WORK)) && isWhole();
    }

    /** Returns whether the area's best is proven so. */
    public boolean restoreMost() {
        boolean proven = restoreAll();
        if (isWhole()) {
            return proven;
        }
        ConflictSearch partial = new ConflictSearch(dark, false);
        if (partial.run(scale * QUICK_WORK / 4)) {
            return true;
        }
        if (nearest != null) {
            simplify(advance(frontier.retreat(nearest, Long.MAX_VALUE, shifting(0.5))));
            simplify(advance(kick(nearest, shifting(4))));
        }
        int runs = (int) Math.ceil(Math.sqrt(effort));
        for (int run = 1; run <= runs; run++) {
            new FrontierAnnealing(dark, 7919L * run).run(effort * scale * ANNEALING_WORK / runs);
        }
        simplify(advance(dark.best()));
        return !isWhole() && partial.run(effort * scale * QUICK_WORK);
    }

    /** Of the ways to feed one more load than the best does, the one that breaks the limits least. Any that breaks none becomes the best. */
    public Optional<Restored> nextLoad() {
        Restored before = dark.best();
        List<Restored> extensions = frontier.extensions(before);
        return dark.best().equals(before) ? extensions.stream().findFirst() : nextLoad();
    }

    /** Few exchanges first; and if they do not suffice, from the most even spread of the load back towards the start. */
    private void shiftLoad(List<Restored> starts) {
        LoadShifting shifting = shifting(0.6);
        Restored found = shifting.relieve(starts, (int) Math.ceil(BEAM * Math.sqrt(effort)), dark.maxOperations);
        if (!found.outcome().isWithinLimits()) {
            Restored balanced = shifting(0.6).relieve(List.of(shifting(1).balance(found)), BEAM, Integer.MAX_VALUE);
            found = balanced.isBetterThan(found) ? balanced : found;
        }
        nearest = found;
        simplify(found);
    }

    /** Iterated local search: the most load may take quite another topology, which no violation points to. */
    private Restored kick(Restored whole, LoadShifting shifting) {
        Random random = new Random(1);
        Restored best = dark.best();
        Restored base = whole;
        for (int idle = 0; idle < MAX_IDLE_KICKS * effort && shifting.mayWork() && best.darkWeight() > 0 && dark.maxOperations == Integer.MAX_VALUE; idle++) {
            Restored kicked = shifting.balance(shifting.shuffle(base, random));
            Restored found = frontier.retreat(kicked, best.darkWeight(), shifting);
            if (found.outcome().isWithinLimits() && found.darkWeight() < best.darkWeight()) {
                best = frontier.advance(found, shifting);
                base = kicked;
                idle = 0;
            }
        }
        return best;
    }

    private Restored advance(Restored state) {
        return state.outcome().isWithinLimits() ? frontier.advance(state, shifting(0.5)) : state;
    }

    private void simplify(Restored state) {
        if (state.outcome().isWithinLimits()) {
            shifting(1).simplify(state);
        }
    }

    private LoadShifting shifting(double share) {
        return new LoadShifting(dark, share * effort * scale * SHIFTING_WORK);
    }

    private boolean isWhole() {
        return dark.best().outcome().isWithinLimits() && dark.best().darkWeight() == 0;
    }
}
