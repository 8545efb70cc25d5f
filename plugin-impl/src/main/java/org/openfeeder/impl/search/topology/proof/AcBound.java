// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.proof;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaData;
import org.openfeeder.impl.network.graph.Chains;
import org.openfeeder.impl.network.graph.Edge;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.network.model.PiModel;
import org.openfeeder.impl.search.topology.loops.QuadraticLosses;
import org.openfeeder.impl.search.topology.rating.Configuration;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A {@link QuadraticLosses} that lies under the AC losses of every radial topology within the voltage limits.
 *
 * <p>In a tree, a branch loses r |S|^2 / v, where S is the demand below it plus the losses below it.
 *
 * <p><b>Where nothing sends power back</b> and no tap changer moves, both corrections only add to the losses, and
 * {@link DropCorrection} bounds them from below to the first order.
 *
 * <p><b>Elsewhere</b> v is taken at its upper limit. Losses may then shrink a reverse flow: by at most twice the extra demand
 * (the losses themselves, and what loads and shunts draw above their least) times the longest path's resistance times all
 * that is generated. The bound gives that much away, and leaves reactive power out where it would give away more than it adds.
 */
public final class AcBound {

    private final Area area;
    private final AreaData data;
    private final DemandRange range;

    private AcBound(Area area, AreaData data) {
        this.area = area;
        this.data = data;
        range = new DemandRange(area, data);
    }

    /**
     * Null where no bound is known: in an unbalanced network, with a loop that cannot be opened, or a negative resistance.
     *
     * @param near the bound is tightest around this topology, and valid for all
     */
    public static @Nullable QuadraticLosses of(Area area, AreaData data, Configuration near) {
        return suits(area) ? new AcBound(area, data).build(near) : null;
    }

    /** For a {@link ChainDual}, which can take losses at their prices and so need give nothing away. Empty where that does not hold. */
    static Optional<LossFlows> withLossFlows(Area area, AreaData data, Chains chains) {
        AcBound bound = new AcBound(area, data);
        boolean finite = Stream.of(bound.range.leastMw, bound.range.leastMvar).flatMap(Arrays::stream).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
        double[] weight = IntStream.range(0, data.pi.length).mapToDouble(e -> bound.weightAtLimit(e) / (bound.mayHangOpen(e) ? DemandRange.OPEN_END_RISE : 1)).toArray();
        return finite && bound.isInductive() ? Optional.of(new LossFlows(area, chains, bound.range, weight, bound.columns(true), bound.ironMw())) : Optional.empty();
    }

    static boolean suits(Area area) {
        boolean passive = area.edges.stream().flatMap(edge -> DemandRange.steps(area, edge)).allMatch(pi -> pi.r() >= 0 && pi.g1() >= 0 && pi.g2() >= 0);
        boolean parallelRegulators = area.rules.regulators() && area.edges.stream().anyMatch(edge -> edge.regulates() && edge.branches().size() > 1 && edge.role() != Edge.Role.FIXED);
        return !area.feeder.isUnbalanced() && !area.hasChords && passive && !parallelRegulators;
    }

    private @Nullable QuadraticLosses build(Configuration near) {
        if (Arrays.stream(range.leastMw).flatMapToDouble(Arrays::stream).anyMatch(mw -> !Double.isFinite(mw))) {
            return null;
        }
        SpanningTree tree = new SpanningTree(area, near.open());
        boolean inductive = isInductive();
        boolean regulated = area.rules.regulators() && area.edges.stream().anyMatch(Edge::regulates);
        double[] ceiling = inductive && !regulated && reverse(range.leastMw) == 0 && reverse(range.leastMvar) == 0 ? noLoadSquares() : null;
        if (ceiling != null) {
            return new DropCorrection(area, data, range, ceiling).bound(tree, columns(true), ironMw());
        }
        return general(tree, inductive);
    }

    /** Whether reactive demands are known, and losses only add to them. */
    private boolean isInductive() {
        return !range.unknownMvar && area.edges.stream().flatMap(edge -> DemandRange.steps(area, edge))
            .allMatch(pi -> pi.x() >= 0 && pi.x() * (Math.abs(pi.b1()) + Math.abs(pi.b2())) < DemandRange.MAX_SELF_RISE);
    }

    private boolean mayHangOpen(int e) {
        return data.pi[e].hasShunt() && IntStream.of(area.from[e], area.to[e]).anyMatch(vertex -> vertex >= area.rootCount && data.terminals[vertex] < 2);
    }

