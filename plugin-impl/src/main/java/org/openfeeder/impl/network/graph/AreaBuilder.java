// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import com.google.common.base.Suppliers;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.FeederSwitch;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.support.DisjointSets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a feeder and its switchable elements into areas. What no source can reach is left out, and stays as it is. */
public final class AreaBuilder {

    private final Feeder feeder;
    private final Set<String> switchable;
    /** Joins the nodes of a vertex, which is numbered as its first node. Open branch ends are numbered after the nodes. */
    private final DisjointSets joined;
    private final List<Edge> edges = new ArrayList<>();
    private final List<FeederNode> openEnds = new ArrayList<>();
    private final Map<Integer, Source> sources = new LinkedHashMap<>();

    private AreaBuilder(Feeder feeder, Set<String> switchable) {
        this.feeder = feeder;
        this.switchable = switchable;
        joined = new DisjointSets(feeder.nodes().size());
        feeder.switches().stream().filter(link -> link.closed() && !isSwitchable(link)).forEach(link -> joined.join(link.from(), link.to()));
        feeder.sources().forEach(source -> sources.putIfAbsent(joined.find(source.node()), source));
    }

    /** Unless a source {@code separatesFeeders}, all that it can feed is one area. */
    public static List<Area> of(Feeder feeder, List<Level> levels, GridRules rules, Set<String> switchable, boolean separatesFeeders) {
        return without(area -> area.supply.unusable(), feeder, levels, rules, switchable, separatesFeeders);
    }

    /** The same, but that a loop which is closed stays so, and that a tie need not reach every phase of a dark section. */
    public static List<Area> keepingLoops(Feeder feeder, List<Level> levels, GridRules rules, Set<String> switchable, boolean separatesFeeders) {
        return without(AreaBuilder::onClosedLoops, feeder, levels, rules, switchable, separatesFeeders);
    }

    private static List<Area> without(Function<Area, Set<String>> unusable, Feeder feeder, List<Level> levels, GridRules rules, Set<String> switchable, boolean separatesFeeders) {
        AreaBuilder builder = new AreaBuilder(feeder, switchable);
        builder.addEdges();
        builder.markChords();
        List<Area> areas = builder.split(levels, rules, separatesFeeders);
        Set<String> fixed = areas.stream().flatMap(area -> unusable.apply(area).stream()).collect(Collectors.toSet());
        return fixed.isEmpty() ? areas : without(unusable, feeder, levels, rules, Set.copyOf(Sets.difference(switchable, fixed)), separatesFeeders);
    }

    private static Set<String> onClosedLoops(Area area) {
        int[] open = area.nearestTree();
        Supplier<SpanningTree> tree = Suppliers.memoize(() -> new SpanningTree(area, open));
        return Set.copyOf(area.elementIds(Arrays.stream(open).filter(e -> area.closedAtStart[e])
            .flatMap(e -> IntStream.concat(IntStream.of(e), Arrays.stream(Ints.concat(tree.get().exchanges(e)))))));
    }

    private boolean isSwitchable(FeederSwitch link) {
        return link.kind().isReal() && switchable.contains(link.id());
    }

    private void addEdges() {
        feeder.switches().stream().filter(this::isSwitchable)
            .forEach(link -> add(new Edge(joined.find(link.from()), joined.find(link.to()), Edge.Role.FREE, link.id(), link.closed(), List.of())));
        Map<List<Object>, List<FeederBranch>> parallel = new LinkedHashMap<>();
        for (FeederBranch branch : feeder.branches()) {
            int from = joined.find(branch.from().node());
            int to = joined.find(branch.to().node());
            boolean free = switchable.contains(branch.id());
            if (branch.from().connected() != branch.to().connected()) {
                addHalfOpen(branch, from, to, free);
            } else if (free) {
                add(new Edge(from, to, Edge.Role.FREE, branch.id(), branch.from().connected(), List.of(branch)));
            } else if (branch.from().connected()) {
                parallel.computeIfAbsent(List.of(from, to, branch.pi().ratio(), branch.pi().angle(), branch.kind()), key -> new ArrayList<>()).add(branch);
            }
        }
        parallel.forEach((key, branches) -> add(new Edge((int) key.get(0), (int) key.get(1), Edge.Role.FIXED, "", true, branches)));
    }

    /** It charges while it is open, so it is a fixed branch with a switch at its open end. */
    private void addHalfOpen(FeederBranch branch, int from, int to, boolean free) {
        boolean fromOpen = !branch.from().connected();
        int end = feeder.nodes().size() + openEnds.size();
        openEnds.add(feeder.nodes().get(fromOpen ? from : to));
        add(new Edge(fromOpen ? end : from, fromOpen ? to : end, Edge.Role.FIXED, "", true, List.of(branch)));
        if (free) {
            add(new Edge(end, fromOpen ? from : to, Edge.Role.FREE, branch.id(), false, List.of()));
        }
    }

