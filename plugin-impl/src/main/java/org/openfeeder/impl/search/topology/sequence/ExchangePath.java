// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.sequence;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.flow.LoadFlow;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.EdgeSets;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.search.topology.rating.Configuration;
import org.openfeeder.impl.search.topology.rating.TopologyRater;
import org.openfeeder.impl.support.Words;
import org.openfeeder.reconfiguration.SwitchingStep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The way of one area to a topology: from the tree that is nearest both the start and the target, by one exchange at a time.
 * The best next state comes first, but an exchange that can be made without a break goes before one that cannot.
 */
final class ExchangePath {

    private static final int MAX_CHECKED = 4;
    private static final int LARGE_AREA = 3000;
    private static final int TRIES_IN_LARGE_AREA = 12;

    /** The first tree, and the one after each exchange. */
    final List<Configuration> states = new ArrayList<>();
    /** For each exchange, all but the state after it. */
    final List<SwitchingStep.Builder> steps = new ArrayList<>();

    private final AreaProblem problem;
    private final Area area;
    private final LoadFlow loadFlow;
    private final IntPredicate endsOpen;

    ExchangePath(AreaProblem problem, LoadFlow loadFlow, Configuration target) {
        this.problem = problem;
        this.loadFlow = loadFlow;
        area = problem.area;
        endsOpen = e -> Arrays.binarySearch(target.open(), e) >= 0;
        problem.raters.with(rater -> {
            states.add(rater.moveTo(area.openEdgesOfTree(e -> (area.closedAtStart[e] ? 0 : 2) + (endsOpen.test(e) ? 1 : 0))));
            while (!Arrays.equals(states.getLast().open(), target.open())) {
                advance(rater, states.getLast());
            }
            return states;
        });
    }

    /** Whether an exchange operates anything: one between dead sections does not. */
    boolean operates(int exchange) {
        return !Arrays.equals(states.get(exchange).operated(), states.get(exchange + 1).operated());
    }

    private void advance(TopologyRater rater, Configuration current) {
        SpanningTree tree = new SpanningTree(area, current.open());
        List<Exchange> ranked = exchanges(rater, tree, current);
        Exchange chosen = ranked.getFirst();
        Optional<String> objection = objection(tree, current, chosen);
        double violation = chosen.after().outcome().violation();
        for (int rank = 1; objection.isPresent() && rank < Math.min(MAX_CHECKED, ranked.size()) && ranked.get(rank).after().outcome().violation() <= violation; rank++) {
            if (objection(tree, current, ranked.get(rank)).isEmpty()) {
                chosen = ranked.get(rank);
                objection = Optional.empty();
            }
        }
        SwitchingStep.Builder step = new SwitchingStep.Builder().close(operated(current, chosen.after(), false)).open(operated(current, chosen.after(), true));
        if (objection.isPresent()) {
            interrupt(step, objection.get(), area, tree.fedBy(chosen.opening()));
        }
        steps.add(step);
        states.add(rater.moveTo(chosen.after().open()));
    }

    /** Those that lead towards the target, best first. */
    private List<Exchange> exchanges(TopologyRater rater, SpanningTree tree, Configuration current) {
        // After a stop, and in a long sequence, the order matters less than the wait.
        int tries = problem.control.stoppedEarly() ? 1 : area.vertices.size() > LARGE_AREA ? TRIES_IN_LARGE_AREA : Integer.MAX_VALUE;
        return Arrays.stream(current.open()).filter(endsOpen.negate()).limit(tries).boxed()
            .flatMap(closing -> Arrays.stream(Ints.concat(tree.exchanges(closing))).filter(endsOpen)
                .mapToObj(opening -> new Exchange(closing, opening, rater.rate(EdgeSets.exchange(current.open(), closing, opening)))))
            .sorted(Comparator.comparing(Exchange::after, Configuration.BEST_FIRST)).toList();
    }

    private Optional<String> objection(SpanningTree tree, Configuration current, Exchange exchange) {
        boolean parallels = !operated(current, exchange.after(), false).isEmpty() && !operated(current, exchange.after(), true).isEmpty();
        return parallels ? new Paralleling(loadFlow, area, tree, exchange.closing(), exchange.opening()).objection() : Optional.empty();
    }

    /** What is opened, or closed, on the way from one state to another. */
    private List<String> operated(Configuration from, Configuration to, boolean opened) {
        IntPredicate wasClosed = e -> area.closedAtStart[e] == Arrays.binarySearch(from.operated(), e) < 0;
        return area.elementIds(Arrays.stream(EdgeSets.difference(from.operated(), to.operated())).filter(e -> wasClosed.test(e) == opened));
    }

    /** Makes a step open before it closes, which interrupts these vertices. */
    static void interrupt(SwitchingStep.Builder step, String reason, Area area, IntStream vertices) {
        List<Integer> loads = vertices.boxed().flatMap(vertex -> area.vertices.get(vertex).loads().stream()).filter(i -> area.feeder.loads().get(i).customer()).toList();
        step.breakBeforeMake(true).breakReason(reason).interruptedLoads(loads.stream().map(i -> area.feeder.loads().get(i).id()).sorted(Words.ID_ORDER).toList())
            .interruptedKw(area.levels.stream().mapToDouble(level -> 1000 * loads.stream().mapToDouble(i -> level.loadMw()[i]).sum()).max().orElse(0));
    }

    private record Exchange(int closing, int opening, Configuration after) {
    }
}
