// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import org.openfeeder.impl.network.model.BranchEnd;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.FeederSwitch;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.Source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/** Part of a network as a feeder of its own, with the same ids. */
public record Excerpt(Feeder feeder, List<Level> levels, Set<String> switchable) {
    /** A branch's end that is not among the nodes gets a bare one. */
    static Excerpt of(Feeder whole, List<Level> levels, Contents contents, Set<String> switchable) {
        Map<Integer, Integer> places = new HashMap<>();
        List<FeederNode> nodes = new ArrayList<>();
        for (int node : contents.nodes()) {
            places.put(node, nodes.size());
            nodes.add(whole.nodes().get(node));
        }
        IntUnaryOperator place = node -> places.getOrDefault(node, -1);
        UnaryOperator<BranchEnd> end = old -> {
            if (!places.containsKey(old.node())) {
                nodes.add(new FeederNode("", FeederNode.Kind.JUNCTION, whole.nodes().get(old.node()).nominalKv(), Double.NaN, Double.NaN, 0));
            }
            return old.at(places.getOrDefault(old.node(), nodes.size() - 1));
        };
        List<FeederBranch> branches = contents.branches().stream().map(branch -> branch.at(end.apply(branch.from()), end.apply(branch.to()), place)).toList();
        Feeder feeder = new Feeder(nodes, branches,
            contents.switches().stream().map(link -> new FeederSwitch(link.id(), link.kind(), place.applyAsInt(link.from()), place.applyAsInt(link.to()), link.closed())).toList(),
            contents.loads().stream().map(whole.loads()::get).map(load -> load.at(place.applyAsInt(load.node()))).toList(),
            contents.generators().stream().map(i -> whole.generators().get(i).at(place)).toList(), contents.shunts().stream().map(i -> whole.shunts().get(i).at(place)).toList(),
            contents.sources().stream().map(source -> new Source(source.id(), place.applyAsInt(source.node()), source.voltagePu(), source.angle(), -1)).toList(), whole.phases());
        return new Excerpt(feeder, levels.stream().map(level -> level.of(contents.loads(), contents.generators())).toList(), switchable);
    }

    /** The numbers are indices in the whole feeder. */
    record Contents(List<Integer> nodes, List<FeederBranch> branches, List<FeederSwitch> switches, List<Integer> loads, List<Integer> generators, List<Integer> shunts, List<Source> sources) { }
}
