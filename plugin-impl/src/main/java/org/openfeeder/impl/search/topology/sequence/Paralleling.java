// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.sequence;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import org.openfeeder.StudyException;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.LoadFlow;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.StateSolver;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaExtract;
import org.openfeeder.impl.network.graph.Edge;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.NoLoadAngles;
import org.openfeeder.impl.network.phase.PhaseData;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Checks an exchange while its loop is closed: the angle across the switch before it closes, and the flows once it has. Regulators have no time to move. */
final class Paralleling {

    /** A usual setting of a synchronism-check relay. Vector groups differ by 30 degrees or more, and two phases by 120. */
    private static final double MAX_DEGREES = 10;
    /** The load flow's rounding. */
    private static final double SAME_LOADING = 1e-4;

    private final LoadFlow loadFlow;
    private final Area area;
    private final Edge tie;
    private final int closing;
    private final int opening;
    private final AreaExtract extract;
    private final int[] closedEdges;
    private final List<Level> levels;
    private final Solver before;

    /** Takes the tree before the exchange. */
    Paralleling(LoadFlow loadFlow, Area area, SpanningTree tree, int closing, int opening) {
        this.loadFlow = loadFlow;
        this.area = area;
        this.closing = closing;
        this.opening = opening;
        tie = area.edges.get(closing);
        int[] vertices = concerned(tree);
        extract = new AreaExtract(area, vertices);
        closedEdges = Arrays.stream(vertices).flatMap(v -> Arrays.stream(area.incident, area.firstIncident[v], area.firstIncident[v + 1]).filter(e -> area.from[e] == v))
            .filter(e -> !tree.open[e]).toArray();
        levels = extract.levels();
        before = new Solver(Arrays.stream(closedEdges));
    }

    /** Why the two sides cannot be paralleled, at some level; empty if they can. */
    Optional<String> objection() {
        boolean rated = IntStream.concat(Arrays.stream(closedEdges), IntStream.of(closing)).mapToObj(area.edges::get).flatMap(edge -> edge.branches().stream())
            .anyMatch(branch -> area.rules.ratingOf(branch, branch.from()).exists() || area.rules.ratingOf(branch, branch.to()).exists());
        Supplier<Solver> looped = Suppliers.memoize(() -> new Solver(IntStream.concat(Arrays.stream(closedEdges), IntStream.of(closing))));
        Supplier<Solver> after = Suppliers.memoize(() -> new Solver(IntStream.concat(Arrays.stream(closedEdges).filter(e -> e != opening), IntStream.of(closing))));
        for (int level = 0; level < levels.size(); level++) {
            List<Solution> apart = before.solve(level, Map.of());
            if (apart.isEmpty()) {
                return Optional.of("the load flow has no solution before it");
            }
            double degrees = Math.toDegrees(angleAcross(apart));
            if (degrees > MAX_DEGREES) {
                return Optional.of("its two sides are " + Math.round(degrees) + " degrees apart");
            }
            Optional<String> overload = rated ? overload(level, apart, looped.get(), after) : Optional.empty();
            if (overload.isPresent()) {
                return overload;
            }
        }
        return Optional.empty();
    }

    /** An overload that is as high before or after the exchange is not the loop's doing. */
    private Optional<String> overload(int level, List<Solution> apart, Solver looped, Supplier<Solver> after) {
        Map<String, Integer> positions = new HashMap<>();
        apart.forEach(state -> IntStream.range(0, state.part().controls().size()).forEach(c -> positions.put(state.part().controls().get(c).id(), state.position(c))));
        List<Solution> closed = looped.solve(level, positions);
        if (closed.isEmpty()) {
            return Optional.of("the load flow has no solution while the loop is closed");
        }
        Map<String, Double> overloads = overloads(closed);
        if (overloads.isEmpty()) {
            return Optional.empty();
        }
        Map<String, Double> otherwise = overloads(apart);
        overloads(after.get().solve(level, positions)).forEach((id, loading) -> otherwise.merge(id, loading, Math::max));
        return overloads.entrySet().stream().filter(own -> own.getValue() > otherwise.getOrDefault(own.getKey(), 1.0) + SAME_LOADING).max(Map.Entry.comparingByValue())
            .map(worst -> "the loop current would load '" + worst.getKey() + "' to " + Math.round(100 * worst.getValue()) + "%");
    }

    private static Map<String, Double> overloads(List<Solution> states) {
        Map<String, Double> byId = new TreeMap<>();
        for (Solution state : states) {
            for (int i = 0; i < state.part().limits().size(); i++) {
                FlowLimit limit = state.part().limits().get(i);
                double loading = limit.loading(state.flow(i));
                if (loading > 1) {
                    byId.merge(limit.elementId(), loading, Math::max);
                }
            }
        }
        return byId;
    }

