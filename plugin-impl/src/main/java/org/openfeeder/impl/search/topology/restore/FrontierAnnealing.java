// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.restore;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.network.graph.Area;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Simulated annealing for the plans that a {@link ConflictSearch} cannot reach in time. It moves the frontier between the fed and the dark, and moves
 * load between feeders. It passes through broken limits at a price, which it raises and lowers so as to spend half its time on each side.
 */
final class FrontierAnnealing {
    /** As shares of the mean weight of a dark load. */
    private static final double FIRST_TEMPERATURE = 1.5;
    private static final double LAST_TEMPERATURE = 0.02;
    private static final double OPERATION_PRICE = 0.04;
    private static final double PRICE_STEP = 1.01;
    /** The last share of the work only takes what is better. */
    private static final double POLISHING = 0.15;
    private static final int MAX_MOVES_AN_EDGE = 200;

    private final DarkArea dark;
    private final Area area;
    private final Random random;
    private final double meanWeight;

    FrontierAnnealing(DarkArea dark, long seed) {
        this.dark = dark;
        area = dark.area;
        random = new Random(seed);
        meanWeight = Arrays.stream(dark.weight).filter(weight -> weight > 0).average().orElse(1);
    }

    void run(double maxWork) {
        long workAtStart = dark.work();
        double maxMoves = MAX_MOVES_AN_EDGE * (double) IntStream.range(0, area.edges.size()).filter(area::isFree).count();
        double firstPrice = Math.max((double) dark.totalWeight, 20 * meanWeight) * Outcome.VIOLATION_STEP;
        double price = firstPrice;
        Restored current = dark.best();
        Switching state = dark.after(current.operated());
        double done = 0;
        for (int move = 1; done < 1 && !dark.control.shouldStop(); move++) {
            dark.addWork(area.vertices.size() / 10);
            Restored next = dark.solve(changed(state));
            double rise = next.darkWeight() - current.darkWeight() + price * (next.outcome().violation() - current.outcome().violation())
                + meanWeight * OPERATION_PRICE * (next.operated().length - current.operated().length);
            double temperature = meanWeight * FIRST_TEMPERATURE * Math.pow(LAST_TEMPERATURE / FIRST_TEMPERATURE, done);
            Restored taken = done > 1 - POLISHING ? dark.best() : next.operated().length <= dark.maxOperations && rise <= temperature * random.nextExponential() ? next : current;
            if (!taken.equals(current)) {
                current = taken;
                state = dark.after(current.operated());
            }
            price = Math.clamp(current.outcome().isWithinLimits() ? price / PRICE_STEP : price * PRICE_STEP, firstPrice / 100, firstPrice * 1000);
            done = Math.max((dark.work() - workAtStart) / maxWork, move / maxMoves);
        }
    }

    private int[] changed(Switching state) {
        int edge = openEdge(state);
        if (edge >= 0 && state.fedEnds(edge) == 2) {
            return exchanged(state, edge);
        }
        int[] detachable = state.detachable(false);
        int kind = random.nextInt(10);
        if (edge >= 0 && (kind < 6 || detachable.length == 0)) {
            return kind < 2 ? state.with(edge) : state.advancing(edge);
        }
        if (detachable.length == 0) {
            return state.operated;
        }
        int retreating = edge < 0 || kind == 9 ? -1 : area.other(edge, state.darkEnd(edge));
        while (retreating >= area.rootCount && !area.isFree(state.tree.feedingEdge[retreating])) {
            retreating = state.tree.parent(retreating);
        }
        return state.with(state.tree.feedingEdge[Ints.contains(detachable, retreating) ? retreating : detachable[random.nextInt(detachable.length)]]);
    }

    /** Mostly moves the open point to the next place, or undoes a closing. */
    private int[] exchanged(Switching state, int closing) {
        int[][] sides = state.tree.exchanges(closing);
        int[] undoing = Arrays.stream(Ints.concat(sides)).filter(state::isOperated).toArray();
        int[] among = undoing.length > 0 && random.nextInt(4) == 0 ? undoing : sides[random.nextInt(2)];
        return among.length == 0 ? state.operated : state.with(closing, among[random.nextInt(random.nextBoolean() ? Math.min(3, among.length) : among.length)]);
    }

    /** One with a fed end, or -1. Most are on the frontier, or touch a feeder that the plan has changed. */
    private int openEdge(Switching state) {
        int kind = random.nextInt(10);
        int[] edges = kind < 4 ? state.frontier().toArray() : kind < 9 ? atChangedFeeders(state) : new int[0];
        int[] among = edges.length > 0 ? edges : Arrays.stream(state.open).filter(e -> state.fedEnds(e) > 0).toArray();
        return among.length == 0 ? -1 : among[random.nextInt(among.length)];
    }

    private int[] atChangedFeeders(Switching state) {
        BitSet heads = new BitSet();
        Arrays.stream(state.operated).forEach(e -> IntStream.of(area.from[e], area.to[e]).map(state.tree::head).forEach(heads::set));
        return Arrays.stream(state.open).filter(e -> state.fedEnds(e) > 0 && (heads.get(state.tree.head(area.from[e])) || heads.get(state.tree.head(area.to[e])))).toArray();
    }
}
