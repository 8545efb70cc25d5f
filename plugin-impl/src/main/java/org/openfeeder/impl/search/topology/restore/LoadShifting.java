// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.restore;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.network.graph.Area;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Local searches by exchanges, which move load between feeders and leave the same loads dark. They share a count of work. */
final class LoadShifting {
    /** Of the violation: what an operation must gain to be worth making. */
    private static final double OPERATION_SHARE = 0.08;
    private static final Comparator<Restored> PROMISING_FIRST = Comparator
        .comparingDouble(state -> state.outcome().violation() * Math.pow(1 + OPERATION_SHARE, state.operated().length));
    /** While balancing, a violation of 1 weighs as much as this many times the losses, in turn. */
    private static final double[] VIOLATION_WEIGHTS = {0.3, 3, 30};

    private final DarkArea dark;
    private final Area area;
    private final double untilWork;

    LoadShifting(DarkArea dark, double maxWork) {
        this.dark = dark;
        area = dark.area;
        untilWork = dark.work() + maxWork;
    }

    boolean mayWork() {
        return dark.work() < untilWork && !dark.control.shouldStop();
    }

    /** Beam search: each step moves load off a feeder that breaks a limit, as far as does most good. Gives the state of least violation met. */
    Restored relieve(List<Restored> starts, int width, int maxOperations) {
        Set<Restored> expanded = new HashSet<>();
        List<Restored> found = starts;
        Restored best = Collections.min(starts, Restored.BEST_FIRST);
        for (int idle = 0; mayWork() && !best.outcome().isWithinLimits() && idle < Math.min(2, width);) {
            List<Restored> beam = found.stream().sorted(PROMISING_FIRST).filter(state -> !expanded.contains(state)).distinct().limit(width).toList();
            expanded.addAll(beam);
            found = beam.stream().flatMap(state -> relieved(dark.after(state.operated()), maxOperations).stream()).toList();
            Restored next = found.stream().min(Restored.BEST_FIRST).orElse(best);
            idle = next.outcome().violation() < best.outcome().violation() ? 0 : idle + 1;
            best = idle == 0 ? next : best;
        }
        return best;
    }

    /** Branch exchange towards the least losses, whatever the operations. That makes room on the feeders that no violation points to. */
    Restored balance(Restored start) {
        Restored current = start;
        for (double weight : VIOLATION_WEIGHTS) {
            if (!current.outcome().isWithinLimits()) {
                current = descend(current, state -> state.outcome().lossesMw() * (1 + weight * Outcome.VIOLATION_STEP * state.outcome().violation()));
            }
        }
        return current;
    }

    private Restored descend(Restored start, ToDoubleFunction<Restored> burden) {
        Restored current = start;
        for (Restored before = null; !current.equals(before) && !current.outcome().isWithinLimits() && mayWork();) {
            before = current;
            Switching state = dark.after(current.operated());
            for (int tie : state.open) {
                Restored next = bestExchange(state, tie, current, burden);
                if (!next.equals(current)) {
                    current = next;
                    state = dark.after(current.operated());
                }
            }
        }
        return current;
    }

    /** Makes a few exchanges at random, anywhere along their loops, that leave the load flow a solution. */
    Restored shuffle(Restored start, Random random) {
        Restored current = start;
        for (int left = random.nextInt(2, 9); left > 0; left--) {
            Switching state = dark.after(current.operated());
            for (Tie tie : state.open.length == 0 ? List.<Tie>of() : state.tiesAt(state.open[random.nextInt(state.open.length)])) {
                int[] loop = Ints.concat(tie.sides());
                Restored next = loop.length == 0 ? current : dark.solve(tie.opening(loop[random.nextInt(loop.length)]));
                current = Double.isFinite(next.outcome().violation()) ? next : current;
            }
        }
        return current;
    }

    /** Takes back one operation or exchange after another, where moving the other open points makes up for that. */
    Restored simplify(Restored start) {
        Restored current = start;
        for (boolean thorough : new boolean[] {false, true}) {
            for (Restored before = null; !current.equals(before) && mayWork();) {
                before = current;
                for (int edge : before.operated()) {
                    current = Ints.contains(current.operated(), edge) && mayWork() ? without(current, edge, thorough) : current;
                }
            }
        }
        return current;
    }

    private Restored without(Restored current, int edge, boolean thorough) {
        Switching state = dark.after(current.operated());
        Stream<int[]> simpler = !area.closedAtStart[edge] ? Arrays.stream(state.detachable(true)).filter(vertex -> state.tree.feedingEdge[vertex] == edge).mapToObj(vertex -> state.with(edge))
            : state.fedEnds(edge) < 2 ? Stream.empty() : Arrays.stream(Ints.concat(state.tree.exchanges(edge))).filter(state::isOperated).mapToObj(opening -> state.with(edge, opening));
        return simpler.map(dark::solve).min(Restored.BEST_FIRST).map(next -> thorough ? relieve(List.of(next), 1, next.operated().length) : next)
            .filter(next -> next.outcome().isWithinLimits()).orElse(current);
    }

    private Restored bestExchange(Switching from, int tie, Restored current, ToDoubleFunction<Restored> burden) {
        Restored best = current;
        for (Tie way : from.tree.open[tie] && mayWork() ? from.tiesAt(tie) : List.<Tie>of()) {
            for (int[] side : way.sides()) {
                Restored next = side.length == 0 ? best : leastAlong(side.length, place -> dark.solve(way.opening(side[place])), burden, burden.applyAsDouble(current));
                best = burden.applyAsDouble(next) < burden.applyAsDouble(best) * (1 - 1e-3) ? next : best;
            }
        }
        return best;
    }

    /** For each way off the feeder, the best place to open. */
    private List<Restored> relieved(Switching state, int maxOperations) {
        IntPredicate conflict = dark.conflict(state);
        List<Restored> found = new ArrayList<>();
        for (Tie tie : Arrays.stream(state.open).filter(e -> conflict.test(area.from[e]) || conflict.test(area.to[e])).boxed().flatMap(e -> state.tiesAt(e).stream()).toList()) {
            for (int[] side : mayWork() ? tie.sides() : new int[0][]) {
                int[] openings = Arrays.stream(side).filter(e -> conflict.test(area.from[e]) || conflict.test(area.to[e]))
                    .filter(opening -> tie.opening(opening).length <= maxOperations).toArray();
                if (openings.length > 0) {
                    found.add(leastAlong(openings.length, place -> dark.solve(tie.opening(openings[place])), next -> next.outcome().violation(), Double.POSITIVE_INFINITY));
                }
            }
        }
        return found;
    }

    /** Along a loop a measure first falls, and then rises. It gives up at once if the first step is clearly over the start's. */
    private static Restored leastAlong(int places, IntFunction<Restored> at, ToDoubleFunction<Restored> measure, double atStart) {
        IntToDoubleFunction value = place -> measure.applyAsDouble(at.apply(place));
        int best = 0;
        int step = 1;
        if (value.applyAsDouble(0) > atStart * (1 + 1e-3)) {
            return at.apply(0);
        }
        for (; best + step < places && value.applyAsDouble(best) > 0 && value.applyAsDouble(best + step) <= value.applyAsDouble(best) * (1 + 1e-3); step *= 2) {
            best += step;
        }
        for (step /= 2; step > 0 && value.applyAsDouble(best) > 0; step /= 2) {
            best = IntStream.of(best, best - step, best + step).filter(place -> place >= 0 && place < places).boxed().min(Comparator.comparingDouble(value::applyAsDouble)).orElseThrow();
        }
        return at.apply(best);
    }
}
