// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import com.google.common.primitives.Booleans;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.PiModel;
import org.openfeeder.impl.network.model.Rating;

import java.util.Arrays;
import java.util.stream.IntStream;

/** An area's equipment in the flat arrays that the radial sweep and the bounds read. */
public final class AreaData {

    /** By level and vertex: the constant demand. */
    public final double[][] mw;
    public final double[][] mvar;
    /** By vertex: the demand at 1 pu that goes with the squared voltage. */
    public final double[] shuntMw;
    public final double[] shuntMvar;
    public final double[] lowSquared;
    public final double[] highSquared;
    public final int[] terminals;
    public final boolean[] loaded;
    public final PiModel[] pi;
    public final boolean[] isSwitch;
    public final boolean[] countsInLosses;
    /** By edge end, side 1 first: the limits on current and on apparent power in pu, infinite where there is none. */
    public final double[] maxCurrent;
    public final double[] maxPower;
    public final boolean[] limited;
    /** What the radial flow cannot model. A feeder with any of it is solved as a general circuit. */
    public final boolean[] specialVertex;
    public final boolean[] specialEdge;

    public AreaData(Area area) {
        int size = area.vertices.size();
        mw = new double[area.levels.size()][size];
        mvar = new double[area.levels.size()][size];
        shuntMw = new double[size];
        shuntMvar = new double[size];
        loaded = new boolean[size];
        specialVertex = new boolean[size];
        lowSquared = area.vertices.stream().mapToDouble(vertex -> Math.pow(area.rules.lowPu(vertex.node()), 2)).toArray();
        highSquared = area.vertices.stream().mapToDouble(vertex -> Math.pow(area.rules.highPu(vertex.node()), 2)).toArray();
        terminals = area.vertices.stream().mapToInt(Vertex::terminals).toArray();
        IntStream.range(0, size).forEach(vertex -> addVertex(area, vertex));
        pi = area.edges.stream().map(Edge::pi).toArray(PiModel[]::new);
        isSwitch = new boolean[pi.length];
        countsInLosses = new boolean[pi.length];
        limited = new boolean[pi.length];
        specialEdge = new boolean[pi.length];
        maxCurrent = new double[2 * pi.length];
        maxPower = new double[2 * pi.length];
        Arrays.fill(maxCurrent, Double.POSITIVE_INFINITY);
        Arrays.fill(maxPower, Double.POSITIVE_INFINITY);
        IntStream.range(0, pi.length).forEach(edge -> addEdge(area, edge));
    }

    public boolean hasSpecials() {
        return Booleans.contains(specialVertex, true) || Booleans.contains(specialEdge, true);
    }

    private void addVertex(Area area, int v) {
        Vertex vertex = area.vertices.get(v);
        for (int level = 0; level < mw.length; level++) {
            Level powers = area.levels.get(level);
            for (int i : vertex.loads()) {
                mw[level][v] += powers.loadMw()[i];
                mvar[level][v] += powers.loadMvar()[i];
                loaded[v] |= area.feeder.loads().get(i).customer() && (powers.loadMw()[i] != 0 || powers.loadMvar()[i] != 0);
                specialVertex[v] |= !area.feeder.loads().get(i).isConstantPower();
            }
            for (int i : vertex.generators()) {
                boolean holdsVoltage = area.feeder.generators().get(i).control() != null;
                mw[level][v] -= powers.generationMw()[i];
                mvar[level][v] -= holdsVoltage ? 0 : powers.generationMvar()[i];
                specialVertex[v] |= holdsVoltage;
            }
        }
        for (FeederShunt shunt : vertex.shunts()) {
            shuntMw[v] += shunt.g()[shunt.sections()];
            shuntMvar[v] -= shunt.b()[shunt.sections()];
            specialVertex[v] |= area.rules.regulators() && shunt.regulation() != null && shunt.regulation().enabled();
        }
    }

    private void addEdge(Area area, int e) {
        Edge edge = area.edges.get(e);
        isSwitch[e] = edge.isSwitch();
        countsInLosses[e] = edge.branches().stream().allMatch(FeederBranch::countsInLosses);
        for (FeederBranch branch : edge.branches()) {
            // Parallel branches share a flow by their impedances.
            double wholePerShare = Math.hypot(branch.pi().r(), branch.pi().x()) / Math.hypot(pi[e].r(), pi[e].x());
            addLimits(2 * e, area.rules.ratingOf(branch, branch.from()), area.vertices.get(edge.from()).node(), wholePerShare);
            addLimits(2 * e + 1, area.rules.ratingOf(branch, branch.to()), area.vertices.get(edge.to()).node(), wholePerShare);
        }
        boolean unevenShares = limited[e] && pi[e].hasShunt() && edge.branches().stream().map(FeederBranch::pi).distinct().count() > 1;
        boolean limitsActivePower = edge.branches().stream().anyMatch(branch -> Math.min(branch.from().rating().mw(), branch.to().rating().mw()) < Rating.NONE.mw());
        specialEdge[e] = area.isChord(e) || unevenShares || limitsActivePower || area.rules.regulators() && edge.regulates();
    }

    private void addLimits(int at, Rating rating, FeederNode node, double scale) {
        if (rating.exists()) {
            maxCurrent[at] = Math.min(maxCurrent[at], scale * rating.amperes() * Math.sqrt(3) * node.nominalKv() / 1000);
            maxPower[at] = Math.min(maxPower[at], scale * rating.mva());
            limited[at / 2] = true;
        }
    }
}
