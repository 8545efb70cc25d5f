// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.rings;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.RadialModel;
import org.openfeeder.impl.flow.TapGroup;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaData;
import org.openfeeder.impl.network.graph.Edge;
import org.openfeeder.impl.network.graph.Vertex;
import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.PiModel;
import org.openfeeder.impl.network.model.Regulation;
import org.openfeeder.impl.network.model.TapTable;
import org.openfeeder.impl.search.bound.Interval;
import org.openfeeder.impl.search.bound.VoltageCost;
import org.openfeeder.impl.support.DisjointSets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An area's vertices and edges in the terms of a {@link RadialModel}, so that they hold in every radial topology. The model's source has 1 pu. */
final class AreaEquipment {
    /** A generator that can give more holds its voltage whatever the rest does, which a range of reactive power does not express. */
    private static final double MAX_MVAR = 1e3;
    private static final double[] UNLIMITED = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};

    final Area area;
    final AreaData data;
    /** By vertex and level. */
    final List<List<List<RadialModel.Draw>>> draws;
    /** By vertex: its voltages, if it is part of a bus that has limits. */
    final Interval[] bandPu;
    final boolean hasRegulatingShunts;
    /** By edge end, as the end that feeds. */
    private final List<List<RadialModel.Link>> links;
    private final Map<Integer, TapGroup> groups = new HashMap<>();

    AreaEquipment(Area area, AreaData data) {
        this.area = area;
        this.data = data;
        draws = IntStream.range(0, area.vertices.size()).mapToObj(vertex -> area.levels.stream().map(level -> drawsAt(vertex, level)).toList()).toList();
        bandPu = bands();
        hasRegulatingShunts = area.vertices.stream().flatMap(vertex -> vertex.shunts().stream()).anyMatch(this::regulates);
        links = IntStream.range(0, 2 * area.edges.size()).mapToObj(end -> linksOf(end / 2, end % 2 == 0)).toList();
    }

    /** Whether the bound holds for the area. Tap changers in parallel must each feed from a source. */
    static boolean suits(Area area) {
        return !area.feeder.isUnbalanced() && !area.hasChords && IntStream.range(0, area.edges.size()).allMatch(e -> suits(area, e));
    }

    boolean hasFiniteDraws() {
        return draws.stream().flatMap(List::stream).flatMap(List::stream).allMatch(draw -> draw.mostMvar() - draw.leastMvar() < MAX_MVAR);
    }

    List<RadialModel.Link> links(int edge, int nearVertex) {
        return links.get(endAt(edge, nearVertex));
    }

    /** Null where no tap moves. */
    @Nullable TapGroup taps(int edge, int nearVertex) {
        return groups.get(endAt(edge, nearVertex));
    }

    /** Of the edge's regulation. */
    int watchedNode(int edge) {
        return Objects.requireNonNull(Objects.requireNonNull(area.edges.get(edge).branches().getFirst().taps()).regulation()).node();
    }

    Interval allowedPu(int vertex, int terminals) {
        return terminals >= 2 && !area.optional[vertex] ? bandPu[vertex] : VoltageCost.CREDIBLE_PU;
    }

    /** The same link, where its near end is at a source of this squared voltage and not of 1.  */
    static RadialModel.Link fedAt(RadialModel.Link link, double squared) {
        RadialModel.Side near = link.near();
        return new RadialModel.Link(link.r(), link.x(), new RadialModel.Side(near.scale() * squared, near.g() * squared, near.b() * squared, near.maxCurrent() * Math.sqrt(squared), near.maxMva()),
            link.far(), link.inLosses());
    }

    private static boolean suits(Area area, int e) {
        Edge edge = area.edges.get(e);
        Stream<Optional<Integer>> watched = edge.branches().stream()
            .map(branch -> Optional.ofNullable(branch.taps()).map(TapTable::regulation).filter(Regulation::enabled).map(Regulation::node));
        boolean watchedAlike = watched.allMatch(node -> node.isPresent()
            && IntStream.of(edge.from(), edge.to()).anyMatch(end -> end >= area.rootCount && area.vertices.get(end).nodes().contains(node.get())));
        boolean followed = edge.branches().size() == 1 || !(area.rules.regulators() && edge.regulates()) || watchedAlike && Math.min(edge.from(), edge.to()) < area.rootCount;
        return followed && (area.isFirm(e) || edge.pi().g1() >= 0 && edge.pi().g2() >= 0 && !edge.regulates());
    }

    private int endAt(int edge, int vertex) {
        return 2 * edge + (area.from[edge] == vertex ? 0 : 1);
    }

    private List<RadialModel.Link> linksOf(int e, boolean forward) {
        Edge edge = area.edges.get(e);
        PiModel pi = data.pi[e];
        // An edge at an optional vertex may be dead, so its shunts are draws that may be 0.
        List<PiModel> steps = List.of(area.isFirm(e) ? pi : new PiModel(pi.r(), pi.x(), 0, 0, 0, 0, pi.ratio(), pi.angle()));
        if (area.rules.regulators() && edge.regulates()) {
            TapGroup group = new TapGroup(edge.branches(), forward, area.levels);
            groups.put(2 * e + (forward ? 0 : 1), group);
            steps = group.steps();
        }
        boolean rated = area.isFirm(e) && (!data.specialEdge[e] || edge.branches().size() == 1);
        return steps.stream().map(step -> RadialModel.Link.of(step, forward, data.countsInLosses[e], rated ? Arrays.copyOfRange(data.maxCurrent, 2 * e, 2 * e + 2) : UNLIMITED,
            rated ? Arrays.copyOfRange(data.maxPower, 2 * e, 2 * e + 2) : UNLIMITED)).toList();
    }

    private List<RadialModel.Draw> drawsAt(int v, Level level) {
        Vertex vertex = area.vertices.get(v);
        List<RadialModel.Draw> own = new ArrayList<>();
        for (int i : vertex.loads()) {
            FeederLoad load = area.feeder.loads().get(i);
            load.activeTerms().forEach(term -> own.add(RadialModel.Draw.of(term.exponent() / 2, term.share() * level.loadMw(i), 0)));
            load.reactiveTerms().forEach(term -> own.add(RadialModel.Draw.of(term.exponent() / 2, 0, term.share() * level.loadMvar(i))));
        }
        vertex.generators().forEach(i -> own.add(drawOf(area.feeder.generators().get(i).control(), level.generationMw(i), level.generationMvar(i))));
        vertex.shunts().forEach(shunt -> own.add(regulates(shunt) ? RadialModel.Draw.ofAnySections(shunt) : RadialModel.Draw.of(1, shunt.g()[shunt.sections()], -shunt.b()[shunt.sections()])));
        own.replaceAll(draw -> area.optional[v] ? draw.orNothing() : draw);
        Arrays.stream(area.incident, area.firstIncident[v], area.firstIncident[v + 1]).filter(e -> !area.isFirm(e)).forEach(e -> {
            RadialModel.Side side = RadialModel.Link.of(data.pi[e], area.from[e] == v, false, UNLIMITED, UNLIMITED).near();
            own.add(RadialModel.Draw.of(1, side.g(), -side.b()).orNothing());
        });
        return RadialModel.Draw.joined(own);
    }

    private static RadialModel.Draw drawOf(FeederGenerator.@Nullable VoltageControl control, double mw, double mvar) {
        return control == null ? RadialModel.Draw.of(0, -mw, -mvar) : new RadialModel.Draw(0, -mw, -mw, -control.maxMvar().applyAsDouble(mw), -control.minMvar().applyAsDouble(mw));
    }

    private boolean regulates(FeederShunt shunt) {
        return area.rules.regulators() && shunt.regulation() != null && shunt.regulation().enabled();
    }

    /** A bus is judged by the band of any one of the vertices that switches join in it, and not at all with a source among them. */
    private Interval[] bands() {
        DisjointSets switched = new DisjointSets(area.vertices.size());
        IntStream.range(0, data.pi.length).filter(e -> data.isSwitch[e]).forEach(e -> switched.join(area.from[e], area.to[e]));
        Map<Integer, Interval> bySet = new HashMap<>();
        for (int vertex = 0; vertex < area.vertices.size(); vertex++) {
            boolean exempt = vertex < area.rootCount || area.vertices.get(vertex).node().kind() == FeederNode.Kind.INTERNAL;
            bySet.merge(switched.find(vertex), exempt ? VoltageCost.CREDIBLE_PU : new Interval(Math.sqrt(data.lowSquared[vertex]), Math.sqrt(data.highSquared[vertex])), Interval::hull);
        }
        return IntStream.range(0, area.vertices.size()).mapToObj(vertex -> Objects.requireNonNull(bySet.get(switched.find(vertex))).meet(VoltageCost.CREDIBLE_PU)).toArray(Interval[]::new);
    }
}