    private void add(Edge edge) {
        if (edge.from() != edge.to()) {
            edges.add(edge);
        }
    }

    private void markChords() {
        DisjointSets fixed = newSets();
        // A way from one source to another is a loop too.
        sources.keySet().forEach(vertex -> fixed.join(vertex, sources.keySet().iterator().next()));
        for (int e = 0; e < edges.size(); e++) {
            Edge edge = edges.get(e);
            if (edge.role() == Edge.Role.FIXED && !fixed.join(edge.from(), edge.to())) {
                edges.set(e, edge.withRole(Edge.Role.CHORD));
            }
        }
    }

    private List<Area> split(List<Level> levels, GridRules rules, boolean atSources) {
        DisjointSets reachable = newSets();
        DisjointSets areas = newSets();
        for (Edge edge : edges) {
            reachable.join(edge.from(), edge.to());
            if (!atSources || !sources.containsKey(edge.from()) && !sources.containsKey(edge.to())) {
                areas.join(edge.from(), edge.to());
            }
        }
        Set<Integer> fed = sources.keySet().stream().map(reachable::find).collect(Collectors.toSet());
        Map<Integer, List<Edge>> edgesByArea = edges.stream().filter(edge -> fed.contains(reachable.find(edge.from())))
            .collect(Collectors.groupingBy(edge -> areas.find(sources.containsKey(edge.from()) ? edge.to() : edge.from()), LinkedHashMap::new, Collectors.toList()));
        IntFunction<Vertex> vertices = vertices();
        return edgesByArea.values().stream().map(own -> {
            List<Integer> numbers = own.stream().flatMap(edge -> Stream.of(edge.from(), edge.to())).distinct().sorted(Comparator.comparing(vertex -> !sources.containsKey(vertex))).toList();
            Map<Integer, Integer> index = IntStream.range(0, numbers.size()).boxed().collect(Collectors.toMap(numbers::get, i -> i));
            return new Area(feeder, levels, rules, numbers.stream().map(vertices::apply).toList(), own.stream().map(edge -> new Edge(Objects.requireNonNull(index.get(edge.from())),
                Objects.requireNonNull(index.get(edge.to())), edge.role(), edge.elementId(), edge.closedAtStart(), edge.branches())).toList());
        }).toList();
    }

    private IntFunction<Vertex> vertices() {
        int nodeCount = feeder.nodes().size();
        ListMultimap<Integer, Integer> nodes = byVertex(nodeCount, node -> node);
        ListMultimap<Integer, Integer> loads = byVertex(feeder.loads().size(), i -> feeder.loads().get(i).node());
        ListMultimap<Integer, Integer> generators = byVertex(feeder.generators().size(), i -> feeder.generators().get(i).node());
        ListMultimap<Integer, FeederShunt> shunts = Multimaps.index(feeder.shunts(), shunt -> joined.find(shunt.node()));
        DisjointSets atStart = newSets();
        edges.stream().filter(Edge::closedAtStart).forEach(edge -> atStart.join(edge.from(), edge.to()));
        Set<Integer> needed = Stream.concat(sources.keySet().stream(), loads.entries().stream().filter(entry -> feeder.loads().get(entry.getValue()).customer()).map(Map.Entry::getKey))
            .map(atStart::find).collect(Collectors.toSet());
        return vertex -> {
            boolean optional = !needed.contains(atStart.find(vertex));
            if (vertex >= nodeCount) {
                return new Vertex(openEnds.get(vertex - nodeCount), List.of(), 0, optional, null, List.of(), List.of(), List.of());
            }
            int terminals = nodes.get(vertex).stream().map(feeder.nodes()::get).mapToInt(node -> node.kind().isNamed() ? 2 : node.terminals()).sum();
            // What stands on a source's own bus changes no loss.
            return sources.containsKey(vertex) ? new Vertex(feeder.nodes().get(vertex), nodes.get(vertex), terminals, false, sources.get(vertex), List.of(), List.of(), List.of())
                : new Vertex(feeder.nodes().get(vertex), nodes.get(vertex), terminals, optional, null, loads.get(vertex), generators.get(vertex), shunts.get(vertex));
        };
    }

    private ListMultimap<Integer, Integer> byVertex(int count, IntUnaryOperator node) {
        return Multimaps.index(IntStream.range(0, count).filter(i -> node.applyAsInt(i) >= 0).iterator(), i -> joined.find(node.applyAsInt(i)));
    }

    private DisjointSets newSets() {
        return new DisjointSets(feeder.nodes().size() + openEnds.size());
    }
}
