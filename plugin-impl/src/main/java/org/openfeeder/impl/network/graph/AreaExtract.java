// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.FeederSwitch;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.Source;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Some of an area's vertices and edges as a small feeder of their own, for the general load flow. Its nodes are the vertices, in their order. */
public final class AreaExtract {

    private final Area area;
    private final List<Vertex> vertices;
    private final Map<Integer, Integer> placeByVertex = new HashMap<>();
    private final Map<Integer, Integer> placeByNode = new HashMap<>();
    private final List<Integer> loads;
    private final List<Integer> generators;

    public AreaExtract(Area area, int[] taken) {
        this.area = area;
        vertices = Arrays.stream(taken).mapToObj(area.vertices::get).toList();
        for (int place = 0; place < taken.length; place++) {
            placeByVertex.put(taken[place], place);
            for (int node : vertices.get(place).nodes()) {
                placeByNode.put(node, place);
            }
        }
        loads = vertices.stream().flatMap(vertex -> vertex.loads().stream()).toList();
        generators = vertices.stream().flatMap(vertex -> vertex.generators().stream()).toList();
    }

    /** A vertex's node in the extract, or -1. */
    public int place(int vertex) {
        return placeByVertex.getOrDefault(vertex, -1);
    }

    public List<Level> levels() {
        return area.levels.stream().map(level -> level.of(loads, generators)).toList();
    }

    /** With these edges closed, as far as they lie within it. The {@code watched} vertices are buses, however little stands on them. */
    public Feeder feeder(IntStream closed, int... watched) {
        List<Edge> edges = closed.mapToObj(area.edges::get).filter(edge -> place(edge.from()) >= 0 && place(edge.to()) >= 0).toList();
        int[] watchedPlaces = Arrays.stream(watched).map(this::place).toArray();
        return new Feeder(
            IntStream.range(0, vertices.size()).mapToObj(place -> node(vertices.get(place), Ints.contains(watchedPlaces, place))).toList(),
            edges.stream().flatMap(edge -> edge.branches().stream().map(branch -> branch(branch, edge))).toList(),
            edges.stream().filter(Edge::isSwitch).map(edge -> new FeederSwitch("", FeederSwitch.Kind.LINK, place(edge.from()), place(edge.to()), true)).toList(),
            loads.stream().map(area.feeder.loads()::get).map(load -> load.at(placeOfNode(load.node()))).toList(),
            generators.stream().map(area.feeder.generators()::get).map(unit -> unit.at(this::placeOfNode)).toList(),
            vertices.stream().flatMap(vertex -> vertex.shunts().stream()).map(shunt -> shunt.at(this::placeOfNode)).toList(),
            vertices.stream().map(Vertex::source).filter(Objects::nonNull).map(this::source).toList(), area.feeder.phases());
    }

    private static FeederNode node(Vertex vertex, boolean watched) {
        FeederNode node = vertex.node();
        return new FeederNode(node.id(), FeederNode.Kind.JUNCTION, node.nominalKv(), node.lowPu(), node.highPu(), vertex.terminals() + (watched ? 2 : 0));
    }

    private FeederBranch branch(FeederBranch branch, Edge edge) {
        return branch.at(branch.from().at(place(edge.from())).withConnected(true), branch.to().at(place(edge.to())).withConnected(true), this::placeOfNode);
    }

    private Source source(Source source) {
        return new Source(source.id(), placeOfNode(source.node()), source.voltagePu(), source.angle(), -1);
    }

    private int placeOfNode(int node) {
        return placeByNode.getOrDefault(node, -1);
    }
}
