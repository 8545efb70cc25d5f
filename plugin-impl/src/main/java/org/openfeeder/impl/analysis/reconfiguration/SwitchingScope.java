// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.reconfiguration;

import org.openfeeder.StudyException;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaBuilder;
import org.openfeeder.impl.network.graph.Edge;
import org.openfeeder.impl.network.graph.Switchable;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.support.Words;
import org.openfeeder.reconfiguration.ReconfigurationParameters;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** What a reconfiguration may operate, and the areas that this gives. It warns of what it leaves as it is. */
record SwitchingScope(Set<String> switchable) {

    private static final double TRANSMISSION_KV = 100;

    static SwitchingScope of(Study study, ReconfigurationParameters parameters) {
        SwitchingScope scope = new SwitchingScope(Switchable.of(study.feeder(), parameters.switchable(), study.restrictions().locked()));
        return parameters.switchable() == null ? scope.forDistribution(study) : scope;
    }

    List<Area> areas(Grid grid) {
        return AreaBuilder.of(grid.feeder(), grid.levels(), grid.rules(), switchable, grid.loadFlow().separatesFeeders());
    }

    /** The switchable elements that are open in a feeder. */
    Set<String> open(Feeder feeder) {
        Set<String> open = new TreeSet<>(Words.ID_ORDER);
        feeder.switches().stream().filter(link -> !link.closed()).forEach(link -> open.add(link.id()));
        feeder.branches().stream().filter(branch -> !branch.isClosed()).forEach(branch -> open.add(branch.id()));
        open.retainAll(switchable);
        return open;
    }

    static void warnOfLoops(Study study, List<Area> areas) {
        List<String> looped = areas.stream().flatMap(area -> area.elementIds(loopedEdges(area)).stream()).toList();
        if (!looped.isEmpty()) {
            study.warn("The network is run with " + Words.count(looped.size(), "loop") + ", as through " + Words.list(looped) + ". Every plan is radial, and so may lose more");
        }
        List<String> chords = areas.stream().flatMap(area -> area.edges.stream()).filter(edge -> edge.role() == Edge.Role.CHORD).map(edge -> edge.branches().getFirst().id()).toList();
        if (!chords.isEmpty()) {
            study.warn("Nothing switchable opens the loop through " + Words.list(chords) + ", so it stays closed");
        }
        if (areas.stream().allMatch(area -> area.nearestTree().length == 0)) {
            study.warn("No switchable element makes or opens a loop, so there is no other topology. Are the ties in the network, and in switchable?");
        }
    }

    /** A high-voltage mesh is there for security, and is not made radial unless the user asks for that. */
    private SwitchingScope forDistribution(Study study) {
        Feeder feeder = study.feeder();
        long plants = feeder.generators().stream().filter(generator -> generator.control() != null).count() - feeder.sources().size();
        if (plants < 1 && feeder.nodes().stream().filter(node -> node.nominalKv() >= TRANSMISSION_KV).count() < 2) {
            return this;
        }
        double[] loopKv = areas(study.grid()).stream().flatMapToDouble(area -> loopedEdges(area).mapToDouble(e -> area.vertices.get(area.from[e]).node().nominalKv())).toArray();
        boolean highVoltage = Arrays.stream(loopKv).anyMatch(kv -> kv >= TRANSMISSION_KV);
        if (loopKv.length >= 3 && plants >= (highVoltage ? 1 : 4)) {
            throw new StudyException("This looks like a transmission network: it is run with " + loopKv.length + " loops and " + plants + " power plants that regulate voltage, "
                + "and reconfiguration would make it radial. If that is meant, list what may be opened in switchable");
        }
        Set<String> lower = Switchable.below(feeder, switchable, TRANSMISSION_KV);
        if (!highVoltage || lower.isEmpty()) {
            return this;
        }
        study.warn("The network is meshed at 100 kV or more, and that part is left as it is. To have it made radial, list its switches in switchable");
        return new SwitchingScope(lower);
    }

    private static IntStream loopedEdges(Area area) {
        return Arrays.stream(area.nearestTree()).filter(open -> area.closedAtStart[open] && area.isFirm(open));
    }
}
