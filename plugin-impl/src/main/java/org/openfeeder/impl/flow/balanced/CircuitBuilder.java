// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.sparse.SparsePattern;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.BusMap;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.Regulation;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.network.model.TapTable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Collects the equipment of one circuit and numbers its buses. */
final class CircuitBuilder {

    final Feeder feeder;
    final Source source;
    final List<Level> levels;
    final GridRules rules;
    final List<FeederBranch> branches = new ArrayList<>();
    final List<Integer> siteNodes = new ArrayList<>();
    final List<Integer> loads = new ArrayList<>();
    final List<Integer> generators = new ArrayList<>();
    final List<FeederShunt> shunts = new ArrayList<>();
    /** The first is at the root. */
    final List<Source> sources = new ArrayList<>();

    final BusMap map;
    private final Map<Integer, Integer> vertexByBus = new HashMap<>();
    private final IntStream.Builder fromVertices = IntStream.builder();
    private final IntStream.Builder toVertices = IntStream.builder();
    private int vertexCount;
    private int[] positions = new int[0];

    CircuitBuilder(Feeder feeder, BusMap map, Source source, List<Level> levels, GridRules rules) {
        this.feeder = feeder;
        this.map = map;
        this.source = source;
        this.levels = levels;
        this.rules = rules;
        vertexByBus.put(map.bus(source.node()), vertexCount++);
        sources.add(source);
    }

    /** An open end, given as -1, gets a bus of its own: the branch still charges. */
    void addBranch(FeederBranch branch, int fromBus, int toBus) {
        branches.add(branch);
        fromVertices.add(vertex(fromBus));
        toVertices.add(vertex(toBus));
    }

    void addSite(int node) {
        siteNodes.add(node);
    }

    void addLoad(int load) {
        loads.add(load);
    }

    void addGenerator(int generator) {
        generators.add(generator);
    }

    void addShunt(FeederShunt shunt) {
        shunts.add(shunt);
    }

    /** A source on another's bus adds nothing. */
    void addSource(Source other) {
        if (sources.stream().noneMatch(known -> map.bus(known.node()) == map.bus(other.node()))) {
            sources.add(other);
        }
    }

    Circuit build() {
        List<FeederBranch> ties = sources.stream().skip(1).map(other -> SourceTie.between(feeder, source, other)).toList();
        ties.forEach(tie -> addBranch(tie, map.bus(tie.from().node()), map.bus(tie.to().node())));
        int[] from = fromVertices.build().toArray();
        int[] to = toVertices.build().toArray();
        SparsePattern pattern = new SparsePattern(vertexCount, 0, from, to);
        positions = IntStream.range(0, vertexCount).map(pattern::position).toArray();
        return new Circuit(this, pattern, Arrays.stream(from).map(pattern::position).toArray(), Arrays.stream(to).map(pattern::position).toArray());
    }

    /** The circuit's bus of a feeder's node, or -1 if it lies elsewhere. */
    int bus(int node) {
        Integer vertex = vertexByBus.get(map.bus(node));
        return vertex == null ? -1 : positions[vertex];
    }

    int siteNode(int node) {
        return map.siteNode(node);
    }

    List<CircuitControl> controls() {
        List<CircuitControl> controls = new ArrayList<>();
        for (int b = 0; b < branches.size(); b++) {
            TapTable taps = branches.get(b).taps();
            if (taps != null) {
                controls.add(new CircuitControl(branches.get(b).windingId(), b, -1, taps, null, watched(taps.regulation())));
            }
        }
        shunts.forEach(shunt -> controls.add(new CircuitControl(shunt.id(), -1, bus(shunt.node()), null, shunt, watched(shunt.regulation()))));
        return List.copyOf(controls);
    }

    private int watched(@Nullable Regulation regulation) {
        return regulation == null ? -1 : bus(regulation.node());
    }

    private int vertex(int bus) {
        return bus < 0 ? vertexCount++ : vertexByBus.computeIfAbsent(bus, unseen -> vertexCount++);
    }
}
