// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.support.DisjointSets;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * A whole network as the searches see it. Equipment refers to nodes by index. Sources are in order of precedence.
 *
 * @param phases by equipment id; empty in a balanced network
 */
public record Feeder(List<FeederNode> nodes, List<FeederBranch> branches, List<FeederSwitch> switches, List<FeederLoad> loads,
                     List<FeederGenerator> generators, List<FeederShunt> shunts, List<Source> sources, Map<String, PhaseData> phases) {
    public Feeder(List<FeederNode> nodes, List<FeederBranch> branches, List<FeederSwitch> switches, List<FeederLoad> loads, List<FeederGenerator> generators,
                  List<FeederShunt> shunts, List<Source> sources) {
        this(nodes, branches, switches, loads, generators, shunts, sources, Map.of());
    }

    public boolean isUnbalanced() {
        return !phases.isEmpty();
    }

    public Feeder withPhases(Map<String, PhaseData> newPhases) {
        return new Feeder(nodes, branches, switches, loads, generators, shunts, sources, newPhases);
    }

    public Feeder withSources(List<Source> newSources) {
        return new Feeder(nodes, branches, switches, loads, generators, shunts, List.copyOf(newSources), phases);
    }

    public Feeder withShunts(List<FeederShunt> newShunts) {
        return new Feeder(nodes, branches, switches, loads, generators, List.copyOf(newShunts), sources, phases);
    }

    /** The same equipment in another topology. */
    public Feeder withConnections(List<FeederBranch> newBranches, List<FeederSwitch> newSwitches) {
        return new Feeder(nodes, List.copyOf(newBranches), List.copyOf(newSwitches), loads, generators, shunts, sources, phases);
    }

    /** The tightest limit of a branch, as MVA at nominal voltage; infinite if it has none. */
    public double ratingMva(FeederBranch branch) {
        return Stream.of(branch.from(), branch.to()).mapToDouble(end -> end.rating().leastMva(nodes.get(end.node()).nominalKv())).min().orElseThrow();
    }

    /** The electrical buses: the nodes that closed switches join. */
    public DisjointSets electricalBuses() {
        DisjointSets sets = new DisjointSets(nodes.size());
        switches.stream().filter(FeederSwitch::closed).forEach(link -> sets.join(link.from(), link.to()));
        return sets;
    }

    /** The nodes that closed switches and connected branches join. */
    public DisjointSets islands() {
        DisjointSets sets = electricalBuses();
        branches.stream().filter(FeederBranch::isClosed).forEach(branch -> sets.join(branch.from().node(), branch.to().node()));
        return sets;
    }

    /** Tells for a node, or for -1, whether a source feeds it. */
    public IntPredicate energised() {
        DisjointSets islands = islands();
        BitSet fed = new BitSet();
        sources.forEach(source -> fed.set(islands.find(source.node())));
        return node -> node >= 0 && fed.get(islands.find(node));
    }
}
