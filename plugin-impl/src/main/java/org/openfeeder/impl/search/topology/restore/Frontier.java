// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.restore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Moves the line between the fed and the dark to where the limits just hold. */
final class Frontier {
    private static final int MAX_EXTENSIONS = 40;
    private static final int CUTS_TRIED = 10;

    private final DarkArea dark;

    Frontier(DarkArea dark) {
        this.dark = dark;
    }

    /** From a state that breaks a limit: leaves ever more load dark, and shifts the rest. It gives up at this dark weight. */
    Restored retreat(Restored start, long darkWeight, LoadShifting shifting) {
        Restored current = start;
        while (!current.outcome().isWithinLimits() && shifting.mayWork()) {
            Restored cut = bestCut(current);
            if (cut.equals(current) || cut.darkWeight() >= darkWeight) {
                break;
            }
            current = shifting.relieve(List.of(shifting.balance(cut)), 1, Integer.MAX_VALUE);
        }
        return current;
    }

    /** From one that breaks none: feeds one load more at a time, and shifts load away where that breaks a limit. */
    Restored advance(Restored start, LoadShifting shifting) {
        Restored current = start;
        for (Restored before = null; !current.equals(before) && shifting.mayWork();) {
            before = current;
            List<Restored> extensions = extensions(current);
            for (int i = 0; i < extensions.size() && current.equals(before); i++) {
                Restored next = shifting.relieve(List.of(extensions.get(i)), 1, dark.maxOperations);
                current = next.outcome().isWithinLimits() ? next : current;
            }
            if (current.equals(before) && !extensions.isEmpty() && dark.maxOperations == Integer.MAX_VALUE) {
                Restored next = shifting.relieve(List.of(shifting.balance(extensions.getFirst())), 1, Integer.MAX_VALUE);
                current = next.outcome().isWithinLimits() ? next : current;
            }
        }
        return current;
    }

    /** The ways to feed one more load, the best first. */
    List<Restored> extensions(Restored state) {
        List<Restored> found = new ArrayList<>();
        extend(dark.after(state.operated()), edge -> true, state.darkWeight(), found);
        return found.stream().sorted(Restored.BEST_FIRST).toList();
    }

    private void extend(Switching state, IntPredicate isNew, long darkWeight, List<Restored> found) {
        for (int edge : state.frontier().filter(isNew).toArray()) {
            Switching next = dark.after(dark.after(state.advancing(edge)).needed());
            if (found.size() < MAX_EXTENSIONS && next.darkWeight < darkWeight) {
                found.add(dark.solve(next.operated));
            } else if (found.size() < MAX_EXTENSIONS) {
                extend(next, other -> state.fedEnds(other) == 0, darkWeight, found);
            }
        }
    }

    /** The one that mends the most for its load, among a spread of those in a feeder that breaks a limit. */
    private Restored bestCut(Restored current) {
        Switching state = dark.after(current.operated());
        long[] below = state.weightsBelow();
        IntPredicate conflict = dark.conflict(state);
        List<Integer> cuts = Arrays.stream(state.detachable(false)).filter(vertex -> below[vertex] > 0 && conflict.test(vertex)).boxed()
            .sorted(Comparator.comparingLong(vertex -> below[vertex])).toList();
        double violation = Math.min(1e12, current.outcome().violation());
        return IntStream.rangeClosed(1, cuts.isEmpty() ? 0 : CUTS_TRIED).map(i -> (cuts.size() - 1) * i / CUTS_TRIED).distinct()
            .mapToObj(rank -> dark.solve(state.with(state.tree.feedingEdge[cuts.get(rank)])))
            .max(Comparator.comparingDouble(cut -> (violation - cut.outcome().violation()) / Math.pow((double) cut.darkWeight() - current.darkWeight(), 0.8))).orElse(current);
    }
}
