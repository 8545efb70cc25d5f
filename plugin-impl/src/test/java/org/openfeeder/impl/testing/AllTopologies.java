// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.testing;

import com.google.common.collect.Sets;
import com.powsybl.iidm.network.Network;
import org.openfeeder.StudyParameters;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.flow.balanced.Circuit;
import org.openfeeder.impl.flow.balanced.CircuitSolver;
import org.openfeeder.impl.flow.balanced.Circuits;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaData;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.BranchEnd;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederSwitch;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.search.topology.loops.LoopModel;
import org.openfeeder.impl.search.topology.loops.QuadraticLosses;
import org.openfeeder.impl.search.topology.loops.TreeSearch;
import org.openfeeder.impl.support.DisjointSets;
import org.openfeeder.reconfiguration.ReconfigurationParameters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tries every state of the switchable elements on the general load flow, sharing nothing else with the search. */
public final class AllTopologies {

    private AllTopologies() {
    }

    /** The radial topologies that keep fed all that is fed now and every load, and meet the limits; least losses first. */
    public static List<Found> of(Network network, ReconfigurationParameters parameters, List<String> switchable) {
        Feeder feeder = Cases.model(network);
        List<Level> levels = Levels.resolve(feeder, Levels.of(parameters));
        Set<String> openNow = switchable.stream().filter(id -> isOpen(network, id)).collect(Collectors.toSet());
        IntPredicate fedNow = feeder.energised();
        int[] needed = IntStream.range(0, feeder.nodes().size()).filter(node -> fedNow.test(node) || feeder.loads().stream().anyMatch(load -> load.node() == node)).toArray();
        int loops = loops(with(feeder, Set.of(), openNow));
        int extra = needed.length < feeder.nodes().size() ? 2 : 0;
        return IntStream.rangeClosed(loops, loops + extra).boxed().flatMap(count -> Sets.combinations(Set.copyOf(switchable), count).stream()).parallel()
            .filter(open -> parameters.maxSwitchingOperations() == null || Sets.symmetricDifference(open, openNow).size() <= parameters.maxSwitchingOperations())
            .flatMap(open -> {
                Feeder switched = with(feeder, open, openNow);
                return loops(switched) == 0 && Arrays.stream(needed).allMatch(switched.energised()) ? lossesKw(switched, levels, parameters).stream()
                    .mapToObj(kw -> new Found(open, kw, Sets.symmetricDifference(open, openNow).size())) : Stream.empty();
            }).sorted(Comparator.comparingDouble(Found::lossesKw)).toList();
    }

    /** The open edges of every spanning tree, as the search lists them with no ceiling. */
    public static List<int[]> trees(Area area) {
        int[] start = area.nearestTree();
        SpanningTree tree = new SpanningTree(area, start);
        List<int[]> listed = new ArrayList<>();
        new TreeSearch(area, new LoopModel(area, QuadraticLosses.near(area, new AreaData(area), tree), tree, start, start), new BitSet(), Integer.MAX_VALUE, new TreeSearch.Guide() {
            @Override
            public double ceiling() {
                return Double.POSITIVE_INFINITY;
            }

            @Override
            public boolean enter(int depth, double value, double standsFor) {
                return true;
            }

            @Override
            public void tree(int[] open, double value, double standsFor) {
                listed.add(open);
            }
        }).run();
        return listed;
    }

    public static boolean isOpen(Network network, String id) {
        return network.getSwitch(id) != null ? network.getSwitch(id).isOpen() : !network.getLine(id).getTerminal1().isConnected() || !network.getLine(id).getTerminal2().isConnected();
    }

    /** Those between two sources count too. */
    public static int loops(Feeder feeder) {
        DisjointSets sets = new DisjointSets(feeder.nodes().size());
        feeder.sources().forEach(source -> sets.join(source.node(), feeder.sources().getFirst().node()));
        return (int) (feeder.switches().stream().filter(link -> link.closed() && !sets.join(link.from(), link.to())).count()
            + feeder.branches().stream().filter(branch -> branch.from().connected() && branch.to().connected() && !sets.join(branch.from().node(), branch.to().node())).count());
    }

    public static Feeder with(Feeder feeder, Set<String> open, Set<String> openNow) {
        Set<String> changed = Sets.symmetricDifference(open, openNow);
        BiFunction<String, BranchEnd, BranchEnd> end = (id, old) -> changed.contains(id) ? old.withConnected(!open.contains(id)) : old;
        return feeder.withConnections(feeder.branches().stream().map(branch -> branch.withEnds(end.apply(branch.id(), branch.from()), end.apply(branch.id(), branch.to()))).toList(),
            feeder.switches().stream().map(link -> new FeederSwitch(link.id(), link.kind(), link.from(), link.to(), link.closed() != changed.contains(link.id()))).toList());
    }

    /** Empty where a limit is broken. */
    public static OptionalDouble lossesKw(Feeder feeder, List<Level> levels, StudyParameters parameters) {
        double kw = 0;
        for (Circuit circuit : Circuits.of(feeder, levels, GridRules.of(parameters, List.of()))) {
            CircuitSolver solver = circuit.newSolver();
            for (int level = 0; level < levels.size(); level++) {
                if (solver.solve(level, new Trial()) == null || IntStream.range(0, circuit.points().size()).anyMatch(i -> circuit.points().get(i).violation(solver.voltagePu(i), 1) > 0)
                    || IntStream.range(0, circuit.limits().size()).anyMatch(i -> solver.flow(i) > circuit.limits().get(i).limit())) {
                    return OptionalDouble.empty();
                }
                kw += 1000 * levels.get(level).weight() * solver.lossesMw();
            }
        }
        return OptionalDouble.of(kw);
    }

    public record Found(Set<String> open, double lossesKw, int operations) { }
}
