// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.Edge;
import org.openfeeder.impl.network.graph.Subtree;
import org.openfeeder.impl.network.graph.Vertex;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.FeederSwitch;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.Regulation;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.network.model.TapTable;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Solves one feeder as a small network of its own on the general load flow: slower, but it knows regulators, voltage control and loops. */
final class SubtreeCircuit {

    private final Area area;
    private final List<Vertex> vertices;
    private final Map<Integer, Integer> placeByVertex = new HashMap<>();
    private final Map<Integer, Integer> placeByNode = new HashMap<>();

    private SubtreeCircuit(Area area, Subtree tree) {
        this.area = area;
        vertices = IntStream.range(0, tree.size).mapToObj(place -> area.vertices.get(tree.vertex[place])).toList();
        for (int place = 0; place < tree.size; place++) {
            placeByVertex.put(tree.vertex[place], place);
            for (int node : vertices.get(place).nodes()) {
                placeByNode.put(node, place);
            }
        }
    }

    static Outcome solve(Area area, Subtree tree) {
        SubtreeCircuit flow = new SubtreeCircuit(area, tree);
        List<Integer> loads = flow.vertices.stream().flatMap(vertex -> vertex.loads().stream()).toList();
        List<Integer> generators = flow.vertices.stream().flatMap(vertex -> vertex.generators().stream()).toList();
        List<Level> levels = area.levels.stream().map(level -> new Level(level.name(), level.hours(), level.weight(), level.generationFactor(),
            pick(level.loadMw(), loads), pick(level.loadMvar(), loads), pick(level.generationMw(), generators), pick(level.generationMvar(), generators))).toList();
        List<Edge> edges = IntStream.concat(Arrays.stream(tree.edge, 1, tree.size), tree.chords.stream().mapToInt(e -> e)).mapToObj(area.edges::get)
            .filter(edge -> flow.placeByVertex.containsKey(edge.from()) && flow.placeByVertex.containsKey(edge.to())).toList();
        try {
            return Outcome.of(new Grid(BalancedLoadFlow.INSTANCE, flow.feeder(edges, loads, generators), levels, area.rules));
        } catch (StudyException e) {
            // This topology cuts a generator off from the bus that it regulates.
            return Outcome.UNSOLVABLE;
        }
    }

    private Feeder feeder(List<Edge> edges, List<Integer> loads, List<Integer> generators) {
        Source source = Objects.requireNonNull(vertices.getFirst().source());
        return new Feeder(
            vertices.stream().map(vertex -> new FeederNode(vertex.node().id(), FeederNode.Kind.JUNCTION, vertex.node().nominalKv(), vertex.node().lowPu(), vertex.node().highPu(),
                vertex.terminals())).toList(),
            edges.stream().flatMap(edge -> edge.branches().stream().map(branch -> branch(branch, edge))).toList(),
            edges.stream().filter(Edge::isSwitch).map(edge -> new FeederSwitch("", FeederSwitch.Kind.LINK, place(edge.from()), place(edge.to()), true)).toList(),
            loads.stream().map(area.feeder.loads()::get)
                .map(load -> new FeederLoad(load.id(), placeOfNode(load.node()), load.mw(), load.mvar(), load.customer(), load.activeTerms(), load.reactiveTerms())).toList(),
            generators.stream().map(area.feeder.generators()::get).map(this::generator).toList(),
            vertices.stream().flatMap(vertex -> vertex.shunts().stream())
                .map(shunt -> new FeederShunt(shunt.id(), placeOfNode(shunt.node()), shunt.sections(), shunt.g(), shunt.b(), regulation(shunt.regulation()), shunt.switchable())).toList(),
            List.of(new Source(source.id(), 0, source.voltagePu(), -1)));
    }

    private FeederBranch branch(FeederBranch branch, Edge edge) {
        TapTable taps = branch.taps();
        return new FeederBranch(branch.id(), branch.kind(), branch.leg(), branch.from().at(place(edge.from())).withConnected(true),
            branch.to().at(place(edge.to())).withConnected(true), branch.pi(),
            taps == null ? null : new TapTable(taps.lowPosition(), taps.position(), taps.steps(), taps.onLoad(), regulation(taps.regulation())));
    }

    private FeederGenerator generator(FeederGenerator unit) {
        FeederGenerator.VoltageControl control = unit.control();
        return new FeederGenerator(unit.id(), placeOfNode(unit.node()), unit.mw(), unit.mvar(), unit.scaled(),
            control == null ? null : new FeederGenerator.VoltageControl(placeOfNode(control.node()), control.targetPu(), control.minMvar(), control.maxMvar()));
    }

    private @Nullable Regulation regulation(@Nullable Regulation regulation) {
        return regulation == null || placeOfNode(regulation.node()) < 0 ? null
            : new Regulation(placeOfNode(regulation.node()), regulation.targetPu(), regulation.deadbandPu(), regulation.enabled());
    }

    private int place(int vertex) {
        return placeByVertex.getOrDefault(vertex, -1);
    }

    private int placeOfNode(int node) {
        return placeByNode.getOrDefault(node, -1);
    }

    private static double[] pick(double[] values, List<Integer> indices) {
        return indices.stream().mapToDouble(i -> values[i]).toArray();
    }
}