    /** The widest, over the conductors that the tie joins. */
    private double angleAcross(List<Solution> states) {
        Map<String, Double> near = angles(states, tie.from());
        Map<String, Double> far = angles(states, tie.to());
        double turn = tie.pi().angle() + tie.branches().stream().mapToDouble(FeederBranch::vectorShift).findFirst().orElse(0);
        double widest = 0;
        for (Map.Entry<String, Double> conductor : near.entrySet()) {
            for (String phase : phasesAcross(conductor.getKey())) {
                Double other = far.get(phase);
                widest = other == null ? widest : Math.max(widest, NoLoadAngles.apart(conductor.getValue() + turn, other));
            }
        }
        return widest;
    }

    /** The phases at side 2 that one at side 1 is wired to. Through an unbalanced transformer there are none, and its flows decide. */
    private List<String> phasesAcross(String phase) {
        PhaseData data = tie.isSwitch() ? null : area.feeder.phases().get(tie.branches().getFirst().id());
        return data == null ? List.of(phase) : data.lines().stream().flatMap(line -> IntStream.range(0, line.nodes1().length)
            .filter(k -> phase.equals(Integer.toString(line.nodes1()[k]))).mapToObj(k -> Integer.toString(line.nodes2()[k]))).toList();
    }

    /** By phase, with the vector groups that the load flow leaves out. */
    private Map<String, Double> angles(List<Solution> states, int vertex) {
        int node = extract.place(vertex);
        boolean hasClocks = before.feeder.branches().stream().anyMatch(branch -> branch.vectorShift() != 0);
        double clock = hasClocks ? NoLoadAngles.of(before.feeder, FeederBranch::vectorShift)[node] : 0;
        Map<String, Double> byPhase = new HashMap<>();
        for (Solution state : states) {
            int site = state.part().siteAt(node);
            List<VoltagePoint> points = state.part().points();
            IntStream.range(0, points.size()).filter(i -> points.get(i).site() == site).forEach(i -> byPhase.put(points.get(i).phase(), state.angle(i) + clock));
        }
        return byPhase;
    }

    /** The feeders at the tie's two ends, where feeders are independent; else the whole area. Dead sections off the loop stay out. */
    private int[] concerned(SpanningTree tree) {
        BitSet onLoop = new BitSet();
        Arrays.stream(Ints.concat(tree.loop(closing))).forEach(onLoop::set);
        BitSet taken = new BitSet();
        taken.set(0, area.rootCount);
        boolean whole = !loadFlow.separatesFeeders() || area.hasChords;
        IntStream.of(tie.from(), tie.to()).map(tree::head).forEach(taken::set);
        for (int vertex : tree.order) {
            if (vertex >= area.rootCount && (whole || tree.parent(vertex) >= area.rootCount && taken.get(tree.parent(vertex)))) {
                taken.set(vertex);
            }
        }
        BitSet needed = new BitSet();
        for (int place = tree.order.length - 1; place >= 0; place--) {
            int vertex = tree.order[place];
            if (needed.get(vertex) || !area.optional[vertex] || onLoop.get(vertex) || vertex == tie.from() || vertex == tie.to()) {
                needed.set(vertex);
                needed.set(vertex < area.rootCount ? vertex : tree.parent(vertex));
            }
        }
        return taken.stream().filter(needed::get).toArray();
    }

    /** The extract in one topology. */
    private final class Solver {

        private final Feeder feeder;
        private final List<Part> islands;
        private final List<StateSolver> solvers;

        Solver(IntStream edges) {
            feeder = extract.feeder(edges, tie.from(), tie.to());
            islands = islandsOrNone(new Grid(loadFlow, feeder, levels, area.rules));
            solvers = islands.stream().<StateSolver>map(Part::newSolver).toList();
        }

        /** Empty if any island has no solution. */
        List<Solution> solve(int level, Map<String, Integer> held) {
            List<Solution> states = new ArrayList<>();
            for (int i = 0; i < solvers.size(); i++) {
                Solution state = solvers.get(i).solve(level, new Trial().hold(islands.get(i), held));
                if (state == null) {
                    return List.of();
                }
                states.add(state);
            }
            return states;
        }

        private static List<Part> islandsOrNone(Grid grid) {
            try {
                return grid.islands();
            } catch (StudyException e) {
                // This topology cuts a generator off from the bus that it regulates.
                return List.of();
            }
        }
    }
}
