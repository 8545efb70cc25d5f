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
import java.util.stream.Stream;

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
        for (int[] move : moves(state, EdgeSets.difference(done, target.operated()))) {
            Outcome next = dark.outcomeOf(dark.after(state.with(move)));
            int place = steps.size();
            if (next.violation() <= Math.max(now.violation(), target.outcome().violation()) && complete(state.with(move), next, steps)) {
                steps.add(place, describe(state, move, next));
                return true;
            }
        }
        return false;
    }

    /** Exchanges first, as the closing and the opening. Then the closings that feed no load yet, and then the others. */
    private List<int[]> moves(Switching state, int[] left) {
        int[] closings = Arrays.stream(left).filter(e -> !area.closedAtStart[e]).toArray();
        Stream<int[]> exchanges = Arrays.stream(closings).filter(e -> state.fedEnds(e) == 2).boxed().flatMap(closing -> Arrays.stream(Ints.concat(state.tree.exchanges(closing)))
            .filter(opening -> Ints.contains(left, opening) && area.closedAtStart[opening]).mapToObj(opening -> new int[] {closing, opening}));
        Stream<int[]> feeding = Arrays.stream(closings).filter(e -> state.fedEnds(e) == 1).boxed().sorted(Comparator.comparing(area::isFirm)).map(e -> new int[] {e});
        return Stream.concat(exchanges, feeding).toList();
    }

    private SwitchingStep describe(Switching state, int[] move, Outcome after) {
        SwitchingStep.Builder step = step(move, after);
        Optional<String> objection = move.length == 1 ? Optional.empty() : new Paralleling(loadFlow, area, state.tree, move[0], move[1]).objection();
        objection.ifPresent(reason -> ExchangePath.interrupt(step, reason, area, state.tree.fedBy(move[1])));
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
}
