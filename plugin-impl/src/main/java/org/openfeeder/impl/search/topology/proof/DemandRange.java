// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.proof;

import com.google.common.primitives.Doubles;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaData;
import org.openfeeder.impl.network.graph.Edge;
import org.openfeeder.impl.network.graph.Vertex;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.PiModel;
import org.openfeeder.impl.support.DisjointSets;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How little each vertex of an area can draw in a radial topology that keeps to the voltage limits, shunts and charging included.
 */
final class DemandRange {

    /** The open end of a cable has no voltage limit. This covers its rise in squared voltage while x * b stays under the next. */
    static final double OPEN_END_RISE = 1.05;
    static final double MAX_SELF_RISE = 0.02;

    /** By level and vertex. */
    final double[][] leastMw;
    final double[][] leastMvar;
    /** Likewise: how much more they can draw. */
    final double[][] spreadMw;
    final double[][] spreadMvar;
    /** By vertex, the squared voltages that its limits allow. */
    final double[] lowSquared;
    final double[] highSquared;
    /** Whether a generator's reactive power is left to its voltage control. */
    boolean unknownMvar;

    private final Area area;

    DemandRange(Area area, AreaData data) {
        this.area = area;
        int size = area.vertices.size();
        leastMw = new double[area.levels.size()][size];
        leastMvar = new double[area.levels.size()][size];
        spreadMw = new double[area.levels.size()][size];
        spreadMvar = new double[area.levels.size()][size];
        lowSquared = data.lowSquared.clone();
        highSquared = data.highSquared.clone();
        exemptSourceBuses(data);
        for (int vertex = area.rootCount; vertex < size; vertex++) {
            addEquipment(vertex);
        }
        for (int e = 0; e < data.pi.length; e++) {
            double ratio = Math.pow(highestRatio(area.edges.get(e)), 2);
            addShunt(area.from[e], data.pi[e].g1() * ratio, data.pi[e].b1() * ratio, data.countsInLosses[e]);
            addShunt(area.to[e], data.pi[e].g2(), data.pi[e].b2(), data.countsInLosses[e]);
        }
    }

    double highestRatio(Edge edge) {
        return steps(area, edge).mapToDouble(PiModel::ratio).max().orElse(1);
    }

    /** The edge at each position that it may come to. */
    static Stream<PiModel> steps(Area area, Edge edge) {
        return area.rules.regulators() && edge.regulates() ? edge.branches().stream().flatMap(branch -> branch.taps() == null ? Stream.of(branch.pi()) : branch.taps().steps().stream())
            : Stream.of(edge.pi());
    }

    /** A vertex that switches may join to a source has that source's voltage, whatever its limits. A vertex that is no bus has no limits. */
    private void exemptSourceBuses(AreaData data) {
        DisjointSets switched = new DisjointSets(lowSquared.length);
        IntStream.range(0, data.pi.length).filter(e -> data.isSwitch[e]).forEach(e -> switched.join(area.from[e], area.to[e]));
        for (int vertex = 0; vertex < lowSquared.length; vertex++) {
            boolean internal = area.vertices.get(vertex).node().kind() == FeederNode.Kind.INTERNAL;
            lowSquared[vertex] = vertex < area.rootCount ? Double.POSITIVE_INFINITY : data.terminals[vertex] >= 2 ? lowSquared[vertex] : 0;
            highSquared[vertex] = vertex < area.rootCount ? 0 : internal ? Double.POSITIVE_INFINITY : highSquared[vertex];
            for (int root = 0; root < area.rootCount && switched.find(vertex) < area.rootCount; root++) {
                if (switched.find(root) == switched.find(vertex)) {
                    lowSquared[vertex] = Math.min(lowSquared[vertex], Math.pow(area.sourcePu(root), 2));
                    highSquared[vertex] = Math.max(highSquared[vertex], Math.pow(area.sourcePu(root), 2));
                }
            }
        }
    }

    private void addEquipment(int v) {
        Vertex vertex = area.vertices.get(v);
        for (int level = 0; level < leastMw.length; level++) {
            Level powers = area.levels.get(level);
            for (int i : vertex.loads()) {
                for (FeederLoad.Term term : area.feeder.loads().get(i).activeTerms()) {
                    addTerm(leastMw, spreadMw, level, v, term.share() * powers.loadMw()[i], term.exponent());
                }
                for (FeederLoad.Term term : area.feeder.loads().get(i).reactiveTerms()) {
                    addTerm(leastMvar, spreadMvar, level, v, term.share() * powers.loadMvar()[i], term.exponent());
                }
            }
            for (int i : vertex.generators()) {
                unknownMvar |= area.feeder.generators().get(i).control() != null;
                addTerm(leastMw, spreadMw, level, v, -powers.generationMw()[i], 0);
                addTerm(leastMvar, spreadMvar, level, v, -powers.generationMvar()[i], 0);
            }
            for (FeederShunt shunt : vertex.shunts()) {
                boolean moves = area.rules.regulators() && shunt.regulation() != null && shunt.regulation().enabled();
                if (moves) {
                    add(leastMw, spreadMw, level, v, times(Math.min(0, Doubles.min(shunt.g())), highSquared[v]), times(Math.max(0, Doubles.max(shunt.g())), highSquared[v]));
                    add(leastMvar, spreadMvar, level, v, times(-Math.max(0, Doubles.max(shunt.b())), highSquared[v]), times(-Math.min(0, Doubles.min(shunt.b())), highSquared[v]));
                } else {
                    addTerm(leastMw, spreadMw, level, v, shunt.g()[shunt.sections()], 2);
                    addTerm(leastMvar, spreadMvar, level, v, -shunt.b()[shunt.sections()], 2);
                }
            }
        }
    }

    /** A branch may be open, so its shunt draws anything from nothing to all. Its conductance is a loss, unless the branch is the neighbour's. */
    private void addShunt(int vertex, double g, double b, boolean isLoss) {
        for (int level = 0; level < leastMw.length && vertex >= area.rootCount; level++) {
            add(leastMw, spreadMw, level, vertex, 0, isLoss ? 0 : times(g, OPEN_END_RISE * highSquared[vertex]));
            add(leastMvar, spreadMvar, level, vertex, 0, times(-b, OPEN_END_RISE * highSquared[vertex]));
        }
    }

    private void addTerm(double[][] least, double[][] spread, int level, int vertex, double atNominal, double exponent) {
        double low = times(atNominal, Math.pow(lowSquared[vertex], exponent / 2));
        double high = times(atNominal, Math.pow(highSquared[vertex], exponent / 2));
        // An optional vertex may stay dead.
        add(least, spread, level, vertex, area.optional[vertex] ? Math.min(0, Math.min(low, high)) : low, area.optional[vertex] ? Math.max(0, Math.max(low, high)) : high);
    }

    private static void add(double[][] least, double[][] spread, int level, int vertex, double one, double other) {
        least[level][vertex] += Math.min(one, other);
        spread[level][vertex] += Math.abs(one - other);
    }

    private static double times(double value, double factor) {
        return value == 0 ? 0 : value * factor;
    }
}
