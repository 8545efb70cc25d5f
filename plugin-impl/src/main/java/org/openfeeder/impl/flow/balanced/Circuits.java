// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.BusMap;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.Regulation;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.support.DisjointSets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Splits a feeder into its independent circuits. */
public final class Circuits {

    private final Feeder feeder;
    private final BusMap map;
    private final DisjointSets groups;
    private final Map<Integer, CircuitBuilder> builderByGroup = new HashMap<>();
    private final List<List<CircuitBuilder>> buildersBySource;
    private final Function<Source, CircuitBuilder> newBuilder;

    private Circuits(Feeder feeder, List<Level> levels, GridRules rules) {
        this.feeder = feeder;
        map = new BusMap(feeder);
        groups = new DisjointSets(feeder.nodes().size());
        buildersBySource = map.activeSources().stream().<List<CircuitBuilder>>map(source -> new ArrayList<>()).toList();
        newBuilder = source -> new CircuitBuilder(feeder, map, source, levels, rules);
    }

    /** One circuit for each feeder that leaves a source's bus; or one for each source, where the rules limit what it delivers. */
    public static List<Circuit> of(Feeder feeder, List<Level> levels, GridRules rules) {
        return of(feeder, levels, rules, !rules.sourceLimits().isEmpty());
    }

    public static List<Circuit> of(Feeder feeder, List<Level> levels, GridRules rules, boolean wholeIslands) {
        Circuits split = new Circuits(feeder, levels, rules);
        split.group(wholeIslands);
        split.distribute();
        return split.buildersBySource.stream().flatMap(List::stream).map(CircuitBuilder::build).toList();
    }

    static Circuit islandOf(Feeder feeder, List<Level> levels, GridRules rules, Source source) {
        Circuits split = new Circuits(feeder, levels, rules);
        split.group(true);
        split.distribute();
        return split.buildersBySource.get(split.map.source(split.map.bus(source.node()))).getFirst().build();
    }

    private void group(boolean wholeIslands) {
        for (FeederBranch branch : feeder.branches()) {
            if (branch.isClosed()) {
                couple(branch.from().node(), branch.to().node(), wholeIslands);
            }
            Regulation regulation = branch.taps() == null ? null : branch.taps().regulation();
            if (regulation != null && regulation.enabled()) {
                couple(branch.from().node(), regulation.node(), false);
                couple(branch.to().node(), regulation.node(), false);
            }
        }
        for (FeederShunt shunt : feeder.shunts()) {
            if (shunt.regulation() != null) {
                couple(shunt.node(), shunt.regulation().node(), false);
            }
        }
    }

    private void couple(int nodeA, int nodeB, boolean throughRoot) {
        int a = map.bus(nodeA);
        int b = map.bus(nodeB);
        if (map.source(a) == map.source(b) && (throughRoot || !map.isRoot(a) && !map.isRoot(b))) {
            groups.join(a, b);
        }
    }

    private void distribute() {
        for (FeederBranch branch : feeder.branches()) {
            int from = branch.from().connected() ? map.bus(branch.from().node()) : -1;
            int to = branch.to().connected() ? map.bus(branch.to().node()) : -1;
            // A branch that closed switches bypass carries nothing, and OpenLoadFlow leaves out its charging too.
            if (from != to) {
                at(from < 0 || to >= 0 && map.isRoot(from) ? to : from, builder -> builder.addBranch(branch, from, to));
            }
        }
        IntStream.range(0, feeder.nodes().size()).filter(node -> map.siteNode(node) == node).forEach(node -> at(map.bus(node), builder -> builder.addSite(node)));
        IntStream.range(0, feeder.loads().size()).forEach(i -> at(map.bus(feeder.loads().get(i).node()), builder -> builder.addLoad(i)));
        Set<Integer> sources = feeder.sources().stream().map(Source::generator).collect(Collectors.toSet());
        IntStream.range(0, feeder.generators().size()).filter(i -> !sources.contains(i))
            .forEach(i -> at(map.bus(feeder.generators().get(i).node()), builder -> builder.addGenerator(i)));
        feeder.shunts().forEach(shunt -> at(map.bus(shunt.node()), builder -> builder.addShunt(shunt)));
        feeder.sources().forEach(source -> at(map.bus(source.node()), builder -> builder.addSource(source)));
    }

    /** What stands on a source's own bus goes to that source's first circuit. */
    private void at(int bus, Consumer<CircuitBuilder> action) {
        int source = map.source(bus);
        if (source < 0) {
            return;
        }
        List<CircuitBuilder> siblings = buildersBySource.get(source);
        CircuitBuilder builder = map.isRoot(bus) && !siblings.isEmpty() ? siblings.getFirst() : builderByGroup.get(groups.find(bus));
        if (builder == null) {
            builder = newBuilder.apply(map.activeSources().get(source));
            builderByGroup.put(groups.find(bus), builder);
            siblings.add(builder);
        }
        action.accept(builder);
    }
}