    private @Nullable QuadraticLosses general(SpanningTree tree, boolean inductive) {
        double[] weight = IntStream.range(0, data.pi.length).mapToDouble(this::weightAtLimit).toArray();
        double longestPath = Arrays.stream(weight).sum();
        boolean allLossesCount = IntStream.range(0, weight.length).allMatch(e -> data.countsInLosses[e] || data.pi[e].r() == 0);
        double activeLever = 2 * longestPath * reverse(range.leastMw);
        if (activeLever > 0 && !(allLossesCount && Double.isFinite(mean(range.spreadMw)))) {
            return null;
        }
        double offset = activeLever == 0 ? -ironMw() : activeLever * mean(range.spreadMw) - ironMw();
        QuadraticLosses active = QuadraticLosses.of(weight, columns(false), offset, 1 + activeLever);
        double reactiveLever = 2 * longestPath * reverse(range.leastMvar);
        if (!inductive || !Double.isFinite(reactiveLever) || reactiveLever > 0 && !allLossesCount) {
            return active;
        }
        // Reactive losses are at most the active ones times the largest x / r. An ideal connection has neither.
        double reactivePerActive = area.edges.stream().flatMap(edge -> DemandRange.steps(area, edge)).filter(pi -> pi.r() > 0 || pi.x() > 1e-7)
            .mapToDouble(pi -> pi.x() / pi.r()).max().orElse(0);
        QuadraticLosses both = reactiveLever == 0 ? QuadraticLosses.of(weight, columns(true), offset, 1 + activeLever)
            : QuadraticLosses.of(weight, columns(true), offset + reactiveLever * mean(range.spreadMvar), 1 + activeLever + reactiveLever * reactivePerActive);
        return both.lossesMw(both.weightedSquares(tree)) > active.lossesMw(active.weightedSquares(tree)) ? both : active;
    }

    /** A branch that carries a flow is fed from a bus, whose voltage is at most its limit. */
    private double weightAtLimit(int e) {
        Edge edge = area.edges.get(e);
        double squared = Math.max(range.highSquared[edge.from()] * Math.pow(range.highestRatio(edge), 2), range.highSquared[edge.to()]);
        boolean regulated = area.rules.regulators() && edge.regulates();
        // Regulating transformers in parallel may stand at different taps, so nothing is claimed for them.
        double r = regulated && edge.branches().size() > 1 ? 0 : DemandRange.steps(area, edge).mapToDouble(PiModel::r).min().orElse(0);
        return data.countsInLosses[e] ? r / squared : 0;
    }

    /** The least that the shunt conductances of the branches that stay energised lose. */
    private double ironMw() {
        return IntStream.range(0, data.pi.length).filter(e -> area.edges.get(e).elementId().isEmpty() && area.isFirm(e) && data.countsInLosses[e] && !area.edges.get(e).regulates())
            .mapToDouble(e -> data.pi[e].g1() * Math.pow(data.pi[e].ratio(), 2) * range.lowSquared[area.from[e]] + data.pi[e].g2() * range.lowSquared[area.to[e]]).sum();
    }

    /** Each vertex's squared voltage with no load, from the highest source; null if the ratios around some loop disagree. */
    private double @Nullable [] noLoadSquares() {
        double[] squared = new double[area.vertices.size()];
        Deque<Integer> pending = new ArrayDeque<>(List.of(0));
        squared[0] = 1;
        while (!pending.isEmpty()) {
            int at = pending.remove();
            for (int i = area.firstIncident[at]; i < area.firstIncident[at + 1]; i++) {
                int e = area.incident[i];
                int next = area.other(e, at);
                double value = squared[at] * Math.pow(data.pi[e].ratio(), area.from[e] == at ? 2 : -2);
                if (squared[next] == 0) {
                    squared[next] = value;
                    pending.add(next);
                } else if (Math.abs(squared[next] / value - 1) > 1e-12) {
                    return null;
                }
            }
        }
        double scale = IntStream.range(0, area.rootCount).mapToDouble(root -> Math.pow(area.sourcePu(root), 2) / squared[root]).max().orElseThrow();
        return Arrays.stream(squared).map(value -> value * scale).toArray();
    }

    private List<double[]> columns(boolean reactive) {
        List<double[]> columns = new ArrayList<>();
        for (int level = 0; level < area.levels.size(); level++) {
            double scale = Math.sqrt(area.levels.get(level).weight());
            for (double[] demand : reactive ? List.of(range.leastMw[level], range.leastMvar[level]) : List.of(range.leastMw[level])) {
                columns.add(Arrays.stream(demand).map(value -> scale * value).toArray());
            }
        }
        return columns;
    }

    /** The most that the vertices send back together, at any level. */
    private static double reverse(double[][] least) {
        return Arrays.stream(least).mapToDouble(level -> Arrays.stream(level).map(demand -> Math.max(0, -demand)).sum()).max().orElse(0);
    }

    private double mean(double[][] byLevel) {
        return IntStream.range(0, byLevel.length).mapToDouble(level -> area.levels.get(level).weight() * Arrays.stream(byLevel[level]).sum()).sum();
    }
}
