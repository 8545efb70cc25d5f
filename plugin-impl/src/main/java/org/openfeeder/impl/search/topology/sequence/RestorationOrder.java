// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.sequence;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.flow.LoadFlow;
import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.EdgeSets;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.search.topology.restore.DarkArea;
import org.openfeeder.impl.search.topology.restore.Restored;
import org.openfeeder.impl.search.topology.restore.Switching;
import org.openfeeder.reconfiguration.SwitchingStep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Orders the operations that restore one area. First the dark sections are parted, which changes no flow. Then load is shifted away, and only then is
 * something dark fed, unless the limits ask for another order. No step makes a limit worse that is not broken in the end.
 */
public final class RestorationOrder {
    private static final int MAX_TRIED = 300;

    private final DarkArea dark;
    private final Area area;
    private final LoadFlow loadFlow;
    private final Restored target;
    /** The rest of the network. */
    private final Outcome elsewhere;
    private final Set<List<Integer>> tried = new HashSet<>();

    public RestorationOrder(DarkArea dark, LoadFlow loadFlow, Outcome elsewhere) {
        this.dark = dark;
        this.loadFlow = loadFlow;
        this.elsewhere = elsewhere;
        area = dark.area;
        target = dark.best();
    }

    public List<SwitchingStep> steps() {
        Switching start = dark.after(new int[0]);
        int[] parting = Arrays.stream(target.operated()).filter(e -> area.closedAtStart[e] && start.fedEnds(e) == 0).toArray();
        Outcome outcome = dark.untouched().outcome();
        List<SwitchingStep> steps = new ArrayList<>();
        if (parting.length > 0) {
            steps.add(step(parting, outcome).build());
        }
        if (!complete(parting, outcome, steps)) {
            steps.add(allAtOnce(parting));
        }
        return steps;
    }

    /** Adds the steps from a state to the target, depth first. Returns false, and adds none, if there is no such way. */
    private boolean complete(int[] done, Outcome now, List<SwitchingStep> steps) {
        if (done.length == target.operated().length) {
            return true;
        }
        if (tried.size() > MAX_TRIED || !tried.add(Ints.asList(done))) {
            return false;
        }
        Switching state = dark.after(done);
        for (Move move : moves(state, new int[0], e -> true)) {
            int[] after = state.with(move.edges());
            Outcome next = dark.outcomeOf(dark.after(after));
            int place = steps.size();
            if (next.violation() <= Math.max(now.violation(), target.outcome().violation()) && complete(after, next, steps)) {
                steps.add(place, describe(move, next));
                return true;
            }
        }
        return false;
    }

    /** Exchanges first, and then the closings that feed something dark. One that only energises a spare cable goes with the next. */
    private List<Move> moves(Switching state, int[] spares, IntPredicate isNew) {
        List<Move> moves = new ArrayList<>();
        IntPredicate isLeft = e -> Ints.contains(target.operated(), e) && !state.isOperated(e);
        for (int closing : Arrays.stream(target.operated()).filter(e -> !area.closedAtStart[e] && isLeft.test(e) && isNew.test(e)).toArray()) {
            int[] closed = Ints.concat(spares, new int[] {closing});
            if (state.fedEnds(closing) == 2) {
                Arrays.stream(Ints.concat(state.tree.exchanges(closing))).filter(e -> area.closedAtStart[e] && isLeft.test(e)).forEach(e -> moves.add(new Move(state, closed, e)));
            } else if (state.fedEnds(closing) == 1 && !area.optional[state.darkEnd(closing)]) {
                moves.add(new Move(state, closed, -1));
            } else if (state.fedEnds(closing) == 1) {
                Switching energised = dark.after(state.with(closing));
                moves.addAll(moves(energised, closed, e -> energised.fedEnds(e) > state.fedEnds(e)));
            }
        }
        return moves.stream().sorted(Comparator.comparing(move -> move.opening() < 0)).toList();
    }

    private SwitchingStep describe(Move move, Outcome after) {
        SwitchingStep.Builder step = step(move.edges(), after);
        SpanningTree tree = move.before().tree;
        Optional<String> objection = move.opening() < 0 ? Optional.empty() : new Paralleling(loadFlow, area, tree, move.closings()[move.closings().length - 1], move.opening()).objection();
        objection.ifPresent(reason -> ExchangePath.interrupt(step, reason, area, tree.fedBy(move.opening())));
        return step.build();
    }

    private SwitchingStep allAtOnce(int[] done) {
        int[] left = EdgeSets.difference(done, target.operated());
        SwitchingStep.Builder step = step(left, target.outcome());
        SpanningTree tree = dark.after(done).tree;
        ExchangePath.interrupt(step, "one change at a time would break a limit", area, Arrays.stream(left).filter(e -> area.closedAtStart[e]).flatMap(tree::fedBy).distinct());
        return step.build();
    }

    private SwitchingStep.Builder step(int[] edges, Outcome after) {
        return Sequencer.leadingTo(new SwitchingStep.Builder().open(area.elementIds(Arrays.stream(edges).filter(e -> area.closedAtStart[e])))
            .close(area.elementIds(Arrays.stream(edges).filter(e -> !area.closedAtStart[e]))), after.plus(elsewhere));
    }

    /** Its state is the one before its last closing. Its opening is -1 if it has none. */
    private record Move(Switching before, int[] closings, int opening) {
        int[] edges() {
            return opening < 0 ? closings : Ints.concat(closings, new int[] {opening});
        }
    }
}
